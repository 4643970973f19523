/** The exact layer: ids, productions, tokens, RFC numbers, titles and feature names. */

import { memoised } from '../../../shared/collections.ts';
import { nearest } from '../../../shared/nearest.ts';
import { DEFINING, type ExactPage, labelKey } from '../../../shared/search-format.ts';
import type { ClientStrings } from '../../../shared/strings.ts';
import { fill } from '../../../shared/text.ts';
import { decode } from '../../../shared/urls.ts';
import { type Hit, RANKS } from './hit.ts';
import { type Found, idInQuery, type Names } from './names.ts';
import { partsOf } from './places.ts';
import { Topics } from './topics.ts';
import { fold, holdsPhrase, likeness, MOST_TEXTS, type Query } from './words.ts';

const MOST_BY_PREFIX = 30;
const ranked = (found: Found | undefined, score: number, remark?: string): Hit[] =>
  found ? [{ ...found, score, remark }] : [];
const compact = memoised((name) => fold(name).replace(/[\s_!-]+/g, ''), MOST_TEXTS);
const shortestFirst = (a: string, b: string): number => a.length - b.length;

interface Title {
  words: string[];
  text: string;
  page: ExactPage;
}

export class ExactLayer {
  readonly topics: Topics;
  readonly #names: Names;
  readonly #strings: ClientStrings;
  readonly #ids: string[];
  readonly #titles: Title[];

