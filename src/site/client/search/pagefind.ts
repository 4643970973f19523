/** Pagefind's engine. Each index is opened only when a query needs it. */
import { unmarked } from '../../../shared/marked-text.ts';
import {
  closeUp,
  type ExactIndex,
  FIELD_SEPARATOR,
  FULL_TEXT,
  fullTextFolder,
  spaceOut,
} from '../../../shared/search-format.ts';
import { decode } from '../../../shared/urls.ts';
import { once } from '../once.ts';
import { type Result, Shard } from './shard.ts';
import { Engine } from './wasm.ts';
import type { Query } from './words.ts';

export interface Section {
  anchor: string;
  heading: string;
  id: string;
  text: string;
  /** The same, with its code and its lines marked. */
  marked: string;
}

export interface TextRecord {
  page: string;
  title: string;
  sections: Section[];
}

export interface Candidate {
  score: number;
  load(): Promise<TextRecord>;
}

async function recordOf(result: Result): Promise<TextRecord> {
  const { url, content } = await result.data();
  const [page = '', ...anchors] = url.split('#').slice(0, -1);
  const [title = '', ...fields] = content.split(FIELD_SEPARATOR).map((field) => closeUp(field.trim()));
  const sections = anchors.map((anchor, index) => {
    const [heading = '', id = '', text = ''] = fields.slice(index * 3);
    return { anchor: decode(anchor), heading, id, text: unmarked(text.replace(/\uFDD2 ?/g, '\n')), marked: text };
  });
  return { page, title, sections };
}

/** A single letter starts a large part of all words, so it is asked for only as a word of its own. */
function askedFor(terms: string[]): string {
  const longer = terms.filter((term) => !/^[a-z\d]$/.test(term));
  return longer.length > 0 ? spaceOut(longer.join(' ')) : `"${terms[0]}"`;
}

export class Pagefind {
  /** By collection, then by shard. */
  readonly #indexes: Shard[][];
  readonly #records = new Map<string, Promise<TextRecord>>();

  constructor(root: string, { collections }: ExactIndex) {
    // An engine has the stemmer of one language, and serves all collections in it.
    const engines = new Map<string, () => Promise<Engine>>();
    this.#indexes = collections.map(({ shards, language }, collection) => {
      if (shards === 0) return [];
      const engine =
        engines.get(language) ?? once(() => Engine.load(root + fullTextFolder(collection, 0) + FULL_TEXT.engine));
      engines.set(language, engine);
      return Array.from({ length: shards }, (_, shard) => new Shard(root + fullTextFolder(collection, shard), engine));
    });
  }

  async warmUp(): Promise<void> {
    await this.#indexes.flat()[0]?.warmUp();
  }

  /** The records of these collections that have all the terms and phrases, best first. */
  async search({ terms, phrases }: Pick<Query, 'terms' | 'phrases'>, collections: number[]): Promise<Candidate[]> {
    const inIndex = async (shard: Shard): Promise<Result[]> => {
      const questions = [askedFor(terms), ...phrases.map((phrase) => `"${spaceOut(phrase).trim()}"`)];
      const [results = [], ...required] = await Promise.all(questions.map((question) => shard.search(question)));
      const allowed = required.map((found) => new Set(found.map(({ id }) => id)));
      return results.filter(({ id }) => allowed.every((ids) => ids.has(id)));
    };
    const found = await Promise.all(collections.flatMap((collection) => this.#indexes[collection] ?? []).map(inIndex));
    return found
      .flat()
      .sort((a, b) => b.score - a.score)
      .map((result) => ({ score: result.score, load: () => this.#load(result) }));
  }

  #load(result: Result): Promise<TextRecord> {
    const record = this.#records.get(result.id) ?? recordOf(result);
    this.#records.set(result.id, record);
    record.catch(() => this.#records.delete(result.id));
    return record;
  }
}
