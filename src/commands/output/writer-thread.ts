import type { Worker } from 'node:worker_threads';
import { UsageError } from '../../system/diagnostics/diagnostic.ts';
import { startWorker } from '../../system/installation.ts';
import type { Steps, WriterReply, WriterSetup } from './writer.ts';

/** Calls the writer's steps, which run in the order of the calls. After one fails, so do all that follow. */
export class WriterThread {
  readonly #worker: Worker;
  readonly #waiting: PromiseWithResolvers<unknown>[] = [];
  readonly #crash = Promise.withResolvers<never>();

  constructor(workerData: WriterSetup) {
    this.#worker = startWorker('commands/output/writer.js', { workerData });
    this.#worker.on('error', this.#crash.reject);
    this.#worker.on('message', (reply: WriterReply) => {
      const call = this.#waiting.shift();
      if ('value' in reply) return call?.resolve(reply.value);
      const { message, code, isRefusal } = reply.fault;
      call?.reject(isRefusal ? new UsageError(message) : Object.assign(new Error(message), { code }));
    });
  }

  call<Step extends keyof Steps>(step: Step, ...input: Parameters<Steps[Step]>): Promise<ReturnType<Steps[Step]>> {
    const call = Promise.withResolvers<unknown>();
    this.#waiting.push(call);
    this.#worker.postMessage([step, ...input]);
    const reply = Promise.race([call.promise, this.#crash.promise]);
    // Whoever awaits this or a later call learns of a failure.
    reply.catch(() => undefined);
    return reply as Promise<ReturnType<Steps[Step]>>;
  }

  async stop(): Promise<void> {
    await this.#worker.terminate();
  }
}
