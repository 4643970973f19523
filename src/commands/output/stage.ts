/** A site is written into a hidden folder beside the output, and takes the output's place only when it is whole. */
import { randomBytes } from 'node:crypto';
import { on } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import type { Worker } from 'node:worker_threads';
import { codeOf } from '../../system/diagnostics/diagnostic.ts';
import { MANIFEST } from '../../system/disk/list.ts';
import { removeOnSignal } from '../../system/disk/scratch.ts';
import { startWorker } from '../../system/installation.ts';
import { checkHoldsOnlyOutput, formatManifest } from './guard.ts';
import { SET_ASIDE, swapIn } from './swap.ts';
import type { FileJob, WriterJob, WriterReply, WriterSetup } from './writer.ts';

const prefixFor = (out: string): string => `.${path.basename(out)}.rulepress-`;
const remove = (folder: string): void => fs.rmSync(folder, { recursive: true, force: true });
const active = new Set<string>();

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (cause) {
    return codeOf(cause) === 'EPERM';
  }
}

/** Deletes what killed builds left, and puts back a site that one of them had set aside. */
export function cleanUpAfterOthers(out: string): void {
  const parent = path.dirname(out);
  for (const name of fs.existsSync(parent) ? fs.readdirSync(parent) : []) {
    const pid = name.startsWith(prefixFor(out))
      ? Number(/^(\d+)-[\da-f]{8}(?:-old)?$/.exec(name.slice(prefixFor(out).length))?.[1])
      : 0;
    const folder = path.join(parent, name);
    if (!pid || active.has(folder) || (pid !== process.pid && isRunning(pid))) continue;
    if (name.endsWith(SET_ASIDE) && !fs.existsSync(out) && fs.lstatSync(folder).isDirectory())
      fs.renameSync(folder, out);
    else remove(folder);
  }
}

/** Files in a message to the writer, and messages that may be on their way. Together they bound the memory. */
const [BATCH, IN_FLIGHT] = [32, 48];

export class Stage {
  readonly #out: string;
  readonly #folder: string;
  readonly #writer: Worker;
  readonly #forget: () => void;
  readonly #names = new Set<string>();
  readonly #replies: AsyncIterator<WriterReply[]>;
  readonly #batch: FileJob[] = [];
  #unanswered = 0;

  constructor(out: string) {
    this.#out = out;
    this.#folder = path.join(path.dirname(out), `${prefixFor(out)}${process.pid}-${randomBytes(4).toString('hex')}`);
    fs.mkdirSync(this.#folder, { recursive: true });
    active.add(this.#folder);
    this.#forget = removeOnSignal(this.#folder);
    const workerData: WriterSetup = { folder: this.#folder, previous: fs.existsSync(out) ? out : undefined };
    this.#writer = startWorker('commands/output/writer.js', { workerData });
    this.#replies = on(this.#writer, 'message');
  }

  get size(): number {
    return this.#names.size;
  }

  #send(job: WriterJob): void {
    this.#writer.postMessage(job);
    this.#unanswered++;
  }

  async #catchUp(allowed: number): Promise<void> {
    while (this.#unanswered > allowed) {
      this.#unanswered--;
      const [fault] = (await this.#replies.next()).value as WriterReply[];
      if (fault) throw Object.assign(new Error(fault.message), { code: fault.code });
    }
  }

  async add(job: FileJob): Promise<void> {
    if (/(?:^|[\\/])\.\.(?:[\\/]|$)/.test(job.name)) throw new Error(`\`${job.name}\` is not a path in the site`);
    this.#names.add(job.name.normalize());
    // A message takes all the memory that a view looks into, which for a cached file is the whole cache.
    const isView =
      'content' in job && typeof job.content !== 'string' && job.content.length < job.content.buffer.byteLength;
    this.#batch.push(isView ? { name: job.name, content: new Uint8Array(job.content as Uint8Array) } : job);
    if (this.#batch.length < BATCH) return;
    this.#send({ files: this.#batch.splice(0) });
    await this.#catchUp(IN_FLIGHT);
  }

  async commit(): Promise<void> {
    this.#send({ files: [...this.#batch.splice(0), { name: MANIFEST, content: formatManifest(this.#names) }] });
    checkHoldsOnlyOutput(this.#out);
    await this.#catchUp(0);
    swapIn(this.#folder, this.#out);

    // The previous site is here now. The writer deletes its permalinks, about half the work, and this thread the rest.
    const parts = fs.existsSync(this.#folder)
      ? fs.readdirSync(this.#folder).map((name) => path.join(this.#folder, name))
      : [];
    const isPermalinks = (part: string): boolean => path.basename(part) === 'r';
    this.#send({ remove: parts.filter(isPermalinks) });
    parts.filter((part) => !isPermalinks(part)).forEach(remove);
    await this.#catchUp(0);
  }

  /** Deletes the unfinished site, or after `commit` what is left of the previous one. */
  async close(): Promise<void> {
    await this.#writer.terminate();
    const setAside = this.#folder + SET_ASIDE;
    if (fs.existsSync(setAside) && !fs.existsSync(this.#out)) fs.renameSync(setAside, this.#out);
    remove(this.#folder);
    remove(setAside);
    active.delete(this.#folder);
    this.#forget();
  }
}
