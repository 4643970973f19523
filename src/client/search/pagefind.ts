/** Pagefind's engine, with the index of every collection merged into it. */
import { closeUp, type ExactIndex, FIELD_SEPARATOR, fullTextFolder, spaceOut } from '../../shared/search-format.ts';
import { decode } from '../../shared/urls.ts';
import type { Query } from './words.ts';

interface Result {
  id: string;
  score: number;
  data(): Promise<{ raw_url: string; content: string }>;
}

interface Instance {
  options(options: object): Promise<void>;
  mergeIndex(path: string, options: object): Promise<void>;
  search(term: string, options: object): Promise<{ results: Result[] }>;
}

export interface Section {
  anchor: string;
  heading: string;
  id: string;
  text: string;
}

export interface TextRecord {
  page: string;
  title: string;
  sections: Section[];
}

export interface Candidate {
  id: string;
  score: number;
  load(): Promise<TextRecord>;
}

async function recordOf(result: Result): Promise<TextRecord> {
  const { raw_url, content } = await result.data();
  const [page = '', ...anchors] = raw_url.split('#').slice(0, -1);
  const [title = '', ...fields] = content.split(FIELD_SEPARATOR).map((field) => closeUp(field.trim()));
  const sections = anchors.map((anchor, index) => {
    const [heading = '', id = '', text = ''] = fields.slice(index * 3);
    return { anchor: decode(anchor), heading, id, text };
  });
  return { page, title, sections };
}

export class Pagefind {
  readonly #instance: Instance;
  readonly #records = new Map<string, Promise<TextRecord>>();

  private constructor(instance: Instance) {
    this.#instance = instance;
  }

  static async open(root: string, { collections }: ExactIndex): Promise<Pagefind | undefined> {
    const ranking = { pageLength: 0.5, termSimilarity: 3 };
    const [first, ...others] = collections.flatMap(({ shards }, index) => {
      const options = { ranking, mergeFilter: { collection: String(index) } };
      return Array.from({ length: shards }, (_, shard) => ({ path: root + fullTextFolder(index, shard), options }));
    });
    if (!first) return undefined;
    const module = (await import(`${first.path}pagefind.js`)) as { createInstance(options: object): Instance };
    const instance = module.createInstance({ basePath: first.path, noWorker: true });
    // Unlike the merge, this fails if the engine cannot be loaded.
    await instance.options(first.options);
    await Promise.all(others.map(({ path, options }) => instance.mergeIndex(path, options)));
    return new Pagefind(instance);
  }

  /** The records of these collections that have all the terms and phrases, best first. */
  async search({ terms, phrases }: Pick<Query, 'terms' | 'phrases'>, collections: number[]): Promise<Candidate[]> {
    if (collections.length === 0) return [];
    const options = { filters: { collection: { any: collections.map(String) } } };
    const ask = async (term: string): Promise<Result[]> => (await this.#instance.search(term, options)).results;
    const [results = [], ...required] = await Promise.all(
      [spaceOut(terms.join(' ')), ...phrases.map((phrase) => `"${spaceOut(phrase).trim()}"`)].map(ask),
    );
    const allowed = required.map((found) => new Set(found.map(({ id }) => id)));
    return results
      .filter(({ id }) => allowed.every((ids) => ids.has(id)))
      .map((result) => ({ id: result.id, score: result.score, load: () => this.#load(result) }));
  }

  #load(result: Result): Promise<TextRecord> {
    const record = this.#records.get(result.id) ?? recordOf(result);
    this.#records.set(result.id, record);
    record.catch(() => this.#records.delete(result.id));
    return record;
  }
}
