/** The setting `exclude`. */
import { globMatcher } from '../shared/globs.ts';
import { isWithin, realPath, relativePath } from '../system/disk/paths.ts';

export type Excludes = (file: string, isFolder?: boolean) => boolean;

export const NOTHING: Excludes = () => false;

/** The patterns start at `folder`. A symlink is no way around them. */
export function excludedBy(patterns: readonly string[] | undefined, folder: string): Excludes {
  if (!patterns?.length) return NOTHING;
  const matches = globMatcher(patterns);
  return (file, isFolder) =>
    [file, realPath(file)].some((each) => each !== folder && matches(relativePath(folder, each), isFolder));
}

/** What one source leaves out of its own folder, a link from another does not publish. */
export function shareExclusions(sources: { folder: string; excludes: Excludes }[]): void {
  const all = sources.map(({ folder, excludes }) => ({ folder, excludes }));
  for (const source of sources) {
    const own = source.excludes;
    source.excludes = (file) =>
      own(file) || all.some(({ folder, excludes }) => excludes(file) && isWithin(folder, realPath(file)));
  }
}
