import type { Worker } from 'node:worker_threads';
import { EnvironmentError, messageOf } from '../../system/diagnostics/diagnostic.ts';
import { withScratchFolder } from '../../system/disk/scratch.ts';
import { startWorker } from '../../system/installation.ts';
import type { Indexed, IndexJob, IndexReply, IndexRequest } from './index-worker.ts';

const failure = (reason: string): Error =>
  new EnvironmentError(`Pagefind could not make the search index: ${reason.split('\n')[0]}`);

/** Hands jobs to the thread that runs Pagefind, which it starts when first needed. */
export class Indexer {
  readonly #jobs = new Map<number, PromiseWithResolvers<Indexed>>();
  readonly #stopsWhenIdle: boolean;
  #lastId = 0;
  #worker: Worker | undefined;
  /** Settles when the thread has ended, with the reason for the jobs that it left undone. */
  #ended: Promise<unknown> | undefined;

  /** `stopsWhenIdle` is for a caller that never knows which job is its last. */
  constructor({ stopsWhenIdle = false } = {}) {
    this.#stopsWhenIdle = stopsWhenIdle;
  }

  #serve(emptyFolder: string): Promise<Error> {
    const worker = startWorker('bundled/indexer.cjs', { workerData: emptyFolder });
    this.#worker = worker;
    worker.on('message', (reply: IndexReply) => {
      const job = this.#jobs.get(reply.id);
      this.#jobs.delete(reply.id);
      if (this.#stopsWhenIdle && this.#jobs.size === 0) void this.stop();
      if ('fault' in reply) job?.reject(failure(reply.fault));
      else job?.resolve(reply);
    });
    return new Promise((resolve) => {
      worker.on('error', (cause) => resolve(failure(messageOf(cause))));
      worker.on('exit', () => resolve(failure('the build was abandoned')));
    });
  }

  #start(): Promise<unknown> {
    this.#ended ??= withScratchFolder((folder) => this.#serve(folder)).catch((cause) => cause);
    return this.#ended;
  }

  /** Lets the thread load its code before there is work for it. */
  prepare(): void {
    void this.#start();
  }

  run(job: IndexJob): Promise<Indexed> {
    const result = Promise.withResolvers<Indexed>();
    void this.#start().then(result.reject);
    this.#jobs.set(++this.#lastId, result);
    this.#worker?.postMessage({ id: this.#lastId, job } satisfies IndexRequest);
    return result.promise;
  }

  /** Abandons the indexes that are still being made. */
  async stop(): Promise<void> {
    this.#worker?.postMessage('stop' satisfies IndexRequest);
    const ended = this.#ended;
    [this.#worker, this.#ended] = [undefined, undefined];
    await ended;
  }
}
