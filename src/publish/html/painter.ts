import type { Worker } from 'node:worker_threads';
import type { Page } from '../../catalog/model.ts';
import { snippetOf } from '../../languages/code-lines.ts';
import type { Compiled } from '../../markdown/compiled.ts';
import type { Cache, Shelf } from '../../system/cache.ts';
import { digest } from '../../system/hash.ts';
import { startWorker } from '../../system/installation.ts';

/** Gets the code of pages coloured: from the cache, or else by a worker that it starts when first needed. */
export class Painter {
  readonly #cache: Cache;
  readonly #started = new WeakMap<Compiled, Promise<string[]>>();
  readonly #waiting = new Map<number, PromiseWithResolvers<string[]>>();
  #worker: Worker | undefined;
  #jobs = 0;

  constructor(cache: Cache) {
    this.#cache = cache;
  }

  #start(): Worker {
    const worker = startWorker('publish/html/highlight-worker.js');
    worker.on('message', ({ id, coloured }: { id: number; coloured: string[] }) => {
      this.#waiting.get(id)?.resolve(coloured);
      this.#waiting.delete(id);
    });
    worker.on('error', (cause) => {
      for (const { reject } of this.#waiting.values()) reject(cause);
      this.#waiting.clear();
      this.#worker = undefined;
    });
    return worker;
  }

  #shelfOf({ source }: Page): Shelf {
    return this.#cache.shelf('code', `${source.folder} ${source.name}`);
  }

  async #paint(page: Page): Promise<string[]> {
    const { compiled } = page;
    const snippets = compiled.code.map(snippetOf);
    if (snippets.length === 0) return [];
    const shelf = this.#shelfOf(page);
    const key = digest(JSON.stringify(snippets));
    if (!shelf.bytes(page.key)) shelf.setBytes(page.key, Buffer.from(key));
    const known = shelf.get<string[]>(key);
    if (known) return known;
    const job = Promise.withResolvers<string[]>();
    this.#waiting.set(++this.#jobs, job);
    this.#worker ??= this.#start();
    this.#worker.postMessage({ id: this.#jobs, snippets });
    return shelf.set(key, await job.promise);
  }

  /** Lets the work run ahead, unless an earlier build has seen this page: its colours may then not be needed at all. */
  prepare(page: Page): void {
    const shelf = this.#shelfOf(page);
    const key = shelf.bytes(page.key)?.toString();
    if (key) shelf.retain(key);
    else this.paint(page);
  }

  /** The inside of each `<code>` on a page. */
  paint(page: Page): Promise<string[]> {
    const painted = this.#started.get(page.compiled) ?? this.#paint(page);
    this.#started.set(page.compiled, painted);
    // A failure is handled by whoever awaits it.
    painted.catch(() => undefined);
    return painted;
  }

  /** Frees the worker's memory as soon as it has finished what it was given. */
  async stopWhenDone(): Promise<void> {
    await Promise.allSettled([...this.#waiting.values()].map(({ promise }) => promise));
    await this.stop();
  }

  async stop(): Promise<void> {
    const worker = this.#worker;
    this.#worker = undefined;
    await worker?.terminate();
  }
}