  constructor(names: Names, strings: ClientStrings) {
    this.#names = names;
    this.#strings = strings;
    this.#ids = names.ids();
    this.topics = new Topics(names);
    this.#titles = names.index.pages.flatMap((page) =>
      page.rfc && !page.unlisted
        ? [page.title, page.rfc.slug].map((text) => ({ words: partsOf(text), text, page }))
        : [],
    );
  }

  #rule(id: string, score: number, remark?: string): Hit[] {
    const today = this.#names.former.get(id);
    const past =
      today === undefined
        ? undefined
        : today === null
          ? this.#strings['search-retired']
          : fill(this.#strings['search-former'], { id });
    return ranked(this.#names.rule(id), score, remark ?? past);
  }

  #byId(text: string): Hit[] {
    const marked = idInQuery(decode(text));
    const id = marked ?? text;
    const wanted = id.toLowerCase();
    if (!/^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*$/u.test(id)) return [];
    const exact = this.#names.rule(id) ? [id] : this.#ids.filter((each) => each.toLowerCase() === wanted);
    // A bare word is a keyword before it is the id of a chapter.
    if (!marked && !id.includes('.')) return exact.flatMap((each) => this.#rule(each, RANKS.name));
    const others = this.#ids.filter((each) => !this.#names.former.has(each));
    const starting = others.filter((each) => each.toLowerCase().startsWith(wanted));
    const containing = id.includes('.')
      ? others.filter((each) => each.toLowerCase().includes(`.${wanted}`)).sort(shortestFirst)
      : [];
    const partial = [...starting, ...containing].slice(0, MOST_BY_PREFIX);
    return [
      ...exact.flatMap((each) => this.#rule(each, RANKS.exact + 50)),
      ...partial.flatMap((each, order) => this.#rule(each, RANKS.idPrefix + 50 - order)),
    ];
  }

  #byProduction(text: string): Hit[] {
    const name = /(?:#|^)(?:grammar|railroad)-(?:summary-)?(\S+)$/.exec(text)?.[1] ?? text;
    const wanted = compact(name);
    const looksLikeName = /\p{Lu}.*[\p{Lu}_]/u.test(name) && !name.includes(' ');
    return this.#names.productions.flatMap(([each, page]) => {
      const score =
        each === name
          ? RANKS.exact
          : compact(each) === wanted
            ? name.includes(' ')
              ? RANKS.mention
              : RANKS.name - 10
            : 0;
      const prefix = looksLikeName && each.startsWith(name) ? RANKS.mention + 50 - each.length : 0;
      return score || prefix ? ranked(this.#names.production(each, page), score || prefix) : [];
    });
  }

  #byToken({ text, terms }: Query): Hit[] {
    const { tokens, pages } = this.#names.index;
    const wanted = text.replace(/^`(.+)`$/, '$1').replace(/\s+/g, ' ');
    const exact = tokens.filter(([token]) => token === wanted);
    const loose =
      terms.length > 0
        ? tokens.filter(([token]) => token.toLowerCase().replace(/!$/, '') === wanted.toLowerCase().replace(/!$/, ''))
        : [];
    const hits = (exact.length > 0 ? exact : loose).flatMap(([, ...places]) => places);
    // Words that follow a sign are surely code, so to have them as typed says more than a heading with the words alone.
    const mentioned = /^[^\p{L}\p{N}\s]\p{L}+ \p{L}/u.test(wanted) ? RANKS.heading : RANKS.mention;
    return hits.flatMap(([page, passage, weight]) => {
      const floor = weight >= DEFINING ? RANKS.definition : mentioned;
      return pages[page]
        ? ranked(this.#names.passage(pages[page], passage), floor + (99 * weight) / (weight + 100))
        : [];
    });
  }

  #byProposal(text: string): Hit[] {
    const numbered =
      /^(?:rfc)?[\s#-]*0*(\d{1,5})$|^rfc[\s#-]*0*(\d{1,5})\b|(?:^|\/)0*(\d{1,5})-[a-z][\w-]*(?:\.\w+)?(?:#.*)?$|\/pull\/(\d+)/i.exec(
        text,
      );
    const number = numbered && Number(numbered.slice(1).find(Boolean));
    const label = labelKey(text);
    const isSure = !numbered?.[3] || /^\d{4}|\//.test(text);
    const wanted = compact(text.replace(/^#!?\[feature\((.*)\)\]$/, '$1'));
    return this.#names.index.pages.flatMap((page) => {
      if (!page.rfc) return [];
      if (page.rfc.number !== null && labelKey(page.rfc.label) === label)
        return ranked(this.#names.page(page), RANKS.exact + 20);
      if (isSure && number !== null && page.rfc.number === number)
        return ranked(this.#names.page(page), RANKS.exact + 10);
      const isNamed = [...(page.rfc.features ?? []), page.rfc.slug].some((name) => compact(name) === wanted);
      return isNamed ? ranked(this.#names.page(page), text.includes('_') ? RANKS.heading : RANKS.proposalName) : [];
    });
  }

  #byTitle(query: Query): Hit[] {
    const namesProposal = query.terms.length > 1 && query.terms.includes('rfc');
    const terms = query.terms
      .filter((term) => !namesProposal || term !== 'rfc')
      .flatMap((term) => term.split('_'))
      .filter(Boolean);
    if (terms.length === 0) return [];
    const proposals: Hit[] = [];
    for (const { words, text, page } of this.#titles) {
      const isMatch = (term: string, word: string, least: number): boolean =>
        likeness(term, word, query.isEnglish) >= least;
      if (
        !terms.every((term, index) =>
          words.some((word) => isMatch(term, word, index > 0 && index === terms.length - 1 ? 0.5 : 0.7)),
        )
      )
        continue;
      if (!query.phrases.every((phrase) => holdsPhrase(text, phrase))) continue;
      const coverage = words.filter((word) => terms.some((term) => isMatch(term, word, 0.7))).length / words.length;
      const isNamed = coverage === 1 || (terms.length > 1 && coverage >= 0.4);
      const floor = namesProposal
        ? RANKS.definition
        : coverage === 1
          ? RANKS.proposalName
          : isNamed
            ? RANKS.proposalTitle
            : RANKS.strongProposal;
      proposals.push(
        ...ranked(this.#names.page(page), floor + (terms.length > 2 && coverage === 1 ? 95 : 40 * coverage)),
      );
    }
    // Only the best few titles may stand above the text of the rules.
    const most = namesProposal ? 12 : 2;
    return [...new Map(proposals.sort((a, b) => a.score - b.score).map((hit) => [hit.url, hit])).values()]
      .sort((a, b) => b.score - a.score)
      .slice(0, 12)
      .map((hit, order) => (order < most ? hit : { ...hit, score: Math.min(hit.score, RANKS.text - 1 - order) }));
  }

  find(query: Query): Hit[] {
    const { text } = query;
    if (text === '') return [];
    return [
      ...this.#byId(text),
      ...this.#byProduction(text),
      ...this.#byToken(query),
      ...this.#byProposal(text),
      ...this.#byTitle(query),
      ...this.topics.find(query),
    ];
  }

  /** The ids and names that a query of one word may be a slip for. */
  suggest({ text }: Query): Hit[] {
    const word = idInQuery(decode(text)) ?? text;
    if (word.length < 4 || /\s/.test(word)) return [];
    const remark = this.#strings['search-suggestion'];
    const { pages, tokens } = this.#names.index;
    const named = new Map<string, () => Hit[]>();
    for (const page of pages)
      for (const name of page.rfc?.features ?? []) named.set(name, () => ranked(this.#names.page(page), 0));
    for (const id of this.#ids) named.set(id, () => this.#rule(id, 0));
    for (const [name, page] of this.#names.productions)
      named.set(name, () => ranked(this.#names.production(name, page), 0));
    for (const [token, [page = 0, passage = 0, weight = 0] = []] of tokens) {
      if (weight >= DEFINING)
        named.set(token, () => ranked(pages[page] && this.#names.passage(pages[page], passage), 0));
    }
    // Two letters in the wrong order count as two slips.
    const swaps = [...word.slice(1)]
      .map((letter, at) => word.slice(0, at) + letter + word[at] + word.slice(at + 2))
      .filter((each) => named.has(each));
    const near = new Set([...swaps, ...nearest(word, named.keys(), word.length < 10 ? 1 : word.length < 24 ? 2 : 3)]);
    return [...near].slice(0, 3).flatMap((name, order) =>
      (named.get(name)?.() ?? []).map((hit) => ({
        ...hit,
        score: RANKS.suggestion - order,
        remark: `${remark} ${name}`,
      })),
    );
  }
}
