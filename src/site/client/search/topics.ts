/** Ranks the places of a book by what they are about: their headings, their ids and what the site calls them. */
import { DEFINING } from '../../../shared/search-format.ts';
import { type Hit, RANKS } from './hit.ts';
import type { Names } from './names.ts';
import { type Place, placesOf } from './places.ts';
import { isFiller } from './rewording.ts';
import { holdsPhrase, likeness, type Query } from './words.ts';

/** How much a word counts that is not in the name at hand, but in another of the place's or in one above it. */
const [ELSEWHERE, ABOVE] = [0.75, 0.6];
/** What is left of a name's fit if its words come in another order, or if it is code and the query is not. */
const [REORDERED, TAKEN_APART] = [0.93, 0.85];
/** From `SURE` on a place counts as named by the query, and from `LIKELY` on above the text of rules. */
const [SURE, LIKELY, LEAST] = [0.85, 0.5, 0.3];
const [MOST, MOST_ABOVE_TEXT] = [12, 3];

export class Topics {
  readonly #names: Names;
  readonly #places: Place[];
  /** For each word, the number of places that have it in a name. */
  readonly #counts = new Map<string, number>();
  readonly #vocabulary: string[];

  constructor(names: Names) {
    this.#names = names;
    const { pages, tokens } = names.index;
    const defined = new Map<number, Map<number, string[]>>();
    for (const [token, ...places] of tokens) {
      for (const [page, passage] of places.filter(([, , weight]) => weight >= DEFINING)) {
        const section = pages[page]?.headings?.findLast(([start]) => start <= passage)?.[0] ?? 0;
        const sections = defined.get(page) ?? new Map<number, string[]>();
        defined.set(page, sections.set(section, [...(sections.get(section) ?? []), token]));
      }
    }
    this.#places = pages.flatMap((page, at) => (page.unlisted || page.rfc ? [] : placesOf(page, defined.get(at))));
    for (const { own } of this.#places) for (const word of own) this.#counts.set(word, this.#count(word) + 1);
    this.#vocabulary = [...new Set(this.#places.flatMap(({ own, above }) => [...own, ...above]))];
  }

  #count(word: string): number {
    return this.#counts.get(word) ?? 0;
  }

  #rarity(word: string, count = this.#count(word)): number {
    return (isFiller(word) ? 0.1 : 1) * Math.log(2 + this.#places.length / (count + 3));
  }

  /** The words of names, the most used first. */
  words(): string[] {
    return this.#vocabulary.toSorted((a, b) => this.#count(b) - this.#count(a));
  }

  find(query: Query): Hit[] {
    const terms = query.terms.flatMap((term) => term.split('_')).filter(Boolean);
    const forms = terms.map((term) => {
      const alike = this.#vocabulary.map((word) => [word, likeness(term, word, query.isEnglish)] as const);
      // Singular and plural are one to a heading.
      return new Map(
        alike.flatMap(([word, like]) => (like > 0 ? [[word, like >= 0.9 ? 0.7 + 0.3 * like : like]] : [])),
      );
    });
    const weights = forms.map((form, term) =>
      this.#rarity(
        terms[term] ?? '',
        [...form].reduce((sum, [word, like]) => sum + (like > 0.5 ? this.#count(word) : 0), 0),
      ),
    );
    const pieces = query.text.split(/\s+/);
    const signs = pieces.filter((piece) => !/[\p{L}\p{N}]/u.test(piece));
    // A word with signs around it is code, and so is sought where it is defined as code.
    const code = pieces.flatMap(
      (piece) => /^[^\p{L}\p{N}"“]+([\p{L}_]+)|^([\p{L}_]+)[(!]/u.exec(piece)?.slice(1) ?? [],
    );
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    const held = (words: string[]): number[] =>
      forms.map((form) => words.reduce((best, word) => Math.max(best, form.get(word) ?? 0), 0));

    const meritOf = ({ names, own, above, fame, isChapter, heading, tokens }: Place): number => {
      const inOwn = held(own);
      const hasSign = signs.some((sign) => tokens.includes(sign));
      if (!(hasSign || inOwn.some(Boolean)) || !query.phrases.every((phrase) => holdsPhrase(heading, phrase))) return 0;
      const inAbove = held(above);
      const fits = names.map(({ words, trust, isCompound }) => {
        const asked = held(words).reduce(
          (sum, like, term) =>
            sum + (weights[term] ?? 0) * Math.max(like, ELSEWHERE * (inOwn[term] ?? 0), ABOVE * (inAbove[term] ?? 0)),
          0,
        );
        let [said, whole] = [0, 0];
        for (const word of words) {
          const weight = this.#rarity(word);
          whole += weight;
          if (forms.some((form) => form.has(word))) said += weight;
        }
        const order = forms.map((form) => words.findIndex((word) => form.has(word))).filter((at) => at >= 0);
        const manner =
          (order.some((at, term) => at < (order[term - 1] ?? 0)) ? REORDERED : 1) *
          (isCompound && !query.text.includes('_') ? TAKEN_APART : 1);
        const fit = hasSign ? 1 : said && 0.4 + (0.6 * said) / whole;
        return trust * manner * (asked / total) ** 1.5 * fit;
      });
      const boost = hasSign ? 1.3 : code.some((word) => tokens.includes(word)) ? 1.5 : 1;
      return boost * Math.max(...fits) * (0.88 + 0.17 * fame + 0.03 * Number(isChapter));
    };

    return this.#places
      .map((place) => ({ place, merit: meritOf(place) }))
      .filter(({ merit }) => merit >= LEAST)
      .sort((a, b) => b.merit - a.merit)
      .slice(0, MOST)
      .map(({ place: { page, passage }, merit }, order) => {
        const isAboveText = order < MOST_ABOVE_TEXT && merit >= LIKELY;
        const floor = merit >= SURE ? RANKS.heading : RANKS.topic;
        const score = isAboveText
          ? floor + 40 * Math.min(merit, 1.2) - order / 100
          : RANKS.text + Math.min(95, 20 + 110 * merit);
        return { ...this.#names.passage(page, passage), score };
      });
  }
}
