/** What each labelled release changed, read back from a lock. */
import type { RuleDiff } from './diff.ts';
import type { Change, Entry, Lock, Release } from './lock.ts';

export interface ReleaseChanges extends Release {
  /** The first release adds every rule, which is not worth a list. */
  isFirst: boolean;
  diff: RuleDiff;
}

/** Newest first. */
export function releaseChanges({ releases, entries }: Lock): ReleaseChanges[] {
  const byLabel = new Map<string | undefined, ReleaseChanges>(
    releases.map((release, index) => [
      release.label,
      { ...release, isFirst: index === 0, diff: { added: [], removed: [], reworded: [], renamed: [], moved: [] } },
    ]),
  );
  for (const entry of entries.values()) {
    if (entry.retired) byLabel.get(entry.retired.release)?.diff.removed.push(entry.id);
    // Going back in time, each change tells what the rule was before it.
    const state = { reworded: entry.text ?? '', moved: entry.page };
    for (const { kind, from = '', release } of entry.history?.toReversed() ?? []) {
      const { id } = entry;
      const diff = byLabel.get(release)?.diff;
      if (kind === 'added') diff?.added.push(id);
      else if (kind === 'reworded') diff?.reworded.push({ id, before: from, after: state.reworded });
      else if (kind === 'moved') diff?.moved.push({ id, from, to: state.moved });
      else diff?.renamed.push({ from, to: id });
      if (kind === 'reworded' || kind === 'moved') state[kind] = from;
    }
  }
  return [...byLabel.values()].reverse();
}

export interface RuleHistory {
  since?: string;
  changedIn: string[];
  /** The latest release, if the rule still reads as it did then. */
  current?: string;
}

export function historyOf({ releases }: Lock, { history = [], hash }: Entry, hashToday: string): RuleHistory {
  const isAddition = ({ kind }: Change): boolean => kind === 'added';
  const since = history.find(isAddition)?.release;
  const changedIn = [
    ...new Set(history.flatMap((change) => (isAddition(change) ? [] : (change.release ?? [])))),
  ].filter((label) => label !== since);
  const isUnchanged =
    hash === hashToday && history.every(({ release, kind }) => release !== undefined || kind === 'moved');
  return { since, changedIn, current: isUnchanged ? releases.at(-1)?.label : undefined };
}
