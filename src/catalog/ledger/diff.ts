import { compare } from '../../shared/collections.ts';
import { finalEntry, type Lock, type Snapshot } from './lock.ts';
import { matchRules } from './match.ts';

export interface Rewording {
  id: string;
  before: string;
  after: string;
}

/** A rule that was renamed and reworded is listed under both, by its new id. */
export interface RuleDiff {
  added: string[];
  removed: string[];
  reworded: Rewording[];
  /** With its pages, if it also moved. */
  renamed: { from: string; to: string; pages?: { from: string; to: string } }[];
  moved: { id: string; from: string; to: string }[];
}

/** `recorded` is a lock of the newer side. What it says of an id wins over any guess. */
export function diffRules(before: readonly Snapshot[], after: readonly Snapshot[], recorded?: Lock): RuleDiff {
  const today = new Map(after.map((rule) => [rule.id, rule]));
  const matches = matchRules(before, after);
  const heirOf = (id: string): Snapshot | undefined => {
    if (today.has(id)) return today.get(id);
    const entry = recorded && finalEntry(recorded, id);
    if (entry?.retired) return undefined;
    const match = matches.get(id);
    return today.get(entry?.id ?? '') ?? (match?.confidence === 'possible' ? undefined : today.get(match?.to ?? ''));
  };

  const diff: RuleDiff = { added: [], removed: [], reworded: [], renamed: [], moved: [] };
  const oldIds = new Set(before.map(({ id }) => id));
  const kept = new Set<string>();
  for (const old of before.toSorted((a, b) => compare(a.id, b.id))) {
    const now = heirOf(old.id);
    if (!now) diff.removed.push(old.id);
    else if (now.id !== old.id)
      diff.renamed.push({
        from: old.id,
        to: now.id,
        pages: now.page === old.page ? undefined : { from: old.page, to: now.page },
      });
    const wasMerged = now && now.id !== old.id && (oldIds.has(now.id) || kept.has(now.id));
    if (!now || wasMerged) continue;
    kept.add(now.id);
    if (now.id === old.id && now.page !== old.page) diff.moved.push({ id: now.id, from: old.page, to: now.page });
    if (now.hash !== old.hash) diff.reworded.push({ id: now.id, before: old.text, after: now.text });
  }
  diff.added = [...today.keys()].filter((id) => !kept.has(id)).sort();
  return diff;
}
