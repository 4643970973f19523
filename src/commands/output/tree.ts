/** What a folder holds, and stamps that tell whether a file was touched without reading it. */
import fs from 'node:fs';
import { codeOf } from '../../system/diagnostics/diagnostic.ts';

export const statsOf = (file: string): fs.Stats | undefined => fs.lstatSync(file, { throwIfNoEntry: false });

export type Stamp = readonly [inode: number, size: number, written: number, changed: number];

export const stampOf = (stats: fs.Stats | undefined): Stamp | undefined =>
  stats && [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs];

/** Stays true when a link to the file is made or removed. */
export const isSameFile = (a: Stamp | undefined, b: Stamp | undefined): boolean =>
  a !== undefined && a[0] === b?.[0] && a[1] === b[1] && a[2] === b[2];

/** No program can set the time of the last change back. A clock of whole seconds could miss a change, so proves nothing. */
export const isUntouched = (a: Stamp | undefined, b: Stamp | undefined): boolean =>
  isSameFile(a, b) && a?.[3] === b?.[3] && (a?.[3] ?? 0) % 1000 !== 0;

/** A folder as it was when it had `stamp`. All paths are from the root of its tree, whose own is empty. */
export interface Folder {
  name: string;
  stamp: Stamp | undefined;
  files: string[];
  folders: string[];
}

function readFolder(root: string, name: string, stamp: Stamp | undefined): Folder {
  const folder: Folder = { name, stamp, files: [], folders: [] };
  try {
    for (const entry of fs.readdirSync(`${root}/${name}`, { withFileTypes: true }))
      (entry.isDirectory() ? folder.folders : folder.files).push(name ? `${name}/${entry.name}` : entry.name);
  } catch (cause) {
    if (codeOf(cause) !== 'ENOENT') throw cause;
  }
  return folder;
}

/** An untouched folder among `earlier` is given as it is, unread. One that has gone by its turn is empty. */
export function* foldersIn(root: string, earlier?: ReadonlyMap<string, Folder>): Generator<Folder> {
  const names = [''];
  for (const name of names) {
    const stamp = stampOf(statsOf(`${root}/${name}`));
    const known = earlier?.get(name);
    const folder = known && isUntouched(known.stamp, stamp) ? known : readFolder(root, name, stamp);
    yield folder;
    for (const inner of folder.folders) names.push(inner);
  }
}
