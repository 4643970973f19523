/**
 * Finds where the text of a lost page or heading went: by the rules that were in it, else by its words. A wrong guess
 * is worse than a note, so a likeness that is not clear gives only the nearest section.
 */
import { type Addresses, addressOfTarget, isCurrent, targetOfAddress } from './addresses.ts';
import type { AddressEntry } from './lock.ts';
import type { Section } from './sections.ts';
import type { Vocabulary } from './vocabulary.ts';

export type Whereabouts = { movedTo: string; near?: undefined } | { movedTo?: undefined; near?: string };

const LEAST = { text: 0.25, moved: 0.7, margin: 0.08, near: 0.42, lastResort: 0.2 };
/** With fewer different words, a text says too little to go by. */
const FEW_WORDS = 6;

interface Candidate {
  section: Section;
  text: number;
  /** How alike the titles are, and how rare. */
  name: number;
  isNew: boolean;
  score: number;
}

/** The choice with more than half of the weight, or else the first if it has half. */
function majority(votes: [choice: string, weight: number][]): string | undefined {
  const sums = new Map<string, number>();
  for (const [choice, weight] of votes) sums.set(choice, (sums.get(choice) ?? 0) + weight);
  const whole = votes.reduce((sum, [, weight]) => sum + weight, 0);
  return [...sums].find(([, sum]) => sum * 2 >= whole)?.[0];
}

const sibling = (address: string, fragment: string | undefined): string =>
  addressOfTarget({ path: targetOfAddress(address).path, fragment });

export class SectionMatcher {
  readonly #recorded: Addresses;
  readonly #today: Map<string, Section>;
  readonly #byRule = new Map<string, Section>();
  readonly #vocabulary: Vocabulary;
  readonly #heirOf: (id: string) => string;
  readonly #found = new Map<string, Whereabouts>();

  /** `heirOf` gives the id that a rule has today. */
  constructor(
    recorded: Addresses,
    sections: readonly Section[],
    vocabulary: Vocabulary,
    heirOf: (id: string) => string,
  ) {
    this.#recorded = recorded;
    this.#today = new Map(sections.map((section) => [section.address, section]));
    this.#vocabulary = vocabulary;
    this.#heirOf = heirOf;
    for (const section of sections.toReversed()) for (const id of section.rules) this.#byRule.set(id, section);
  }

