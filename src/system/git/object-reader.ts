import { once } from 'node:events';
import { MessageChannel, receiveMessageOnPort, type Worker } from 'node:worker_threads';
import { EnvironmentError } from '../diagnostics/diagnostic.ts';
import { startWorker } from '../installation.ts';
import { UnreadableObject } from './unreadable.ts';

export interface Question {
  name: string;
  limit: number;
}

export interface GitObject {
  id: string;
  type: string;
  size: number;
  /** Absent if there are more than the limit. */
  bytes?: Buffer;
}

export type Answer = { fault: string } | (Omit<GitObject, 'bytes'> & { bytes?: Uint8Array });

const PATIENCE_SECONDS = 120;

/** Reads objects synchronously from one long-lived git. */
export class ObjectReader {
  readonly #channel = new MessageChannel();
  readonly #answered = new Int32Array(new SharedArrayBuffer(4));
  readonly #worker: Worker;
  #ended: string | undefined;

  private constructor(root: string) {
    const port = this.#channel.port2;
    const workerData = { root, port, answered: this.#answered };
    this.#worker = startWorker('system/git/object-worker.js', { workerData, transferList: [port] });
  }

  static async start(root: string): Promise<ObjectReader> {
    const reader = new ObjectReader(root);
    await once(reader.#worker, 'message');
    reader.#worker.unref();
    return reader;
  }

  /** `name` is an id or a revision. It goes to git's input, where it cannot be taken for an option. */
  read(name: string, limit: number): GitObject {
    if (this.#ended) throw new EnvironmentError(this.#ended);
    if (/\p{Cc}/u.test(name)) throw new UnreadableObject('no git object has such a name');
    Atomics.store(this.#answered, 0, 0);
    this.#channel.port1.postMessage({ name, limit } satisfies Question);
    // The call that wakes this thread can come late, and so belong to the question before.
    while (Atomics.load(this.#answered, 0) === 0) {
      if (Atomics.wait(this.#answered, 0, 0, PATIENCE_SECONDS * 1000) !== 'timed-out') continue;
      this.#ended = `git gave no answer within ${PATIENCE_SECONDS} seconds`;
      throw new EnvironmentError(this.#ended);
    }
    const answer = receiveMessageOnPort(this.#channel.port1)?.message as Answer;
    if ('fault' in answer) throw new UnreadableObject(answer.fault);
    return { ...answer, bytes: answer.bytes && Buffer.from(answer.bytes.buffer, 0, answer.size) };
  }

  async close(): Promise<void> {
    this.#ended = 'the repository is closed';
    if (this.#worker.threadId < 0) return;
    this.#worker.ref();
    this.#channel.port1.postMessage('close');
    await once(this.#worker, 'exit');
  }
}
