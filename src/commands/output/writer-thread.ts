import type { Worker } from 'node:worker_threads';
import { UsageError } from '../../system/diagnostics/diagnostic.ts';
import { startWorker } from '../../system/installation.ts';
import type { FileJob } from './draft.ts';
import type { Steps, WriterReply, WriterSetup } from './writer.ts';

/** Calls the writer's steps, which run in the order of the calls. After one fails, so do all that follow. */
export class WriterThread {
  readonly #worker: Worker;
  readonly #waiting: PromiseWithResolvers<unknown>[] = [];
  readonly #crash = Promise.withResolvers<never>();

  constructor(workerData: WriterSetup) {
    this.#worker = startWorker('bundled/writer.cjs', { workerData });
    this.#worker.on('error', this.#crash.reject);
    this.#worker.on('message', (reply: WriterReply) => {
      const call = this.#waiting.shift();
      if ('value' in reply) return call?.resolve(reply.value);
      const { message, code, isRefusal } = reply.fault;
      call?.reject(isRefusal ? new UsageError(message) : Object.assign(new Error(message), { code }));
    });
  }

  call<Step extends keyof Steps>(step: Step, ...input: Parameters<Steps[Step]>): Promise<ReturnType<Steps[Step]>> {
    return this.#send([step, ...input]);
  }

  /** The files' bytes are the writer's from here on. */
  write(files: FileJob[]): Promise<void> {
    const bytes = files.flatMap((file) =>
      'copy' in file || typeof file.content === 'string' ? [] : file.content.buffer,
    );
    return this.#send(['write', files], bytes as ArrayBuffer[]);
  }

  #send<Result>(message: unknown[], handedOver: ArrayBuffer[] = []): Promise<Result> {
    const call = Promise.withResolvers<unknown>();
    this.#waiting.push(call);
    this.#worker.postMessage(message, handedOver);
    const reply = Promise.race([call.promise, this.#crash.promise]);
    // Whoever awaits this or a later call learns of a failure.
    reply.catch(() => undefined);
    return reply as Promise<Result>;
  }

  async stop(): Promise<void> {
    await this.#worker.terminate();
  }
}
