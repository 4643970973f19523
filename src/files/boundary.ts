import fs from 'node:fs';
import path from 'node:path';
import { type Diagnostic, error, type Report, startOf } from '../diagnostics/diagnostic.ts';

export function isWithin(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative !== '..' && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

export const toPosix = (file: string): string => file.replaceAll(path.sep, '/');
export const relativePath = (from: string, to: string): string => toPosix(path.relative(from, to));

/** The real path, also of a file that does not exist yet. */
export function realPath(file: string): string {
  const absolute = path.resolve(file);
  try {
    return fs.realpathSync.native(absolute);
  } catch {
    const parent = path.dirname(absolute);
    return parent === absolute ? absolute : path.join(realPath(parent), path.basename(absolute));
  }
}

/** How far a source's includes, pictures and symlinks may reach: its git work tree, else its own folder. */
export function boundaryOf(folder: string, withoutGit = folder): string {
  for (let current = folder; ; current = path.dirname(current)) {
    if (fs.existsSync(path.join(current, '.git'))) return current;
    if (current === path.dirname(current)) return withoutGit;
  }
}

export function isReachable(boundary: string, file: string): boolean {
  const real = realPath(file);
  return isWithin(boundary, real) && !/(?:^|\/)\.git(?:\/|$)/i.test(relativePath(boundary, real));
}

/** The file as the disk spells it, when its name is in the other Unicode form. */
function spelledOnDisk(file: string): string | undefined {
  if (fs.existsSync(file)) return file;
  if (!/\P{ASCII}/u.test(file)) return undefined;
  const parent = spelledOnDisk(path.dirname(file));
  if (!parent || !fs.statSync(parent).isDirectory()) return undefined;
  const wanted = path.basename(file).normalize();
  const name = fs.readdirSync(parent).find((entry) => entry.normalize() === wanted);
  return name && path.join(parent, name);
}

export type Reached = { file: string; fault?: undefined } | { file?: undefined; fault: 'missing' | 'outside' };

/** Follows a path that an author wrote. Says nothing about what exists beyond the boundary. */
export function reach(boundary: string, folder: string, written: string): Reached {
  if (written.length > 4096) return { fault: 'missing' };
  const wanted = path.resolve(folder, written);
  const file = spelledOnDisk(wanted);
  if (!isReachable(boundary, file ?? wanted)) return { fault: 'outside' };
  return file && fs.statSync(file).isFile() ? { file } : { fault: 'missing' };
}

export const BOUNDARY_HINT =
  'a source can use only files in its git work tree (without one, in its own folder), and none in `.git`';

/** A file that is looked for by its usual name. As a symlink it could lead anywhere, and be quoted in a diagnostic. */
export function usualFile(folder: string, name: string, report: Report): string | undefined {
  const { file, fault } = fs.existsSync(path.join(folder, name)) ? reach(boundaryOf(folder), folder, name) : {};
  if (fault === 'outside') report(symlinkLeadsOut(path.join(folder, name)));
  return file;
}

export const symlinkLeadsOut = (link: string): Diagnostic =>
  error('outside-source', startOf(link), 'this symlink leads out of the source', BOUNDARY_HINT);
