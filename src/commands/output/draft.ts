/**
 * The next site while it is written. It starts as links to the files of the present one, so a build writes only what
 * differs. No file is ever written in place, since the present site may have it too.
 */
import fs from 'node:fs';
import path from 'node:path';
import type { Content } from '../../publish/output.ts';
import { codeOf } from '../../system/diagnostics/diagnostic.ts';
import type { Permitted } from '../../system/disk/boundary.ts';
import { entriesIn, foldersOf, identityOf, stampOf, statsOf } from './tree.ts';

/** Two files with one `key` have the same bytes. */
export type FileJob = { name: string; content: Content; key?: string } | { name: string; copy: Permitted };

/** A file has the bytes of `key` for as long as it has `stamp`. */
export type Receipt = [name: string, key: string, stamp: string];

export class Draft {
  readonly #root: string;
  readonly #files = new Set<string>();
  readonly #folders = new Set<string>();
  readonly #known = new Map<string, { key: string; identity: string; stamp: string | undefined }>();

  /** The folder may hold anything. */
  constructor(root: string) {
    this.#root = root;
    for (const [name, isFolder] of entriesIn(root)) if (name) (isFolder ? this.#folders : this.#files).add(name);
  }

  #know(name: string, key: string, stats: fs.Stats): void {
    this.#known.set(name, { key, identity: identityOf(stats), stamp: stampOf(stats) });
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

  /** The stats of this folder's link to a file, or nothing if the system makes none. */
  #link(site: string, name: string, wanted: fs.Stats): fs.Stats | undefined {
    const file = `${this.#root}/${name}`;
    if (this.#files.has(name)) {
      const own = statsOf(file);
      if (own && identityOf(own) === identityOf(wanted)) return own;
      this.#remove(name);
    }
    this.#makeFolder(path.posix.dirname(name));
    try {
      fs.linkSync(`${site}/${name}`, file);
    } catch {
      return undefined;
    }
    this.#files.add(name);
    return statsOf(file);
  }

  /** Makes the folder a copy of `site`, which another build may replace meanwhile. */
  mirror(site: string, files: ReadonlySet<string>, receipts: Receipt[]): void {
    this.keepOnly(files);
    const byName = new Map(receipts.map((receipt) => [receipt[0], receipt]));
    for (const name of files) {
      const original = statsOf(`${site}/${name}`);
      const stats = original?.isFile() ? this.#link(site, name, original) : undefined;
      const [, key, stamp] = byName.get(name) ?? [];
      if (!original || !stats || identityOf(stats) !== identityOf(original)) this.#remove(name);
      else if (key && stamp === stampOf(original)) this.#know(name, key, stats);
    }
  }

  write(job: FileJob): void {
    const { name } = job;
    const file = `${this.#root}/${name}`;
    this.#makeFolder(path.posix.dirname(name));
    this.#files.add(name);
    this.#known.delete(name);
    if ('copy' in job) {
      fs.rmSync(file, { force: true });
      fs.copyFileSync(job.copy, file);
      // A read-only source must not make a read-only site.
      fs.chmodSync(file, 0o644);
      return;
    }
    const bytes = typeof job.content === 'string' ? Buffer.from(job.content) : job.content;
    // The disk is asked, since a file system that ignores case has one file for two names.
    const present = statsOf(file);
    const isRight = present?.size === bytes.length && fs.readFileSync(file).equals(bytes);
    if (present && !isRight) fs.unlinkSync(file);
    if (!isRight) fs.writeFileSync(file, bytes, { flag: 'wx' });
    const stats = job.key && (isRight ? present : statsOf(file));
    if (job.key && stats) this.#know(name, job.key, stats);
  }

  /** The key of each file whose bytes are known. */
  keys(): Map<string, string> {
    return new Map([...this.#known].map(([name, { key }]) => [name, key]));
  }

  /** Removing a link changes a file's stamp, so after that, `site` names the folder in which to look again. */
  receipts(site?: string): Receipt[] {
    return [...this.#known].flatMap(([name, { key, identity, stamp: last }]): Receipt[] => {
      const now = site && statsOf(`${site}/${name}`);
      const stamp = site ? now && identityOf(now) === identity && stampOf(now) : last;
      return stamp ? [[name, key, stamp]] : [];
    });
  }
}
