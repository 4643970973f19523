/** Keeps Pagefind fed from a thread of its own, since the main thread is too busy to serve a pipe. */

import { availableParallelism } from 'node:os';
import { serialize } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../system/diagnostics/diagnostic.ts';
import { type PagefindJob, runPagefind } from './pagefind.ts';

export type IndexRequest = { id: number; job: PagefindJob } | 'stop';
export type IndexReply = { id: number; files: Uint8Array } | { id: number; fault: string };

/** Indexers at a time. Each adds some 100 MiB. */
const LANES = Math.min(3, availableParallelism());

const stopping = new AbortController();
const waiting: Exclude<IndexRequest, 'stop'>[] = [];
let busy = 0;

async function work(): Promise<void> {
  busy++;
  for (let next = waiting.shift(); next; next = waiting.shift()) {
    const { id, job } = next;
    const reply: IndexReply = await runPagefind(job, { cwd: workerData as string, signal: stopping.signal }).then(
      (files) => ({ id, files: serialize(files) }),
      (cause) => ({ id, fault: messageOf(cause) }),
    );
    parentPort?.postMessage(reply, 'files' in reply ? [reply.files.buffer as ArrayBuffer] : []);
  }
  busy--;
}

parentPort?.on('message', (request: IndexRequest) => {
  if (request === 'stop') {
    waiting.length = 0;
    stopping.abort();
    // The thread ends when its programs have.
    parentPort?.close();
    return;
  }
  waiting.push(request);
  if (busy < LANES) void work();
});
