/** Where symlinks lead, for a process that follows its sources. */
import fs from 'node:fs';
import path from 'node:path';
import type { Boundary, Permitted } from './boundary.ts';
import { attempt, entriesOf, isFolder, realPath } from './paths.ts';

/** Those with no target too, which a listing leaves out. */
export function symlinksIn(folder: string, boundary: Boundary): string[] {
  const admitted = boundary.admit(folder);
  const entries = (admitted && attempt(() => entriesOf(admitted))) || [];
  return entries.filter((entry) => entry.isSymbolicLink()).map(({ name }) => path.join(folder, name));
}

/** The folder of each step in a chain of symlinks, within the boundary. For a missing one, the nearest above it. */
export function* foldersBehind(link: string, boundary: Boundary): Generator<Permitted> {
  const seen = new Set<string>();
  for (let step = link; !seen.has(step); ) {
    seen.add(step);
    const target = attempt(() => fs.readlinkSync(step));
    if (target === undefined) return;
    step = path.resolve(realPath(path.dirname(step)), target);
    let folder = boundary.admit(path.dirname(step));
    while (folder && !isFolder(folder)) folder = boundary.admit(path.dirname(folder));
    if (!folder) return;
    yield folder;
  }
}
