/** The full-text layer: Pagefind proposes records, and these are checked and ranked by their own text. */
import { type Hit, RANKS } from './hit.ts';
import type { Names } from './names.ts';
import type { Candidate, Pagefind, Section, TextRecord } from './pagefind.ts';
import { holdsPhrase, isStemmedAsEnglish, type Match, matchesIn, type Query, strengths } from './words.ts';

/** Records to download for each hit that is wanted. A rule's is small, and an RFC's is not. */
const RECORDS = { current: 1.5, proposals: 0.4 };
const PARTIAL_RECORDS = 6;

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / (values.length || 1);

/** The shortest stretch that has every term that the text has at all: how dense it is, and where it starts. */
function closestWindow(matches: Match[]): { density: number; start: number } {
  const wanted = new Set(matches.map(({ term }) => term)).size;
  const latest = new Map<number, Match>();
  let best = { density: 0, start: 0 };
  for (const match of matches) {
    latest.set(match.term, match);
    if (latest.size < wanted) continue;
    const first = [...latest.values()].reduce((a, b) => (b.position < a.position ? b : a));
    const density =
      Math.min(1, wanted / (match.position - first.position + 1)) *
      mean([...latest.values()].map(({ strength }) => strength));
    if (density > best.density) best = { density, start: first.start };
  }
  return best;
}

interface Judged {
  section: Section;
  /** From 0 to 1. */
  quality: number;
  found: number[];
  start: number;
}

function judge(section: Section, inTitle: number[], query: Query): Judged {
  const matches = matchesIn(section.text, query);
  const inText = strengths(matches, query);
  const inHeading = strengths(matchesIn(section.heading, query), query);
  const inId = strengths(matchesIn(section.id, query), query);
  const inLastSegment = strengths(matchesIn(section.id.split('.').at(-1) ?? '', query), query);
  const inName = inHeading.map((strength, term) => Math.max(strength, inId[term] ?? 0));
  const found = inText.map((strength, term) => Math.max(strength, inName[term] ?? 0, inTitle[term] ?? 0));
  const { density, start } = closestWindow(matches);
  const closeness = Math.sqrt(density) * mean(inText) ** 2;
  const quality =
    0.25 * mean(found) + 0.35 * closeness + 0.25 * mean(inName) + 0.1 * mean(inLastSegment) + 0.05 * mean(inTitle);
  return { section, quality, found, start };
}

function hitOf(record: TextRecord, typed: Query, names: Names): (Omit<Hit, 'score'> & { quality: number }) | undefined {
  const page = names.pageAt(record.page);
  const language = names.index.collections[page?.collection ?? 0]?.language ?? '';
  const query = { ...typed, isEnglish: isStemmedAsEnglish(language) };
  const inTitle = strengths(matchesIn(record.title, query), query);
  const judged = record.sections.map((section) => judge(section, inTitle, query));
  const hasAllTerms = query.terms.every((_, term) => judged.some(({ found }) => found[term]));
  const hasPhrases = ({ section }: Judged): boolean =>
    query.phrases.every((phrase) => holdsPhrase(section.text, phrase) || holdsPhrase(section.heading, phrase));
  const [best] = judged.filter(hasPhrases).sort((a, b) => b.quality - a.quality);
  if (!page || !best || !hasAllTerms) return undefined;
  const { anchor, heading, id, marked } = best.section;
  // An RFC's header makes no excerpt, so its abstract is shown.
  const isHeader = page.rfc && !anchor && best.section === record.sections[0];
  const found = names.page(page);
  const url = anchor ? `${page.url}#${anchor}` : page.url;
  return {
    ...found,
    url,
    section: heading,
    name: id || found.name,
    text: (!isHeader && marked) || undefined,
    quality: best.quality,
  };
}

export interface TextHits {
  hits: Hit[];
  more: boolean;
}

export class FullTextLayer {
  readonly #pagefind: Pagefind;
  readonly #names: Names;

  constructor(pagefind: Pagefind, names: Names) {
    this.#pagefind = pagefind;
    this.#names = names;
  }

  async #rank(candidates: Candidate[], query: Query, scoreOf: (merit: number) => number): Promise<Hit[]> {
    const top = candidates[0]?.score || 1;
    const records = await Promise.all(candidates.map(({ load }) => load()));
    return records.flatMap((record, index) => {
      const hit = hitOf(record, query, this.#names);
      return hit ? [{ ...hit, score: scoreOf(0.7 * hit.quality + (0.3 * (candidates[index]?.score ?? 0)) / top) }] : [];
    });
  }

  /** Rules that lack one word of a longer query. A word that the site does not have at all is not given up. */
  async #partial(query: Query, collections: number[], everywhere: number[]): Promise<Hit[]> {
    const narrowed = (terms: string[]): Query => ({ ...query, terms });
    const exists = async (term: string): Promise<boolean> => {
      const inCurrent = await this.#pagefind.search(narrowed([term]), collections);
      const [candidate] = inCurrent.length > 0 ? inCurrent : await this.#pagefind.search(narrowed([term]), everywhere);
      return candidate !== undefined && hitOf(await candidate.load(), narrowed([term]), this.#names) !== undefined;
    };
    if ((await Promise.all(query.terms.map(exists))).includes(false)) return [];
    const found = await Promise.all(
      query.terms.map(async (dropped) => {
        const rest = narrowed(query.terms.filter((term) => term !== dropped));
        const candidates = await this.#pagefind.search(rest, collections);
        // The fewer records have the remaining words, the more those words say.
        return this.#rank(
          candidates.slice(0, PARTIAL_RECORDS),
          rest,
          (merit) => RANKS.partialText + 45 * merit + 25 / Math.sqrt(candidates.length),
        );
      }),
    );
    return found.flat();
  }

  async find(query: Query, only: number | undefined, wanted: number): Promise<TextHits> {
    const tier = (proposals: boolean): number[] =>
      this.#names.index.collections.flatMap((each, index) =>
        each.shards > 0 && each.proposals === proposals && (only ?? index) === index ? [index] : [],
      );
    const [ownLimit, proposalLimit] = [RECORDS.current * wanted, RECORDS.proposals * wanted];
    const current = await this.#pagefind.search(query, tier(false));
    const rules = await this.#rank(current.slice(0, ownLimit), query, (merit) => RANKS.text + 99 * merit);
    // Every rule ranks above every proposal's text, so with enough rules the proposals can wait.
    if (rules.length > wanted) return { hits: rules, more: true };
    const proposals = await this.#pagefind.search(query, tier(true));
    const sections = await this.#rank(
      proposals.slice(0, proposalLimit),
      query,
      (merit) => (merit > 0.7 ? RANKS.strongProposal : RANKS.proposalText) + 49 * merit,
    );
    const mayRelax = rules.length < 3 && query.terms.length > 2 && query.terms.length < 9 && query.phrases.length === 0;
    const partial = mayRelax && tier(false).length > 0 ? await this.#partial(query, tier(false), tier(true)) : [];
    const more =
      (rules.length > 0 && current.length > ownLimit) || (sections.length > 0 && proposals.length > proposalLimit);
    return { hits: [...rules, ...partial, ...sections], more };
  }
}
