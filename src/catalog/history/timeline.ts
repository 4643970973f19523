/** Joins what two locks know of one rule's past. Both saw the same rule, but each at its own releases. */
import { type Change, type Entry, hashOfText } from '../ledger/lock.ts';

/** A rule as it was at a release; without one, as it was last seen. */
interface Sighting {
  release?: string;
  text: string;
  page: string;
}

/** The place of a release among all. What has none comes last. */
export type Rank = (release: string | undefined) => number;

/** Oldest first. Going back in time, each change tells what the rule was before it. */
export function sightingsOf({ history = [], text = '', page }: Entry): Sighting[] {
  const state = { text, page };
  const sightings: Sighting[] = [];
  for (const { kind, from = '', release } of history.toReversed()) {
    if (sightings.length === 0 || sightings[0]?.release !== release) sightings.unshift({ release, ...state });
    if (kind === 'reworded') state.text = from;
    if (kind === 'moved') state.page = from;
  }
  return sightings;
}

/** Of two sightings at one release, the later in `sightings` counts. */
export function joinTimelines(
  sightings: Sighting[],
  renames: Change[],
  rank: Rank,
): Pick<Entry, 'history' | 'text' | 'page'> | undefined {
  const byRank = <Dated extends { release?: string }>(a: Dated, b: Dated): number => rank(a.release) - rank(b.release);
  const [first, ...later] = new Map(sightings.toSorted(byRank).map((each) => [each.release, each])).values();
  if (!first) return undefined;
  const history: Change[] = [{ kind: 'added', release: first.release }];
  let { text, page } = first;
  for (const now of later) {
    const { release } = now;
    if (hashOfText(now.text) !== hashOfText(text)) history.push({ kind: 'reworded', release, from: text });
    if (now.page !== page) history.push({ kind: 'moved', release, from: page });
    ({ text, page } = now);
  }
  const earliest = Map.groupBy(renames.toSorted(byRank), ({ from }) => from)
    .values()
    .flatMap((same) => same.slice(0, 1));
  return { history: [...history, ...earliest].sort(byRank), text, page };
}
