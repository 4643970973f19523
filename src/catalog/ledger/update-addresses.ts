/** From the recorded pages and headings, and those of today, to the next record. No address is ever dropped. */
import { didYouMean } from '../../shared/nearest.ts';
import { UsageError } from '../../system/diagnostics/diagnostic.ts';
import { type Addresses, isCurrent } from './addresses.ts';
import { type AddressEntry, finalEntry, type Lock } from './lock.ts';
import { SectionMatcher } from './match-sections.ts';
import type { Section } from './sections.ts';
import { Vocabulary } from './vocabulary.ts';

/** A section as the lock keeps it. Its words are chosen again only if its text changed, so that other lines stay. */
export function recordOf(section: Section, vocabulary: () => Vocabulary, was?: AddressEntry): AddressEntry {
  const { address, title, under, after, hash, rules, opening, counts } = section;
  const words = was?.hash === hash ? was.words : vocabulary().signature(section);
  return { address, title, under, after, hash, rules, size: counts.size, words, opening };
}

export function vocabularyOf(sections: readonly Section[]): () => Vocabulary {
  let made: Vocabulary | undefined;
  return () => (made ??= new Vocabulary(sections));
}

/** The entries of the addresses that no section has any more, each with where it went. */
export function settleLost(
  recorded: Addresses,
  sections: readonly Section[],
  heirOf: (id: string) => string,
  vocabulary = vocabularyOf(sections),
): AddressEntry[] {
  const today = new Set(sections.map(({ address }) => address));
  const lost = [...recorded.values()].filter((entry) => isCurrent(entry) && !today.has(entry.address));
  if (lost.length === 0) return [];
  const found = new SectionMatcher(recorded, sections, vocabulary(), heirOf).follow(lost);
  return lost.map(({ address, title, opening }) => {
    const { movedTo, near } = found.get(address) ?? {};
    return movedTo ? { address, movedTo, title } : { address, gone: { near }, title, opening };
  });
}

export const heirsIn =
  (lock: Lock) =>
  (id: string): string =>
    finalEntry(lock, id)?.id ?? id;

/** Brings the lock's addresses up to date, after its rules. Gives the entries of those that were lost just now. */
export function advanceAddresses(lock: Lock, sections: readonly Section[], date: string | undefined): AddressEntry[] {
  const vocabulary = vocabularyOf(sections);
  const settled = settleLost(lock.addresses, sections, heirsIn(lock), vocabulary);
  for (const entry of settled)
    lock.addresses.set(entry.address, { ...entry, gone: entry.gone && { ...entry.gone, date } });
  for (const section of sections)
    lock.addresses.set(section.address, recordOf(section, vocabulary, lock.addresses.get(section.address)));
  return settled;
}

/** Records the author's word on where an address leads: to `to`, or with `gone` to a note that offers `to`. */
export function stateAddress(
  { addresses }: Lock,
  sections: readonly Section[],
  address: string,
  { to, gone }: { to?: string; gone?: { date?: string } },
): void {
  const today = new Set(sections.map((section) => section.address));
  const refuse = (message: string, hint?: string): never => {
    throw new UsageError(hint ? `${message}; ${hint}` : message);
  };
  const {
    title,
    opening,
    gone: before,
  } = addresses.get(address) ?? refuse(`the lock has no address \`${address}\``, didYouMean(address, addresses.keys()));
  if (today.has(address)) refuse(`\`${address}\` is still in the source`);
  if (to !== undefined && !today.has(to)) refuse(`the source has no page or heading \`${to}\``, didYouMean(to, today));
  const fate = gone ? { gone: { ...gone, ...before, near: to ?? before?.near }, opening } : { movedTo: to };
  addresses.set(address, { address, ...fate, stated: true, title });
}
