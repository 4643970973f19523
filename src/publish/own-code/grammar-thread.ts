import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { messageOf } from '../../system/diagnostics/diagnostic.ts';
import { startWorker } from '../../system/installation.ts';
import { LIMITS } from '../../system/limits.ts';
import type { GrammarData } from './grammar.ts';
import type { Job } from './grammar-worker.ts';

const PATIENCE = LIMITS.colouringSeconds * 1000;
/** Each block earns some time back: a long book does not run out, and a grammar that is always slow does. */
const earnedBy = ({ snippet }: Job): number => 50 + (snippet?.code.length ?? 0) / 4;

export type Answer<Value> = { value: Value; fault?: undefined } | { value?: undefined; fault: string };

/** Gives a worker one job at a time, under limits on its time and memory. The worker starts when first needed. */
export class GrammarThread {
  readonly #grammars: GrammarData[];
  #worker: Worker | undefined;
  #left = PATIENCE;

  constructor(grammars: GrammarData[]) {
    this.#grammars = grammars;
  }

  async ask<Value>(job: Job): Promise<Answer<Value>> {
    if (!this.#worker) {
      const resourceLimits = { maxYoungGenerationSizeMb: 12, maxOldGenerationSizeMb: 512 };
      this.#worker = startWorker('publish/own-code/grammar-worker.js', { workerData: this.#grammars, resourceLimits });
      await once(this.#worker, 'message');
    }
    this.#left = Math.min(PATIENCE, this.#left + earnedBy(job));
    const started = performance.now();
    const signal = AbortSignal.timeout(Math.max(1, Math.round(this.#left)));
    try {
      this.#worker.postMessage(job);
      const [value] = await once(this.#worker, 'message', { signal });
      return { value };
    } catch (cause) {
      await this.stop();
      return { fault: signal.aborted ? `it used up its ${LIMITS.colouringSeconds} seconds` : messageOf(cause) };
    } finally {
      this.#left -= performance.now() - started;
    }
  }

  async stop(): Promise<void> {
    const worker = this.#worker;
    this.#worker = undefined;
    await worker?.on('error', () => undefined).terminate();
  }
}
