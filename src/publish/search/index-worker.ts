/** Keeps Pagefind fed from a thread of its own, since the main thread is too busy to serve a pipe. */

import { availableParallelism } from 'node:os';
import { serialize } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../system/diagnostics/diagnostic.ts';
import { A_LITTLE, giveWay } from '../../system/process-tuning.ts';
import { messagesOf } from './messages.ts';
import { type PagefindJob, runPagefind } from './pagefind.ts';
import type { PageText } from './records.ts';

/** A page comes as its text, or as the messages that an earlier job made of that. */
export type IndexJob = Omit<PagefindJob, 'pages'> & { pages: (PageText | Uint8Array)[] };

export interface Indexed {
  /** Serialized. */
  files: Uint8Array;
  /** For each page that came as text. */
  messages: (Uint8Array | undefined)[];
}

export type IndexRequest = { id: number; job: IndexJob } | 'stop';
export type IndexReply = { id: number } & (Indexed | { fault: string });

/** Indexers at a time. Each adds some 100 MiB. */
const LANES = Math.min(3, availableParallelism());

const stopping = new AbortController();
const waiting: Exclude<IndexRequest, 'stop'>[] = [];
let busy = 0;

async function index(job: IndexJob): Promise<Indexed> {
  const isFresh = job.pages.map((page) => !(page instanceof Uint8Array));
  // After an edit, the main thread has more left to do than this one. In a first build, it has less.
  if (isFresh.includes(false)) giveWay(A_LITTLE);
  const pages = job.pages.splice(0).map((page) => (page instanceof Uint8Array ? page : messagesOf(page, job.language)));
  const files = await runPagefind({ ...job, pages }, { cwd: workerData as string, signal: stopping.signal });
  return { files: serialize(files), messages: pages.map((page, at) => (isFresh[at] ? page : undefined)) };
}

async function work(): Promise<void> {
  busy++;
  for (let next = waiting.shift(); next; next = waiting.shift()) {
    const { id, job } = next;
    const reply: IndexReply = await index(job).then(
      (indexed) => ({ id, ...indexed }),
      (cause) => ({ id, fault: messageOf(cause) }),
    );
    const handedOver = 'files' in reply ? [reply.files, ...reply.messages].flatMap((each) => each?.buffer ?? []) : [];
    parentPort?.postMessage(reply, handedOver as ArrayBuffer[]);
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
