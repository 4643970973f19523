/** A site is written into a hidden folder beside the output, and takes the output's place only when it is whole. */
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Content } from '../../publish/output.ts';
import type { Cache, Shelf } from '../../system/cache.ts';
import { codeOf } from '../../system/diagnostics/diagnostic.ts';
import { removeOnSignal } from '../../system/disk/scratch.ts';
import { digest } from '../../system/hash.ts';
import type { FileJob } from './draft.ts';
import { checkIsOutputOrEmpty } from './guard.ts';
import { spareOf } from './spare.ts';
import { SET_ASIDE } from './swap.ts';
import { WriterThread } from './writer-thread.ts';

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

/** Below this, a string is copied to the writer faster than memory is set aside for it. */
const SHORT = 4000;

/** Bytes that nothing else looks into, and so can be handed to the writer without another copy. */
function ownBytes(content: Content): Content {
  if (typeof content !== 'string') return new Uint8Array(content);
  if (content.length < SHORT) return content;
  const bytes = Buffer.allocUnsafeSlow(Buffer.byteLength(content));
  bytes.write(content);
  return bytes;
}

const HANDOVER = digest('handover');

export class Stage {
  readonly #out: string;
  readonly #folder: string;
  readonly #shelf: Shelf | undefined;
  readonly #writer: WriterThread;
  readonly #forget: () => void;
  readonly #names = new Set<string>();
  readonly #batch: FileJob[] = [];
  readonly #sent: Promise<void>[] = [];
  #started: Promise<Map<string, string>> | undefined;
  #keys = new Map<string, string>();
  /** Rejects if the output holds a file that no build wrote. */
  readonly inspected: Promise<void>;

  /** If there is a site already, the writer starts on its copy at once, beside whatever the caller does next. */
  constructor(out: string, cache: Cache) {
    this.#out = out;
    this.#folder = path.join(path.dirname(out), `${prefixFor(out)}${process.pid}-${randomBytes(4).toString('hex')}`);
    this.#shelf = cache.isOnDisk ? cache.shelf('output', out) : undefined;
    active.add(this.#folder);
    this.#forget = removeOnSignal(this.#folder);
    const handover = this.#shelf?.bytes(HANDOVER);
    this.#writer = new WriterThread({ out, folder: this.#folder, spare: this.#shelf && spareOf(out), handover });
    this.inspected = this.#writer.call('inspect');
    if (fs.existsSync(out)) this.#started = this.#writer.call('start');
  }

  get size(): number {
    return this.#names.size;
  }

  /** Comes before the first `add`, with the names of all files but those that will be added below `openFolder`. */
  async expect(names: string[], openFolder: string): Promise<void> {
    this.#started ??= this.#writer.call('start');
    this.#keys = await this.#started;
    const undecided = [...this.#keys.keys()].filter((name) => name.startsWith(`${openFolder}/`));
    // A file that is no longer wanted may be in the way of a folder, or have a wanted name in another case.
    void this.#writer.call('keepOnly', [...names, ...undecided]);
    // Where two names may be one file, what is written under one changes the other.
    for (const alike of Map.groupBy(names, (name) => name.normalize().toLowerCase()).values())
      if (alike.length > 1) for (const name of alike) this.#keys.delete(name);
  }

  /** Adds a file without its content, if that is known to be in place. Two files with one `key` have the same bytes. */
  keep(name: string, key: string): boolean {
    if (this.#keys.get(name) !== key) return false;
    this.#names.add(name);
    return true;
  }

  async add(job: FileJob): Promise<void> {
    const { name } = job;
    if (/(?:^|[\\/])\.\.(?:[\\/]|$)/.test(name)) throw new Error(`\`${name}\` is not a path in the site`);
    if ('copy' in job) this.#batch.push(job);
    else {
      const content = ownBytes(job.content);
      const { key = this.#shelf && digest(content) } = job;
      if (key && this.keep(name, key)) return;
      this.#batch.push({ name, key, content });
    }
    this.#names.add(name);
    this.#keys.delete(name);
    if (this.#batch.length < BATCH) return;
    this.#sent.push(this.#writer.write(this.#batch.splice(0)));
    if (this.#sent.length > IN_FLIGHT) await this.#sent.shift();
  }

  async commit(): Promise<void> {
    void this.#writer.write(this.#batch.splice(0));
    await this.#writer.call('commit', [...this.#names]);
  }

  /** Puts away the unfinished site, or after `commit` the previous one. After a failed write, deletes it. */
  async close(): Promise<void> {
    const handover = this.#started && (await this.#writer.call('retire').catch(() => undefined));
    if (handover) this.#shelf?.setBytes(HANDOVER, handover);
    await this.#writer.stop();
    const setAside = this.#folder + SET_ASIDE;
    if (fs.existsSync(setAside) && !fs.existsSync(this.#out)) fs.renameSync(setAside, this.#out);
    remove(this.#folder);
    remove(setAside);
    active.delete(this.#folder);
    this.#forget();
  }
}

export function openStage(out: string, cache: Cache): Stage {
  cleanUpAfterOthers(out);
  checkIsOutputOrEmpty(out);
  return new Stage(out, cache);
}
