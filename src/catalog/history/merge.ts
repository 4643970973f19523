/** Adds what git's history shows to a lock. Whatever the lock says of an id or an address that is gone stays as it is. */
import { unique } from '../../shared/collections.ts';
import { isCurrent } from '../ledger/addresses.ts';
import { type Entry, finalEntry, hashOfText, isLive, type Lock, type Release } from '../ledger/lock.ts';
import { joinTimelines, type Rank, sightingsOf } from './timeline.ts';

/** Each list keeps its order, and they are interleaved by date. */
function mergeReleases(own: readonly Release[], found: readonly Release[]): Release[] {
  const merged = [...own];
  let next = 0;
  for (const release of found) {
    const known = merged.findIndex(({ label }) => label === release.label);
    if (known < 0) {
      while (next < merged.length && (merged[next]?.date ?? '') <= release.date) next++;
      merged.splice(next, 0, release);
    }
    next = Math.max(next + Number(known < 0), known + 1);
  }
  return merged;
}

function leadsTo({ entries }: Lock, start: string | undefined, id: string): boolean {
  for (let at = start; at !== undefined; at = entries.get(at)?.renamedTo) if (at === id) return true;
  return false;
}

function mergeFates(lock: Lock, found: Lock, isPresent: (id: string) => boolean): void {
  const known = [...found.entries.values()].filter(({ id }) => lock.entries.has(id));
  for (const entry of found.entries.values()) if (!lock.entries.has(entry.id)) lock.entries.set(entry.id, { ...entry });
  for (const theirs of known) {
    const own = lock.entries.get(theirs.id) as Entry;
    const hasEnded = isLive(own) && !isLive(theirs) && !isPresent(own.id) && !leadsTo(lock, theirs.renamedTo, own.id);
    const kept = hasEnded ? theirs : own;
    const pages = [own, theirs].flatMap(({ page, formerPages = [] }) => [page, ...formerPages]);
    lock.entries.set(own.id, {
      ...kept,
      formerPages: unique(pages)
        .filter((page) => page !== kept.page)
        .sort(),
    });
  }
}

/** The entry that holds a rule's past in one lock: under its id, and under an id that the other lock saw it leave. */
function linesOf(side: Lock, other: Lock, merged: Lock, id: string): Entry[] {
  const former = (other.entries.get(id)?.history ?? []).flatMap(({ kind, from = '' }) =>
    kind === 'renamed' ? [from] : [],
  );
  const earlier = former.filter((each) => finalEntry(merged, each)?.id === id);
  // Several former ids are either one chain of renames, of which one has the past, or rules that were merged.
  const [before] = earlier.flatMap((each) => (side.entries.get(each)?.history ? (side.entries.get(each) ?? []) : []));
  return [before, side.entries.get(id)].filter((entry): entry is Entry => entry?.history !== undefined);
}

function mergeTimeline(entry: Entry, own: Lock, found: Lock, merged: Lock, rank: Rank): Entry {
  const [ours, theirs] = [linesOf(own, found, merged, entry.id), linesOf(found, own, merged, entry.id)];
  if (ours.length === 0 || theirs.length === 0) return entry;
  // The sightings of a former id count only until the rule was seen under the new one.
  const line = (entries: Entry[]) =>
    entries
      .map(sightingsOf)
      .flatMap((list, at, all) =>
        list.filter(({ release }) => !all[at + 1] || rank(release) < rank(all[at + 1]?.[0]?.release)),
      );
  const sightings = [...line(ours).filter(({ release }) => release !== undefined), ...line(theirs)];
  const renames = [...ours, ...theirs].flatMap(({ history = [] }) => history.filter(({ kind }) => kind === 'renamed'));
  const joined = joinTimelines(sightings, renames, rank);
  if (!joined) return entry;
  const formerPages = unique([entry.page, ...(entry.formerPages ?? [])])
    .filter((page) => page !== joined.page)
    .sort();
  const releases = [entry, found.entries.get(entry.id)].map((each) => each?.retired?.release);
  const retired = entry.retired && { ...entry.retired, release: releases.sort((a, b) => rank(a) - rank(b))[0] };
  return { ...entry, ...joined, formerPages, retired, hash: isLive(entry) ? hashOfText(joined.text ?? '') : undefined };
}

/** What the lock saw end before the commits that were read now, and had no release for, belongs to the next one. */
function withNextRelease(own: Lock, found: Lock, next: Release | undefined): Lock {
  if (!next) return own;
  const lock = structuredClone(own);
  for (const { id, retired, history = [] } of lock.entries.values()) {
    const ended = retired && !found.entries.has(id) ? [retired, ...history] : [];
    const left = history.filter(({ kind, from = '' }) => kind === 'renamed' && !found.entries.has(from));
    for (const each of [...ended, ...left]) each.release ??= next.label;
  }
  for (const { gone } of lock.addresses.values()) if (gone?.date && gone.date <= next.date) gone.release ??= next.label;
  return lock;
}

/** `isPresent` tells whether the source has a rule today. The result is to be brought up to date with that source. */
export function mergeHistory(stored: Lock, found: Lock, isPresent: (id: string) => boolean): Lock {
  const releases = mergeReleases(stored.releases, found.releases);
  const own = withNextRelease(
    stored,
    found,
    releases[releases.findLastIndex((each) => stored.releases.includes(each)) + 1],
  );
  const places = new Map<string | undefined, number>(releases.map(({ label }, index) => [label, index]));
  const rank: Rank = (release) => places.get(release) ?? releases.length;
  const merged: Lock = { releases, entries: new Map(own.entries), addresses: new Map(own.addresses), git: found.git };

  mergeFates(merged, found, isPresent);
  for (const entry of merged.entries.values())
    if (entry.renamedTo === undefined) merged.entries.set(entry.id, mergeTimeline(entry, own, found, merged, rank));
  for (const theirs of found.addresses.values()) {
    const ours = own.addresses.get(theirs.address);
    if (!ours || (isCurrent(ours) && !isCurrent(theirs))) merged.addresses.set(theirs.address, theirs);
  }
  return merged;
}
