import path from 'node:path';
import { compare } from '../../shared/collections.ts';
import { codeOf, error, messageOf, type Report, startOf } from '../diagnostics/diagnostic.ts';
import type { Boundary, Permitted } from './boundary.ts';
import { entryIn, symlinkLeadsOut } from './boundary.ts';
import { isInRevision } from './mounts.ts';
import { entriesOf, isFolder, kindAt, realPath } from './paths.ts';
import type { Entry } from './revision-files.ts';

/** Lists what rulepress wrote into a folder, and so marks that folder as output. */
export const MANIFEST = '.rulepress-files';

const ALWAYS_SKIPPED = /^(?:\.git|node_modules)$/i;
const HIDDEN = /^\.(?!well-known$)/;
const READ_BY_HOSTS = /^\.(?:nojekyll|domains|htaccess)$/;

export interface ListOptions {
  /** Without a boundary, symlinks are passed over. */
  boundary?: Boundary;
  recursive?: boolean;
  /** Also list names that start with a dot, except `.git`. */
  hidden?: boolean;
  /** Also list the hidden files that hosts read. Not as symlinks, which could lead to `.env`. */
  hostFiles?: boolean;
  skips?: (file: string, isFolder: boolean) => boolean;
  onFolder?: (folder: string) => void;
}

/** Files by their path below `folder` (in composed Unicode, with `/`), in a fixed order. */
export function listFiles(folder: Permitted, report: Report, options: ListOptions = {}): Map<string, Permitted> {
  const { boundary, recursive = true, hidden = false } = options;
  const files = new Map<string, Permitted>();
  const linkedFolders = new Set<string>();

  const follow = (link: Permitted): ReturnType<typeof kindAt> => {
    const stats = kindAt(link);
    if (!stats?.isDirectory()) return stats;
    const real = realPath(link);
    const repeats = linkedFolders.has(real) || `${realPath(path.dirname(link))}${path.sep}`.startsWith(real + path.sep);
    linkedFolders.add(real);
    return repeats ? undefined : stats;
  };

  const visit = (current: Permitted, prefix: string): void => {
    let entries: Entry[];
    try {
      entries = entriesOf(current);
    } catch (cause) {
      report(
        error('unreadable-file', startOf(current), `this folder cannot be read: ${codeOf(cause) ?? messageOf(cause)}`),
      );
      return;
    }
    if (prefix && entries.some(({ name }) => name === MANIFEST || name === 'CACHEDIR.TAG')) return;
    options.onFolder?.(current);
    for (const entry of entries.sort((a, b) => compare(a.name.normalize(), b.name.normalize()))) {
      const isHidden =
        HIDDEN.test(entry.name) && !(options.hostFiles && entry.isFile() && READ_BY_HOSTS.test(entry.name));
      if (ALWAYS_SKIPPED.test(entry.name) || (!hidden && isHidden)) continue;
      if (options.skips?.(current + path.sep + entry.name, entry.isDirectory())) continue;
      const file = entryIn(current, entry, boundary);
      if (!file) {
        if (boundary) report(symlinkLeadsOut(current + path.sep + entry.name));
        continue;
      }
      const kind = entry.isSymbolicLink() ? follow(file) : entry;
      const name = prefix + entry.name.normalize();
      if (kind?.isDirectory() && recursive) visit(file, `${name}/`);
      else if (kind?.isFile()) files.set(name, file);
    }
  };

  visit(folder, '');
  return files;
}

/** The names in one folder, of whatever kind. */
export function namesIn(folder: Permitted): string[] {
  // With the dot, a revision's folder whose own tree cannot be read counts as none.
  const isThere = isFolder(isInRevision(folder) ? `${folder}/.` : folder);
  return isThere ? entriesOf(folder).map(({ name }) => name) : [];
}
