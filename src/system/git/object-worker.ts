/** The thread that talks to `git cat-file`, so that the main one can wait for an object as it would for a file. */
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { PACKAGE_ROOT } from '../installation.ts';
import { type Service, startService } from '../launch.ts';
import { gitCommand, gitEnvironment } from './command.ts';
import type { Answer, Question } from './object-reader.ts';

const { root, port, answered } = workerData as { root: string; port: MessagePort; answered: Int32Array };

let git: Service | undefined;
let pending: (Question & { header: string; body?: Uint8Array<ArrayBuffer>; filled: number }) | undefined;

function answer(value: Answer, transfer: ArrayBuffer[] = []): void {
  pending = undefined;
  port.postMessage(value, transfer);
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
}

function stop(): void {
  git?.stop();
  git = undefined;
}

/** Git answers `ID TYPE SIZE`, then the bytes, each followed by a line break. */
function take(chunk: Buffer): void {
  if (!pending) return;
  const end = pending.body ? -1 : chunk.indexOf('\n');
  if (!pending.body) {
    pending.header += chunk.toString('latin1', 0, end < 0 ? undefined : end);
    if (end < 0) return;
  }
  const [, id, type = '', digits] = /^([0-9a-f]+) (\w+) (\d+)$/.exec(pending.header) ?? [];
  const size = Number(digits);
  if (!id) answer({ fault: 'its git object is missing or damaged' });
  else if (size > pending.limit) {
    stop();
    answer({ id, type, size });
  } else {
    pending.body ??= new Uint8Array(size + 1);
    pending.filled += chunk.copy(pending.body, pending.filled, end + 1);
    if (pending.filled > size) answer({ id, type, size, bytes: pending.body.subarray(0, size) }, [pending.body.buffer]);
  }
}

/** A damaged object can end git, so the next question starts another. */
function start(): Service {
  const service = startService(gitCommand(root, 'cat-file', '--batch'), {
    ...gitEnvironment(root),
    cwd: PACKAGE_ROOT,
    onOutput: (chunk) => git === service && take(chunk),
    onEnd() {
      if (git !== service) return;
      git = undefined;
      if (pending) answer({ fault: 'its git object is missing or damaged' });
    },
  });
  return service;
}

port.on('message', (question: Question | 'close') => {
  if (question === 'close') {
    stop();
    port.close();
    return;
  }
  pending = { ...question, header: '', filled: 0 };
  git ??= start();
  git.write(`${question.name}\n`);
});
parentPort?.postMessage('ready');
