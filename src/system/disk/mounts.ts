/** Git revisions as read-only folders, under paths that no disk has: `TOP/REPOSITORY/COMMIT/NAME OF THE WORK TREE`. */
import path from 'node:path';
import type { Objects } from '../git/objects.ts';

const TOP = path.resolve('/.rulepress-revisions') + path.sep;

export interface Mount {
  workTree: string;
  /** Absent once the repository is closed. Its paths can still be shown. */
  objects?: Objects;
}

export interface Mounted {
  mount: Mount;
  commit: string;
  /** The path of the commit's tree. */
  root: string;
  steps: string[];
}

const mounts: Mount[] = [];

export function addMount(workTree: string, objects: Objects): Mount {
  const mount = { workTree, objects };
  mounts.push(mount);
  return mount;
}

/** It ends as the work tree does, because a source is named after its folder. */
export const rootOfRevision = (mount: Mount, commit: string): string =>
  TOP + [mounts.indexOf(mount), commit, path.basename(mount.workTree) || 'root'].join(path.sep);

export const isInRevision = (file: string): boolean => file.startsWith(TOP);

export function mounted(file: string): Mounted | undefined {
  if (!isInRevision(file)) return undefined;
  const [index, commit = '', name, ...steps] = file.slice(TOP.length).split(path.sep);
  const mount = mounts[Number(index)];
  const root = mount && rootOfRevision(mount, commit);
  return mount && root === TOP + [index, commit, name].join(path.sep) ? { mount, commit, root, steps } : undefined;
}

/** As git names it, such as `a1b2c3d:src/types.md`. */
export function nameInRevision(file: string): string | undefined {
  const place = mounted(file);
  return place && `${place.commit.slice(0, 7)}:${place.steps.join('/') || '.'}`;
}

/** Where a revision's file would be if it were checked out. Any other path stays as it is. */
export function inWorkTree(file: string): string {
  const place = mounted(file);
  return place ? path.join(place.mount.workTree, ...place.steps) : file;
}
