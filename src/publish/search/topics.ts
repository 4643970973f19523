/** Finds what a site calls each place of a book, apart from its heading, and how much it refers to it. */
import { stemmer } from 'stemmer';
import { type Catalog, isProposalText, type Page } from '../../catalog/model.ts';
import { memoised } from '../../shared/collections.ts';
import type { Topic } from '../../shared/search-format.ts';
import { passageFinder } from './tokens.ts';

/** A page that links with some words gives them one vote. */
const VOTES = { term: 2, formerHeading: 3 };
const MOST_NAMES = 8;
const MOST_WORDS = 4;

interface Mentions {
  referrers: Set<Page>;
  /** By the stems of a name. */
  votes: Map<string, [name: string, votes: number]>;
}

const plain = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}_]+/gu, ' ')
    .trim();

const stemsOf = memoised((name): string => name.split(' ').map(stemmer).join(' '));

const hasTopics = (page: Page | undefined): boolean => page?.searchable === true && !isProposalText(page);

export function findTopics(catalog: Catalog): Map<Page, Topic[]> {
  const found = new Map<Page, Map<number, Mentions>>();
  const passageAt = passageFinder(catalog);
  const note = (page: Page, passage: number, text: string, votes: number, from?: Page): void => {
    if (!hasTopics(page)) return;
    const places = found.get(page) ?? new Map<number, Mentions>();
    const place = places.get(passage) ?? { referrers: new Set(), votes: new Map() };
    found.set(page, places.set(passage, place));
    if (from) place.referrers.add(from);
    const { opens, heading = -1 } = page.compiled.passages[passage] ?? {};
    const name = plain(text);
    const key = stemsOf(name);
    // Every reader downloads these, so a name is left out if it only repeats the heading.
    if (opens && stemsOf(plain(page.compiled.headings[heading]?.text ?? '')) === key) return;
    if (!/\p{L}/u.test(name) || name.split(' ').length > MOST_WORDS || catalog.rules.has(text)) return;
    const [spelling = name, before = 0] = place.votes.get(key) ?? [];
    place.votes.set(key, [spelling, before + votes]);
  };

  for (const page of catalog.pages.values()) {
    const seen = new Set<string>();
    page.compiled.links.forEach(({ text }, link) => {
      const to = catalog.destinationsOf(page)[link];
      if (!text || typeof to !== 'object' || !hasTopics(catalog.pages.get(to.path))) return;
      const [place, key] = [passageAt(to), `${to.path}#${to.fragment} ${plain(text)}`];
      if (place && !seen.has(key)) note(place.page, place.passage, text, 1, page);
      seen.add(key);
    });
    page.compiled.passages.forEach(({ terms = [] }, passage) => {
      for (const term of terms) note(page, passage, term, VOTES.term);
    });
    for (const [former, fragment] of catalog.headingAliasesOf(page))
      note(page, passageAt({ path: page.path, fragment })?.passage ?? 0, former, VOTES.formerHeading);
  }
  for (const { label, to, gone } of [...catalog.signposts.values()].flat()) {
    const place = !gone && typeof to === 'object' && passageAt(to);
    if (place) note(place.page, place.passage, label, VOTES.formerHeading);
  }

  const topicOf = ([passage, { referrers, votes }]: [number, Mentions]): Topic => [
    passage,
    referrers.size,
    ...[...votes.values()]
      .sort((a, b) => b[1] - a[1])
      .slice(0, MOST_NAMES)
      .flat(),
  ];
  return new Map(
    [...found].map(([page, places]) => [
      page,
      [...places]
        .filter(([passage, { votes }]) => votes.size > 0 || page.compiled.passages[passage]?.opens)
        .sort((a, b) => a[0] - b[0])
        .map(topicOf),
    ]),
  );
}
