/** How much each word says in a site, and how much of an old section's text a present one has. */
import { append, compare } from '../../shared/collections.ts';
import { type Section, wordsOf } from './sections.ts';

/** Words kept of each section. With fewer, a rewritten paragraph loses it; with more, the lock only grows. */
const KEPT = 32;

export class Vocabulary {
  readonly #holders = new Map<string, Section[]>();
  readonly #inTitles = new Map<string, Section[]>();
  readonly #total: number;

  constructor(sections: readonly Section[]) {
    this.#total = sections.length;
    for (const section of sections) {
      for (const word of section.counts.keys()) append(this.#holders, word, section);
      for (const word of new Set(wordsOf(section.title))) append(this.#inTitles, word, section);
    }
  }

  /** The constant keeps weights sensible in a book of only a few sections. */
  #rarity(uses = 1): number {
    return Math.log((this.#total + 20) / uses);
  }

  #weight(word: string): number {
    return this.#rarity(this.#holders.get(word)?.length);
  }

  signature({ counts }: Section): string {
    const weighed = [...counts].map(([word, count]) => ({ word, weight: (1 + Math.log(count)) * this.#weight(word) }));
    weighed.sort((a, b) => b.weight - a.weight || compare(a.word, b.word));
    return weighed
      .slice(0, KEPT)
      .map(({ word }) => word)
      .sort()
      .join(' ');
  }

  /** For each section that has any of these words, the share of their weight that it has. */
  shares(signature: string): Map<Section, number> {
    const words = signature.split(' ').filter(Boolean);
    const whole = words.reduce((sum, word) => sum + this.#weight(word), 0);
    const shares = new Map<Section, number>();
    for (const word of words) {
      const share = this.#weight(word) / whole;
      for (const section of this.#holders.get(word) ?? []) shares.set(section, (shares.get(section) ?? 0) + share);
    }
    return shares;
  }

  /** For each section whose title has a word of this one, how alike the two are, from 0 to 1. */
  titlesLike(title: string): Map<Section, number> {
    const weigh = (words: Iterable<string>): number =>
      [...words].reduce((sum, word) => sum + this.#rarity(this.#inTitles.get(word)?.length), 0);
    const ours = new Set(wordsOf(title));
    const likeness = (section: Section): [Section, number] => {
      const theirs = new Set(wordsOf(section.title));
      return [section, (2 * weigh(ours.intersection(theirs))) / (weigh(ours) + weigh(theirs))];
    };
    return new Map([...new Set([...ours].flatMap((word) => this.#inTitles.get(word) ?? []))].map(likeness));
  }
}
