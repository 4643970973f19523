/** What the disk does for a path, done in a commit's tree. Nothing here touches the disk, wherever a symlink points. */
import path from 'node:path';
import { EnvironmentError } from '../diagnostics/diagnostic.ts';
import type { Objects, TreeEntry } from '../git/objects.ts';
import { UnreadableObject } from '../git/unreadable.ts';
import { mounted } from './mounts.ts';

/** What `fs.Dirent` and an entry of a tree have in common. A submodule is an empty folder, as in a fresh clone. */
export interface Entry {
  name: string;
  isFile(): boolean;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

export interface Found {
  objects?: Objects;
  /** The path without symlinks, unless it leads out of the tree. */
  real?: string;
  entry?: TreeEntry;
  /** The path is that of a submodule, or leads into one. */
  inSubmodule?: boolean;
  /** The folder or symlink on the way that cannot be read. */
  unreadable?: { file: string; cause: UnreadableObject };
}

const MOST_SYMLINKS = 40;
const LONGEST_TARGET = 4096;

export function findInRevision(file: string): Found {
  const place = mounted(file);
  if (!place) return {};
  const { objects } = place.mount;
  if (!objects) throw new EnvironmentError('the repository is closed');
  const [ahead, names] = [place.steps, [place.root]];
  try {
    const entries: (TreeEntry | undefined)[] = [objects.rootOf(place.commit)];
    let hops = 0;
    for (let name = ahead[0]; name !== undefined; name = ahead[0]) {
      const parent = entries.at(-1);
      const entry = parent?.kind === 'folder' ? objects.tree(parent.id).get(name) : undefined;
      ahead.shift();
      if (name === '' || name === '.') continue;
      if (name === '..') {
        if (names.length === 1) return {};
        names.pop();
        entries.pop();
        continue;
      }
      names.push(name);
      if (entry?.kind === 'symlink' && hops++ < MOST_SYMLINKS) {
        const target = objects.blob(entry.id, LONGEST_TARGET).toString();
        if (path.isAbsolute(target)) return {};
        names.pop();
        ahead.unshift(...target.split('/'));
      } else entries.push(entry?.kind === 'symlink' ? undefined : entry);
    }
    const inSubmodule = entries.some((entry) => entry?.kind === 'submodule');
    return { objects, real: names.join(path.sep), entry: entries.at(-1), inSubmodule };
  } catch (cause) {
    if (!(cause instanceof UnreadableObject)) throw cause;
    const unreadable = { file: names.join(path.sep), cause };
    observer?.(unreadable.file, cause);
    return { real: file, unreadable };
  }
}

let observer: ((file: string, cause: Error) => void) | undefined;

/** To ask whether a file exists gives no error, so this tells of the folders that kept `work` from knowing. */
export function noticingUnreadable<Result>(tell: NonNullable<typeof observer>, work: () => Result): Result {
  observer = tell;
  try {
    return work();
  } finally {
    observer = undefined;
  }
}

export const asEntry = (name: string, { kind }: TreeEntry): Entry => ({
  name,
  isFile: () => kind === 'file',
  isDirectory: () => kind === 'folder' || kind === 'submodule',
  isSymbolicLink: () => kind === 'symlink',
});

export function entriesInRevision(folder: string): Entry[] {
  const { objects, entry, unreadable } = findInRevision(folder);
  if (unreadable) throw unreadable.cause;
  return objects && entry?.kind === 'folder' ? Array.from(objects.tree(entry.id), (each) => asEntry(...each)) : [];
}

export function blobInRevision(file: string): { objects: Objects; id: string } {
  const { objects, entry, unreadable } = findInRevision(file);
  if (objects && entry?.kind === 'file') return { objects, id: entry.id };
  throw unreadable?.cause ?? new UnreadableObject(entry ? 'it is not a regular file' : 'the revision has no such file');
}
