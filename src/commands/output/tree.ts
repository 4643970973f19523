/** What a folder holds, and stamps that tell whether a file was touched without reading it. */
import fs from 'node:fs';
import { codeOf } from '../../system/diagnostics/diagnostic.ts';

export const statsOf = (file: string): fs.Stats | undefined => fs.lstatSync(file, { throwIfNoEntry: false });

/** Stays the same when a link to the file is made or removed. */
export const identityOf = ({ ino, size, mtimeMs }: fs.Stats): string => `${ino} ${size} ${mtimeMs}`;

/** No program can set the time of the last change back. A clock of whole seconds could miss a change, so gives no stamp. */
export const stampOf = (stats: fs.Stats | undefined): string | undefined =>
  stats && stats.ctimeMs % 1000 !== 0 ? `${identityOf(stats)} ${stats.ctimeMs}` : undefined;

/** Paths from `root`, whose own is empty. Each folder is given before it is read, and is empty if it has gone by then. */
export function* entriesIn(root: string): Generator<[name: string, isFolder: boolean]> {
  const folders = [''];
  for (const folder of folders) {
    yield [folder, true];
    let entries: fs.Dirent[] = [];
    try {
      entries = fs.readdirSync(`${root}/${folder}`, { withFileTypes: true });
    } catch (cause) {
      if (codeOf(cause) !== 'ENOENT') throw cause;
    }
    for (const entry of entries) {
      const name = folder ? `${folder}/${entry.name}` : entry.name;
      if (entry.isDirectory()) folders.push(name);
      else yield [name, false];
    }
  }
}

/** The folders that lead to these files. */
export function foldersOf(files: Iterable<string>): Set<string> {
  const folders = new Set<string>();
  for (const file of files) {
    for (let end = file.lastIndexOf('/'); end > 0; end = file.lastIndexOf('/', end - 1)) {
      if (folders.has(file.slice(0, end))) break;
      folders.add(file.slice(0, end));
    }
  }
  return folders;
}