  #now(address: string): string | undefined {
    return this.#today.has(address) ? address : this.#found.get(address)?.movedTo;
  }

  #byRules({ rules = [] }: AddressEntry): string | undefined {
    const homes = rules.flatMap((id) => this.#byRule.get(this.#heirOf(id))?.address ?? []);
    return homes.length * 3 >= rules.length ? majority(homes.map((home) => [home, 1])) : undefined;
  }

  #candidates(old: AddressEntry): Candidate[] {
    const { address, title = '', words = '', size = 0 } = old;
    const [shares, titles] = [this.#vocabulary.shares(words), this.#vocabulary.titlesLike(title)];
    const { path, fragment } = targetOfAddress(address);
    const before = this.#now(sibling(address, old.after));
    const inItsPlace = (section: Section): boolean => sibling(section.address, section.after) === before;
    const namesakes = [...titles].filter(([{ address, page }, likeness]) => likeness > 0.99 && address !== page).length;
    const all = new Set([...shares.keys(), ...titles.keys(), ...this.#today.values().filter(inItsPlace)]);
    const rate = (section: Section): Candidate => {
      const was = this.#recorded.get(section.address);
      const isNew = !was || !isCurrent(was);
      // A long text has many words by chance, and one that has not changed has taken none in.
      const share = (shares.get(section) ?? 0) * Math.min(1, ((2 * size + 10) / (section.counts.size + 1)) ** 0.3);
      const text = share * (!isNew && was.hash === section.hash ? 0.7 : 1) * Math.min(1, size / FEW_WORDS);
      const name = (titles.get(section) ?? 0) / Math.sqrt(Math.max(1, namesakes));
      const position = 0.05 * Number(section.page === path) + (isNew ? 0.08 + 0.17 * Number(inItsPlace(section)) : 0);
      // A rare title that comes just as it goes is hardly chance.
      const namesake = 0.15 * Number(isNew && name > 0.99);
      return { section, text, name, isNew, score: text + 0.4 * name + namesake + position };
    };
    // A page's title is also its first heading's, which is the one to offer.
    return [...all]
      .filter((section) => section.address !== section.page || section.counts.size > 0 || (!fragment && size === 0))
      .map(rate)
      .sort((a, b) => b.score - a.score);
  }

  #byText(old: AddressEntry): Whereabouts {
    const [best, ...others] = this.#candidates(old);
    if (!best) return {};
    const isTwin = ({ section }: Candidate): boolean =>
      section.page === best.section.page &&
      section.title === best.section.title &&
      section.after === best.section.after;
    const isClear = best.score - (others.find((other) => !isTwin(other))?.score ?? 0) >= LEAST.margin;
    // Without a text on either side, a heading is known by its title and its place.
    const isBare = (old.size ?? 0) < FEW_WORDS;
    const isSame = isBare
      ? best.score >= 0.45 && (best.name >= 0.5 || best.text > 0)
      : best.text >= LEAST.text && best.score >= LEAST.moved;
    // A section that was divided is still the one that has its title, and not the part with most of its words.
    const whole = sibling(best.section.address, best.section.under);
    const keepsTitle = others.some(
      ({ section, name, isNew }) => section.address === whole && isNew && name > Math.max(0.9, best.name),
    );
    if (isSame && (isClear || keepsTitle)) return { movedTo: keepsTitle ? whole : best.section.address };
    // With its page, all that stood around it has gone too.
    const least = this.#today.has(targetOfAddress(old.address).path) || old.under ? LEAST.near : LEAST.lastResort;
    return { near: best.score >= least ? best.section.address : undefined };
  }

  /** A heading with little to say of its own goes where the headings below it went. */
  #byChildren(old: AddressEntry, onPage: AddressEntry[]): string | undefined {
    const { fragment } = targetOfAddress(old.address);
    const children = onPage.filter(({ under }) => under === fragment);
    const parents = children.flatMap((child): [string, number][] => {
      const now = this.#today.get(this.#now(child.address) ?? '');
      return now?.under === undefined ? [] : [[sibling(now.address, now.under), 1]];
    });
    const parent = parents.length * 2 > children.length ? majority(parents) : undefined;
    const was = this.#recorded.get(parent ?? '');
    return was && isCurrent(was) ? undefined : parent;
  }

  /** A page goes where most of its text went. Its first heading stands for it, and so counts for more. */
  #page(old: AddressEntry, headings: AddressEntry[]): Whereabouts {
    const weighed = [old, ...headings].map((entry) => {
      const weight = (entry.size ?? 0) + (entry === old ? 0 : 1);
      return { found: this.#found.get(entry.address), weight: entry !== old && !entry.after ? 2 * weight : weight };
    });
    const pageOf = (address = ''): string => targetOfAddress(address).path;
    const movedTo = majority(weighed.map(({ found, weight }) => [pageOf(found?.movedTo), weight]));
    if (movedTo) return { movedTo };
    const heaviest = weighed.sort((a, b) => b.weight - a.weight).map(({ found }) => found?.movedTo ?? found?.near);
    return { near: heaviest.find(Boolean) };
  }

  /** By the lost address. */
  follow(lost: readonly AddressEntry[]): ReadonlyMap<string, Whereabouts> {
    // Each round's matches give the next one more neighbours to go by.
    for (let round = 0; round < 2; round++) {
      for (const old of lost.filter(({ address }) => !this.#now(address))) {
        const movedTo = this.#byRules(old);
        this.#found.set(old.address, movedTo ? { movedTo } : this.#byText(old));
      }
    }
    const current = [...this.#recorded.values()].filter(
      (entry) => isCurrent(entry) && entry.address.includes('.html#'),
    );
    const byPage = Map.groupBy(current, ({ address }) => targetOfAddress(address).path);
    for (const old of lost) {
      const { path, fragment } = targetOfAddress(old.address);
      const movedTo = fragment && !this.#now(old.address) && this.#byChildren(old, byPage.get(path) ?? []);
      if (movedTo) this.#found.set(old.address, { movedTo });
    }
    for (const old of lost) {
      const { path, fragment } = targetOfAddress(old.address);
      if (!fragment) this.#found.set(path, this.#page(old, byPage.get(path) ?? []));
      else if (Object.values(this.#found.get(old.address) ?? {}).every((value) => !value))
        this.#found.set(old.address, { near: sibling(old.address, old.under) });
    }
    return this.#found;
  }
}
