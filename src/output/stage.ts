/** A site is written into a hidden folder beside the output, and takes the output's place only when it is whole. */
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { codeOf } from '../diagnostics/diagnostic.ts';
import { isWithin } from '../files/boundary.ts';
import { MANIFEST } from '../files/list.ts';
import { removeOnSignal } from '../files/scratch.ts';
import type { Content } from '../publish/output.ts';
import { checkHoldsOnlyOutput, formatManifest } from './guard.ts';
import { SET_ASIDE, swapIn } from './swap.ts';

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
    if (name.endsWith(SET_ASIDE) && !fs.existsSync(out)) fs.renameSync(folder, out);
    else remove(folder);
  }
}

export class Stage {
  readonly #out: string;
  readonly #folder: string;
  readonly #files = new Set<string>();
  readonly #folders = new Set<string>();
  readonly #forget: () => void;

  constructor(out: string) {
    this.#out = out;
    this.#folder = path.join(path.dirname(out), `${prefixFor(out)}${process.pid}-${randomBytes(4).toString('hex')}`);
    fs.mkdirSync(this.#folder, { recursive: true });
    active.add(this.#folder);
    this.#forget = removeOnSignal(this.#folder);
  }

  get size(): number {
    return this.#files.size;
  }

  #prepare(name: string): string {
    const file = path.join(this.#folder, name);
    if (name.includes('..') && !isWithin(this.#folder, file)) throw new Error(`\`${name}\` is not a path in the site`);
    const folder = path.dirname(file);
    if (!this.#folders.has(folder)) fs.mkdirSync(folder, { recursive: true });
    this.#folders.add(folder);
    this.#files.add(name.normalize());
    return file;
  }

  write(name: string, content: Content): void {
    fs.writeFileSync(this.#prepare(name), content);
  }

  copy(name: string, from: string): void {
    const file = this.#prepare(name);
    fs.copyFileSync(from, file);
    // A read-only source must not make a read-only site.
    fs.chmodSync(file, 0o644);
  }

  commit(): void {
    fs.writeFileSync(path.join(this.#folder, MANIFEST), formatManifest(this.#files));
    checkHoldsOnlyOutput(this.#out);
    swapIn(this.#folder, this.#out);
  }

  /** Deletes the unfinished site, or after `commit` the previous one. */
  close(): void {
    const setAside = this.#folder + SET_ASIDE;
    if (fs.existsSync(setAside) && !fs.existsSync(this.#out)) fs.renameSync(setAside, this.#out);
    remove(this.#folder);
    remove(setAside);
    active.delete(this.#folder);
    this.#forget();
  }
}
