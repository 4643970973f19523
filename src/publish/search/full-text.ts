/** Pagefind indexes: one for each source, or a few for a large one, so that a change leaves the others cached. */

import { availableParallelism } from 'node:os';
import { deserialize, serialize } from 'node:v8';
import type { Page } from '../../catalog/model.ts';
import { fullTextFolder } from '../../shared/search-format.ts';
import { collectionsOf, type Site, type Source } from '../../sources/model.ts';
import type { Cache } from '../../system/cache.ts';
import { EnvironmentError, isSystemError, messageOf } from '../../system/diagnostics/diagnostic.ts';
import { ownPath } from '../../system/disk/boundary.ts';
import { readBytes } from '../../system/disk/read.ts';
import { withScratchFolder } from '../../system/disk/scratch.ts';
import { writeNew } from '../../system/disk/write.ts';
import { digest } from '../../system/hash.ts';
import { compiledFile } from '../../system/installation.ts';
import { runProcess } from '../../system/launch.ts';
import type { PagefindJob } from './pagefind-process.ts';
import { recordsOf } from './records.ts';
import { shardsOf } from './shards.ts';

/** Word positions in each piece of an index. With Pagefind's default, a query downloads several times as much. */
const CHUNK_SIZE = '3000';
/** Indexers at a time. One core is the main thread's, and each indexer adds some 200 MiB. */
const LANES = Math.max(1, Math.min(3, availableParallelism() - 1));

export type IndexFiles = (readonly [path: string, content: Uint8Array])[];

/** All indexes of a site share one engine, and so one stemmer. Unspaced scripts are split before Pagefind sees them. */
function languageOf({ sources }: Site): string {
  const language = sources[0]?.options.language.toLowerCase().split(/[-_]/)[0] ?? '';
  return /^(?!zh|ja|ko|th)[a-z]{2,3}$/.test(language) ? language : 'en';
}

const SECONDS = 1800;

/** The job and the index go through files, which need nothing from the busy main thread. */
function runPagefind(job: PagefindJob, signal: AbortSignal): Promise<Buffer> {
  return withScratchFolder(async (scratch) => {
    const [input, output] = [ownPath(scratch, 'job'), ownPath(scratch, 'index')];
    writeNew(input, serialize(job));
    const finished = await runProcess(
      [process.execPath, compiledFile('publish/search/pagefind-process.js'), input, output],
      {
        seconds: SECONDS,
        signal,
        inherits: /^PAGEFIND_(?:EXTENDED_)?BINARY_PATH$/,
        env: { PAGEFIND_UNSTABLE_INDEX_CHUNK_SIZE: CHUNK_SIZE },
      },
    );
    if (finished.status !== 0) throw new Error(finished.output.trim() || 'it stopped');
    return readBytes(output);
  });
}

export class FullText {
  readonly #site: Site;
  readonly #cache: Cache;
  readonly #stopping = new AbortController();
  readonly #runs: Promise<unknown>[] = [];
  readonly #waiting: (() => void)[] = [];
  #busy = 0;

  constructor(site: Site, cache: Cache) {
    this.#site = site;
    this.#cache = cache;
  }

  async #run(job: () => PagefindJob): Promise<Buffer> {
    if (this.#busy >= LANES) await new Promise<void>((resolve) => this.#waiting.push(resolve));
    else this.#busy++;
    try {
      if (this.#stopping.signal.aborted) throw new Error('the build was abandoned');
      return await runPagefind(job(), this.#stopping.signal);
    } catch (cause) {
      if (isSystemError(cause)) throw cause;
      throw new EnvironmentError(`Pagefind could not make the search index: ${messageOf(cause).split('\n')[0]}`);
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#busy--;
    }
  }

  /** Starts at once, and runs beside whatever the caller does next. */
  async index(source: Source, pages: Page[]): Promise<IndexFiles> {
    const collection = collectionsOf(this.#site).indexOf(source);
    if (collection < 0) return [];
    const language = languageOf(this.#site);
    const shelf = this.#cache.shelf('search', `${source.folder} ${source.name}`);
    const indexShard = async (shard: Page[], number: number): Promise<IndexFiles> => {
      const withEngine = number === 0;
      const key = digest(
        JSON.stringify([language, withEngine, shard.map((page) => [page.path, page.title, page.key])]),
      );
      let bytes = shelf.bytes(key);
      if (!bytes) {
        const run = this.#run(() => ({ language, withEngine, records: shard.flatMap(recordsOf) }));
        this.#runs.push(
          run.then(
            () => undefined,
            () => undefined,
          ),
        );
        bytes = await run;
        shelf.setBytes(key, bytes);
      }
      return (deserialize(bytes) as IndexFiles).map(([name, content]) => [
        fullTextFolder(collection, number) + name,
        content,
      ]);
    };
    return (await Promise.all(shardsOf(pages).map(indexShard))).flat();
  }

  /** Abandons the indexes that are still being made. */
  async stop(): Promise<void> {
    this.#stopping.abort();
    await Promise.allSettled(this.#runs);
  }
}
