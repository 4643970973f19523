/** One Pagefind index for each source, so that a change to one leaves the others cached. */
import { deserialize } from 'node:v8';
import { Worker } from 'node:worker_threads';
import type { Page } from '../catalog/model.ts';
import { EnvironmentError, messageOf } from '../diagnostics/diagnostic.ts';
import type { Cache } from '../files/cache.ts';
import { digest } from '../files/hash.ts';
import { compiledFile } from '../files/installation.ts';
import { fullTextFolder } from '../shared/search-format.ts';
import { collectionsOf, type Site, type Source } from '../sources/model.ts';
import type { PagefindJob } from './pagefind-worker.ts';
import { recordsOf } from './records.ts';

/** Word positions in each piece of the index. Pagefind's default makes a query download three times as much. */
const CHUNK_SIZE = '5000';

export type IndexFiles = (readonly [path: string, content: Uint8Array])[];

/** All indexes of a site share one engine, and so one stemmer. Unspaced scripts are split before Pagefind sees them. */
function languageOf({ sources }: Site): string {
  const language = sources[0]?.options.language.toLowerCase().split(/[-_]/)[0] ?? '';
  return /^(?!zh|ja|ko|th)[a-z]{2,3}$/.test(language) ? language : 'en';
}

export class FullText {
  readonly #site: Site;
  readonly #cache: Cache;
  readonly #workers = new Set<Worker>();
  #queue: Promise<unknown> = Promise.resolve();
  #stopped = false;

  constructor(site: Site, cache: Cache) {
    this.#site = site;
    this.#cache = cache;
  }

  #run(workerData: PagefindJob): Promise<Buffer> {
    if (this.#stopped) return Promise.reject(new EnvironmentError('the build was abandoned'));
    const script = compiledFile('search/pagefind-worker.js');
    const worker = new Worker(script, {
      workerData,
      execArgv: [],
      env: { ...process.env, PAGEFIND_UNSTABLE_INDEX_CHUNK_SIZE: CHUNK_SIZE },
    });
    this.#workers.add(worker);
    return new Promise<Buffer>((resolve, reject) => {
      const fail = (reason: string): void =>
        reject(new EnvironmentError(`Pagefind could not make the search index: ${reason}`));
      worker.once('message', (bytes: Uint8Array) => resolve(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)));
      worker.once('error', (cause) => fail(messageOf(cause).split('\n')[0] ?? ''));
      worker.once('exit', () => fail('it stopped'));
    }).finally(() => this.#workers.delete(worker));
  }

  /** Starts at once, and runs beside whatever the caller does next. */
  async index(source: Source, pages: Page[]): Promise<IndexFiles> {
    const collection = collectionsOf(this.#site).indexOf(source);
    const searchable = pages.filter((page) => page.searchable);
    if (collection < 0 || searchable.length === 0) return [];
    const language = languageOf(this.#site);
    const shelf = this.#cache.shelf('search', `${source.folder} ${source.name}`);
    const key = digest(JSON.stringify([language, searchable.map((page) => [page.path, page.title, page.key])]));
    let bytes = shelf.bytes(key);
    if (!bytes) {
      const records = searchable.flatMap(recordsOf);
      const job = {
        language,
        records: records.length > 0 ? records : [{ url: '#', content: '<html><body>.</body></html>' }],
      };
      // Two at a time keep the cores busy and bound the memory.
      const running = this.#workers.size < 2 ? this.#run(job) : this.#queue.then(() => this.#run(job));
      this.#queue = running.catch(() => undefined);
      bytes = await running;
      shelf.setBytes(key, bytes);
    }
    return (deserialize(bytes) as IndexFiles).map(([name, content]) => [fullTextFolder(collection) + name, content]);
  }

  /** Abandons the indexes that are still being made. */
  async stop(): Promise<void> {
    this.#stopped = true;
    await Promise.all([...this.#workers].map((worker) => worker.terminate()));
  }
}
