/** How alike two rules' texts are, with rare words counting for more than common ones. */
import { append } from '../../shared/collections.ts';

interface Text {
  id: string;
  text: string;
}

/** A word in more rules than this finds no candidates, which keeps the work in step with the number of rules. */
const COMMON = 60;

const wordsOf = (text: string): Set<string> => new Set(text.toLowerCase().match(/[\u3040-\u9FFF]|[\p{L}\p{N}_]+/gu));

export class Similarity {
  readonly #words = new Map<Text, Set<string>>();
  readonly #uses = new Map<string, number>();
  readonly #total: number;

  /** `all` is what rarity is measured in. */
  constructor(all: readonly Text[]) {
    this.#total = all.length;
    for (const rule of all) for (const word of this.#of(rule)) this.#uses.set(word, (this.#uses.get(word) ?? 0) + 1);
  }

  #of(rule: Text): Set<string> {
    const words = this.#words.get(rule) ?? wordsOf(rule.text);
    this.#words.set(rule, words);
    return words;
  }

  #weight(words: Iterable<string>): number {
    let sum = 0;
    // The constant keeps weights sensible in a book of only a few rules.
    for (const word of words) sum += Math.log((this.#total + 50) / (this.#uses.get(word) ?? 1));
    return sum;
  }

  /** From 0 to 1. A text that is contained in a longer one scores more than their overlap alone would. */
  between(a: Text, b: Text): number {
    const [ours, theirs] = [this.#of(a), this.#of(b)];
    const shared = this.#weight(ours.intersection(theirs));
    const [own, other] = [this.#weight(ours), this.#weight(theirs)];
    return shared === 0 ? 0 : shared / (0.7 * Math.min(own, other) + 0.3 * Math.max(own, other));
  }

  /** Gives, for any text, those of `pool` that share an uncommon word with it. */
  candidatesIn<Rule extends Text>(pool: readonly Rule[]): (rule: Text) => Set<Rule> {
    const byWord = new Map<string, Rule[]>();
    for (const rule of pool) for (const word of this.#of(rule)) append(byWord, word, rule);
    return (rule) =>
      new Set(
        [...this.#of(rule)].flatMap((word) =>
          (byWord.get(word)?.length ?? 0) > COMMON ? [] : (byWord.get(word) ?? []),
        ),
      );
  }
}

/** From 0 to 1, by shared words, with more for a shared parent or last segment. */
export function idLikeness(a: string, b: string): number {
  const [ours, theirs] = [new Set(a.split(/[._-]/)), new Set(b.split(/[._-]/))];
  const overlap = (2 * ours.intersection(theirs).size) / (ours.size + theirs.size);
  const sharesEnd = parentOf(a) === parentOf(b) || lastSegment(a) === lastSegment(b);
  return 0.7 * overlap + (sharesEnd ? 0.3 : 0);
}

export const parentOf = (id: string): string => id.slice(0, Math.max(0, id.lastIndexOf('.')));
export const lastSegment = (id: string): string => id.slice(id.lastIndexOf('.') + 1);

/** Finds the rules of today that are most like a retired one. */
export function closestFinder<Rule extends Text>(rules: readonly Rule[]): (retired: Text) => Rule[] {
  const similarity = new Similarity(rules);
  const candidatesFor = similarity.candidatesIn(rules);
  const byParent = Map.groupBy(rules, ({ id }) => parentOf(id));
  const byId = new Map(rules.map((rule) => [rule.id, rule]));
  return (retired) => {
    const parent = byId.get(parentOf(retired.id));
    const family = byParent.get(parentOf(retired.id))?.slice(0, COMMON) ?? [];
    return [...new Set([...candidatesFor(retired), ...family, ...(parent ? [parent] : [])])]
      .map((rule) => ({ rule, score: similarity.between(retired, rule) + 0.5 * idLikeness(retired.id, rule.id) }))
      .sort((a, b) => b.score - a.score)
      .slice(0, 3)
      .map(({ rule }) => rule);
  };
}
