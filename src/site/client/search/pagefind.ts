/** Pagefind's engine. Each index is opened only when a query needs it. */
import { unmarked } from '../../../shared/marked-text.ts';
import { closeUp, type ExactIndex, FIELD_SEPARATOR, fullTextFolder, spaceOut } from '../../../shared/search-format.ts';
import { decode } from '../../../shared/urls.ts';
import { once } from '../once.ts';
import { requiringDownloads } from './downloads.ts';
import type { Query } from './words.ts';

interface Result {
  id: string;
  score: number;
  data(): Promise<{ raw_url: string; content: string }>;
}

interface Instance {
  options(options: object): Promise<void>;
  search(term: string): Promise<{ results: Result[] }>;
}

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
  const { raw_url, content } = await result.data();
  const [page = '', ...anchors] = raw_url.split('#').slice(0, -1);
  const [title = '', ...fields] = content.split(FIELD_SEPARATOR).map((field) => closeUp(field.trim()));
  const sections = anchors.map((anchor, index) => {
    const [heading = '', id = '', text = ''] = fields.slice(index * 3);
    return { anchor: decode(anchor), heading, id, text: unmarked(text.replace(/\uFDD2 ?/g, '\n')), marked: text };
  });
  return { page, title, sections };
}

type Engine = { createInstance(options: object): Instance };

const RANKING = { pageLength: 0.5, termSimilarity: 3 };

/** A single letter starts a large part of all words, so it is asked for only as a word of its own. */
function askedFor(terms: string[]): string {
  const longer = terms.filter((term) => !/^[a-z\d]$/.test(term));
  return longer.length > 0 ? spaceOut(longer.join(' ')) : `"${terms[0]}"`;
}

export class Pagefind {
  /** By collection, then by shard. */
  readonly #indexes: (() => Promise<Instance>)[][];
  readonly #records = new Map<string, Promise<TextRecord>>();

  constructor(root: string, { collections }: ExactIndex) {
    const open = async (engine: Engine, basePath: string): Promise<Instance> => {
      const instance = engine.createInstance({ basePath, noWorker: true });
      await instance.options({ ranking: RANKING });
      return instance;
    };
    const firstPath =
      root +
      fullTextFolder(
        collections.findIndex(({ shards }) => shards > 0),
        0,
      );
    let attempts = 0;
    // All indexes share the engine's memory, so the first must be open before any other.
    const first = once(async () => {
      // A browser never tries a failed module again under the same URL.
      const engine = (await import(`${firstPath}pagefind.js${attempts++ > 0 ? `?${attempts}` : ''}`)) as Engine;
      return { engine, instance: await open(engine, firstPath) };
    });
    this.#indexes = collections.map(({ shards }, collection) =>
      Array.from({ length: shards }, (_, shard) => {
        const path = root + fullTextFolder(collection, shard);
        return once(async () => (path === firstPath ? (await first()).instance : open((await first()).engine, path)));
      }),
    );
  }

  async warmUp(): Promise<void> {
    await this.#indexes.flat()[0]?.();
  }

  /** The records of these collections that have all the terms and phrases, best first. */
  async search({ terms, phrases }: Pick<Query, 'terms' | 'phrases'>, collections: number[]): Promise<Candidate[]> {
    const inIndex = async (open: () => Promise<Instance>): Promise<Result[]> => {
      const instance = await open();
      const questions = [askedFor(terms), ...phrases.map((phrase) => `"${spaceOut(phrase).trim()}"`)];
      const [results = [], ...required] = await Promise.all(
        questions.map(async (question) => (await instance.search(question)).results),
      );
      const allowed = required.map((found) => new Set(found.map(({ id }) => id)));
      return results.filter(({ id }) => allowed.every((ids) => ids.has(id)));
    };
    const found = await requiringDownloads(() =>
      Promise.all(collections.flatMap((collection) => this.#indexes[collection] ?? []).map(inIndex)),
    );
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
