import fs from 'node:fs';
import path from 'node:path';
import { isInRevision } from './mounts.ts';
import { asEntry, type Entry, entriesInRevision, findInRevision } from './revision-files.ts';

export function isWithin(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative !== '..' && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

export const toPosix = (file: string): string => file.replaceAll(path.sep, '/');
export const relativePath = (from: string, to: string): string => toPosix(path.relative(from, to));

export function attempt<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}

export const statOf = (file: string): fs.Stats | undefined =>
  attempt(() => fs.statSync(file, { throwIfNoEntry: false }));

/** What a path leads to, on the disk or in a revision. */
export function kindAt(file: string): Omit<Entry, 'name'> | undefined {
  if (!isInRevision(file)) return statOf(file);
  const { entry } = findInRevision(file);
  return entry && asEntry('', entry);
}

export const isFile = (file: string): boolean => kindAt(file)?.isFile() ?? false;
export const isFolder = (file: string): boolean => kindAt(file)?.isDirectory() ?? false;

export const entriesOf = (folder: string): Entry[] =>
  isInRevision(folder) ? entriesInRevision(folder) : fs.readdirSync(folder, { withFileTypes: true });

const MOST_SYMLINKS = 40;

/**
 * The real path, also of a file that does not exist yet and of a symlink to one. Nothing if the file exists and the
 * system cannot say where, as when symlinks make a path longer than it allows.
 */
export function provenPath(file: string, hops = { left: MOST_SYMLINKS }): string | undefined {
  const absolute = path.resolve(file);
  if (isInRevision(absolute)) return findInRevision(absolute).real;
  const real = attempt(() => fs.realpathSync.native(absolute));
  if (real !== undefined || fs.existsSync(absolute)) return real;
  if (path.dirname(absolute) === absolute) return absolute;
  const parent = provenPath(path.dirname(absolute), hops);
  if (parent === undefined) return undefined;
  const target = hops.left > 0 ? attempt(() => fs.readlinkSync(absolute)) : undefined;
  if (target === undefined) return path.join(parent, path.basename(absolute));
  hops.left--;
  return provenPath(path.resolve(parent, target), hops);
}

export const realPath = (file: string): string => provenPath(file) ?? path.resolve(file);

/** The file as the disk spells it, when its name is in the other Unicode form. */
export function spelledOnDisk(file: string): string | undefined {
  if (kindAt(file)) return file;
  if (!/\P{ASCII}/u.test(file)) return undefined;
  const parent = spelledOnDisk(path.dirname(file));
  if (!parent) return undefined;
  const wanted = path.basename(file).normalize();
  const name = attempt(() => entriesOf(parent))?.find((entry) => entry.name.normalize() === wanted)?.name;
  return name && path.join(parent, name);
}
