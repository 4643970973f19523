/** What each labelled release changed, read back from a lock. */
import type { RuleDiff } from './diff.ts';
import type { Lock, Release } from './lock.ts';
import { stepsOf } from './timeline.ts';

export interface ReleaseChanges extends Release {
  /** The first release adds every rule, which is not worth a list. */
  isFirst: boolean;
  diff: RuleDiff;
}

/** Newest first. */
export function releaseChanges(lock: Lock): ReleaseChanges[] {
  const { releases, entries } = lock;
  const byLabel = new Map<string | undefined, ReleaseChanges>(
    releases.map((release, index) => [
      release.label,
      { ...release, isFirst: index === 0, diff: { added: [], removed: [], reworded: [], renamed: [], moved: [] } },
    ]),
  );
  for (const entry of entries.values()) {
    const { id } = entry;
    for (const { kind, from, to, release } of stepsOf(lock, entry)) {
      const diff = byLabel.get(release)?.diff;
      if (kind === 'added') diff?.added.push(id);
      else if (kind === 'retired') diff?.removed.push(id);
      else if (kind === 'reworded') diff?.reworded.push({ id, before: from, after: to });
      else if (kind === 'moved') diff?.moved.push({ id, from, to });
      else diff?.renamed.push({ from, to });
    }
  }
  return [...byLabel.values()].reverse();
}
