/**
 * The next site while it is written. It starts as links to the files of the present one, so a build writes only what
 * differs. No file is ever written in place, since the present site may have it too.
 */
import fs from 'node:fs';
import path from 'node:path';
import type { Content } from '../../publish/output.ts';
import { foldersOf } from '../../shared/urls.ts';
import { codeOf } from '../../system/diagnostics/diagnostic.ts';
import type { Permitted } from '../../system/disk/boundary.ts';
import { type Folder, foldersIn, isSameFile, isUntouched, type Stamp, stampOf, statsOf } from './tree.ts';

/** Two files with one `key` have the same bytes. */
export type FileJob = { name: string; key?: string } & ({ content: Content } | { copy: Permitted });

/** A file has the bytes of `key` for as long as it has `stamp`. If it is shared, the site before had it too. */
export type Receipt = [name: string, key: string, stamp: Stamp, isShared: boolean];

function copy(source: Permitted, file: string): void {
  fs.rmSync(file, { force: true });
  fs.copyFileSync(source, file);
  // A read-only source must not make a read-only site.
  fs.chmodSync(file, 0o644);
}

function put(content: Content, file: string): void {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  // The disk is asked, since a file system that ignores case has one file for two names.
  const present = statsOf(file);
  if (present?.size === bytes.length && fs.readFileSync(file).equals(bytes)) return;
  if (present) fs.unlinkSync(file);
  fs.writeFileSync(file, bytes, { flag: 'wx' });
}

export class Draft {
  readonly #root: string;
  readonly #files = new Set<string>();
  readonly #folders = new Set<string>();
  /** The files that are still those of the site before the present one. */
  readonly #inherited = new Set<string>();
  readonly #known = new Map<string, Receipt>();

  /** The folder may hold anything. `before` is what the site before the present one held. */
  constructor(root: string, before: readonly Folder[]) {
    this.#root = root;
    const earlier = new Map(before.map((folder) => [folder.name, folder]));
    for (const folder of foldersIn(root, earlier)) {
      if (folder.name) this.#folders.add(folder.name);
      for (const name of folder.files) this.#files.add(name);
      if (folder === earlier.get(folder.name)) for (const name of folder.files) this.#inherited.add(name);
    }
  }

  #remove(name: string): void {
    fs.rmSync(`${this.#root}/${name}`, { force: true, recursive: true });
    this.#files.delete(name);
    this.#folders.delete(name);
    this.#known.delete(name);
  }

  #makeFolder(name: string): void {
    if (name === '.' || this.#folders.has(name)) return;
    this.#makeFolder(path.posix.dirname(name));
    try {
      fs.mkdirSync(`${this.#root}/${name}`);
    } catch (cause) {
      if (codeOf(cause) !== 'EEXIST') throw cause;
    }
    this.#folders.add(name);
  }

  /** Removes all but these files. */
  keepOnly(files: ReadonlySet<string>): void {
    const folders = foldersOf(files);
    for (const name of this.#files) if (!files.has(name)) this.#remove(name);
    for (const name of this.#folders) if (!folders.has(name)) this.#remove(name);
  }

  /** The stamp of this folder's link to a file, or nothing if the system makes none. */
  #link(site: string, name: string, wanted: Stamp): Stamp | undefined {
    const file = `${this.#root}/${name}`;
    if (this.#files.has(name)) {
      const own = stampOf(statsOf(file));
      if (isSameFile(own, wanted)) return own;
      this.#remove(name);
    }
    this.#makeFolder(path.posix.dirname(name));
    try {
      fs.linkSync(`${site}/${name}`, file);
    } catch {
      return undefined;
    }
    this.#files.add(name);
    return stampOf(statsOf(file));
  }

  /** Makes the folder a copy of `site`, which another build may replace meanwhile. */
  mirror(site: string, files: ReadonlySet<string>, receipts: readonly Receipt[]): void {
    this.keepOnly(files);
    const byName = new Map(receipts.map((receipt) => [receipt[0], receipt]));
    for (const name of files) {
      const stats = statsOf(`${site}/${name}`);
      const original = stats?.isFile() ? stampOf(stats) : undefined;
      const receipt = byName.get(name);
      const key = isUntouched(receipt?.[2], original) ? receipt?.[1] : undefined;
      const isLinked = key && receipt?.[3] && this.#inherited.has(name);
      const own = original && (isLinked ? original : this.#link(site, name, original));
      if (!own || !isSameFile(own, original)) this.#remove(name);
      else if (key) this.#known.set(name, [name, key, own, true]);
    }
  }

  write(job: FileJob): void {
    const { name, key } = job;
    const file = `${this.#root}/${name}`;
    this.#makeFolder(path.posix.dirname(name));
    this.#files.add(name);
    this.#known.delete(name);
    if ('copy' in job) copy(job.copy, file);
    else put(job.content, file);
    const stamp = key && stampOf(statsOf(file));
    if (key && stamp) this.#known.set(name, [name, key, stamp, false]);
  }

  /** The key of each file whose bytes are known. */
  keys(): Map<string, string> {
    return new Map(this.#known.values().map(([name, key]) => [name, key]));
  }

  /** Removing a link changes a file's stamp, so after that, `site` names the folder in which to look again. */
  receipts(site?: string): Receipt[] {
    if (!site) return [...this.#known.values()];
    return [...this.#known.values()].flatMap(([name, key, stamp]): Receipt[] => {
      const now = stampOf(statsOf(`${site}/${name}`));
      return now && isSameFile(now, stamp) ? [[name, key, now, false]] : [];
    });
  }
}
