/** One full-text index. Each of its files is downloaded when a query first needs it. */

import { readCbor, writeCbor } from '../../../shared/cbor.ts';
import { type ContentColumns, contentsOf, type WordColumns, wordsOf } from '../../../shared/search-columns.ts';
import { FULL_TEXT } from '../../../shared/search-format.ts';
import { once } from '../once.ts';
import { download, type Engine } from './wasm.ts';

export interface Stored {
  url: string;
  content: string;
}

export interface Result {
  /** Unique on the site. */
  id: string;
  score: number;
  data(): Promise<Stored>;
}

/** The record's id, the file that it shares with others if it does, and its score. */
type Match = { p: string; g?: string; s: number };

const RANKING = JSON.stringify({ page_length: 0.5, term_similarity: 3 });

/** Loads each name once, or again after a failure. */
function onceEach<Value>(load: (name: string) => Promise<Value>): (name: string) => Promise<Value> {
  const loaders = new Map<string, () => Promise<Value>>();
  return (name) => {
    const loader = loaders.get(name) ?? once(() => load(name));
    loaders.set(name, loader);
    return loader();
  };
}

/** The words as Pagefind indexes them: as written, and without accents. */
function spellings(text: string): [written: string, plain: string] {
  const plain = (word: string): string =>
    word
      .normalize('NFD')
      .replace(/(?![\u3099\u309A])\p{M}/gu, '')
      .replace(/.[\u3099\u309A]/gu, (kana) => kana.normalize());
  const words = text
    .toLowerCase()
    .replace(/(?!\p{Pc})\p{P}/gu, '')
    .split(/\s+/)
    .filter(plain);
  return [words.join(' '), words.map(plain).join(' ')];
}

export class Shard {
  readonly #folder: string;
  readonly #engine: () => Promise<Engine>;
  readonly #words = once(() =>
    this.#open(
      this.#download(FULL_TEXT.contents, 'no-cache').then((bytes) =>
        writeCbor(contentsOf(readCbor(bytes) as ContentColumns)),
      ),
      async (piece) => writeCbor([wordsOf(readCbor(await this.#download(FULL_TEXT.words(piece))) as WordColumns)]),
    ),
  );
  readonly #positions = once(() =>
    this.#open(this.#download(FULL_TEXT.phraseContents, 'no-cache'), (piece) =>
      this.#download(FULL_TEXT.positions(piece)),
    ),
  );
  readonly #records = onceEach(
    async (name): Promise<unknown> =>
      JSON.parse(new TextDecoder().decode(await this.#download(FULL_TEXT.records(name)))),
  );

  constructor(folder: string, engine: () => Promise<Engine>) {
    this.#folder = folder;
    this.#engine = engine;
  }

  #download(path: string, cache?: RequestCache): Promise<Uint8Array> {
    return download(this.#folder + path, cache);
  }

  async #open(
    loading: Promise<Uint8Array>,
    pieceOf: (name: string) => Promise<Uint8Array>,
  ): Promise<(text: string, isExact: boolean) => Promise<Match[]>> {
    const [engine, contents] = await Promise.all([this.#engine(), loading]);
    // A call that changes the index gives its new address.
    let index = engine.call('set_ranking_weights', engine.call('init_pagefind', contents), RANKING);
    const load = onceEach(async (piece) => {
      const bytes = await pieceOf(piece);
      index = engine.call('load_index_chunk', index, bytes);
    });
    return async (text, isExact) => {
      const [written, plain] = spellings(text);
      if (!plain) return [];
      await Promise.all(engine.ask<string[]>('request_indexes', index, plain).filter(Boolean).map(load));
      return engine.ask<{ results: Match[] }>('search', index, plain, written, '{}', '', Number(isExact), 0).results;
    };
  }

  async #stored({ p: id, g: group }: Match): Promise<Stored> {
    if (!group) return (await this.#records(id)) as Stored;
    const records = (await this.#records(group)) as Record<string, Stored>;
    return records[Object.keys(records).sort()[Number(id)] ?? ''] as Stored;
  }

  async warmUp(): Promise<void> {
    await this.#words();
  }

  /** The records with all these words or, if they are in quotation marks, with this phrase. */
  async search(question: string): Promise<Result[]> {
    const isExact = /^".+"$/s.test(question);
    const find = await (isExact && /\s/.test(question) ? this.#positions() : this.#words());
    return (await find(question, isExact)).map((match) => ({
      id: this.#folder + [match.g, match.p].join('/'),
      score: match.s,
      data: () => this.#stored(match),
    }));
  }
}
