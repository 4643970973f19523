/** The one gate for paths. Files are read, listed, copied and written only by a `Permitted`, which only this makes. */
import fs from 'node:fs';
import path from 'node:path';
import { type Diagnostic, error, type Report, startOf } from '../diagnostics/diagnostic.ts';
import { mounted } from './mounts.ts';
import { isFile, isFolder, isWithin, provenPath, realPath, relativePath, spelledOnDisk } from './paths.ts';
import type { Entry } from './revision-files.ts';

declare const permitted: unique symbol;

/** An absolute path that lies within a source's boundary, or that no source chose. */
export type Permitted = string & { readonly [permitted]: true };

/** A path from the call or from the installation. Never give it a source's text. */
export const ownPath = (...steps: string[]): Permitted => path.resolve(...steps) as Permitted;

export type Reached = { file: Permitted; fault?: undefined } | { file?: undefined; fault: 'missing' | 'outside' };

export const BOUNDARY_HINT =
  'a source can use only files in its git work tree (without one, in its own folder), and none in `.git`';

export const symlinkLeadsOut = (link: string): Diagnostic =>
  error('outside-source', startOf(link), 'this symlink leads out of the source', BOUNDARY_HINT);

const LONGEST_PATH = 4096;

/** How far a source's includes, pictures, settings and symlinks may reach. */
export class Boundary {
  readonly root: string;

  private constructor(root: string) {
    this.root = root;
  }

  /** The git work tree or revision that holds `folder`, else `withoutGit`. */
  static around(folder: Permitted, withoutGit: Permitted = folder): Boundary {
    const revision = mounted(folder);
    if (revision) return new Boundary(revision.root);
    for (let current = realPath(folder); ; current = path.dirname(current)) {
      if (fs.existsSync(path.join(current, '.git'))) return new Boundary(current);
      if (current === path.dirname(current)) return new Boundary(realPath(withoutGit));
    }
  }

  /** The path, whether or not anything is there yet, unless it or a symlink on its way leads out. */
  admit(...steps: string[]): Permitted | undefined {
    const file = path.resolve(...steps);
    const real = file.length > LONGEST_PATH ? undefined : provenPath(file);
    const isInside =
      real !== undefined && isWithin(this.root, real) && !/(?:^|\/)\.git(?:\/|$)/i.test(relativePath(this.root, real));
    return isInside ? (file as Permitted) : undefined;
  }

  /** Follows a path that an author wrote. Says nothing about what exists beyond the boundary. */
  reach(folder: string, written: string, kind: 'file' | 'folder' = 'file'): Reached {
    const wanted = path.resolve(folder, written);
    if (wanted.length > LONGEST_PATH) return { fault: 'missing' };
    const file = this.admit(spelledOnDisk(wanted) ?? wanted);
    if (!file) return { fault: 'outside' };
    return (kind === 'file' ? isFile : isFolder)(file) ? { file } : { fault: 'missing' };
  }

  /** A file that is looked for by its usual name. As a symlink it could lead anywhere, and be quoted in a diagnostic. */
  usual(folder: Permitted, name: string, report: Report): Permitted | undefined {
    const { file, fault } = this.reach(folder, name);
    if (fault === 'outside') report(symlinkLeadsOut(path.join(folder, name)));
    return file;
  }
}

/** An entry of a folder's listing. Only a symlink can lead elsewhere, and without a boundary none is followed. */
export function entryIn(folder: Permitted, entry: Entry, boundary: Boundary | undefined): Permitted | undefined {
  const file = folder + path.sep + entry.name;
  return entry.isSymbolicLink() ? boundary?.admit(file) : (file as Permitted);
}

/** The same place, with no symlink on the way. */
export const resolved = (file: Permitted): Permitted => realPath(file) as Permitted;
