/** Finds, from a book's own content, where each keyword and operator is defined. */
import { type Catalog, isProposalText, type Page } from '../../catalog/model.ts';
import { DEFINING } from '../../shared/search-format.ts';
import type { Target } from '../../shared/urls.ts';

export interface Evidence {
  page: Page;
  passage: number;
  weight: number;
}

const WEIGHTS = { index: 100, looseRow: 25, heading: 70, terminal: 60, ownId: 15, mention: 10 };
/** A page with this many rows of tokens and links is an index. */
const INDEX_ROWS = 4;
const LONGEST = 24;
const [MOST_PLACES, MOST_ON_A_PAGE, MOST_MENTIONS] = [8, 2, 3];

const isPunctuation = (token: string): boolean => !/[\p{L}\p{N}]/u.test(token);

export function passageFinder(catalog: Catalog): (target: Target) => Omit<Evidence, 'weight'> | undefined {
  const known = new Map<Page, Map<string, number>>();
  const anchorsOf = ({ compiled }: Page): Map<string, number> => {
    const anchors = new Map([['', compiled.passages.findIndex(({ text }) => text)]]);
    compiled.passages.forEach(({ anchor, opens, heading }, index) => {
      if (anchor) anchors.set(anchor, index);
      if (opens) anchors.set(compiled.headings[heading]?.id ?? '', index);
    });
    for (const { productions, passage } of compiled.grammar)
      for (const { name } of productions) anchors.set(`grammar-${name}`, passage);
    return anchors;
  };
  return ({ path, fragment = '' }) => {
    const page = catalog.pages.get(path);
    if (!page) return undefined;
    const anchors = known.get(page) ?? anchorsOf(page);
    known.set(page, anchors);
    return { page, passage: Math.max(0, anchors.get(fragment) ?? anchors.get('') ?? 0) };
  };
}

type Add = (token: string, page: Page, passage: number, weight: number) => void;

function weighText(page: Page, add: Add): void {
  const { passages, headings } = page.compiled;
  const isProposal = isProposalText(page);
  passages.forEach(({ codes, opens, heading, rule }, index) => {
    const inHeading = opens ? (headings[heading]?.codes ?? []) : [];
    // Full text finds an RFC's words; only operators need help.
    for (const code of isProposal ? codes.filter(isPunctuation) : codes) {
      const named = rule?.split('.').slice(-2).includes(code) ? WEIGHTS.ownId : 0;
      const weight = inHeading.includes(code)
        ? WEIGHTS.heading / Math.sqrt(inHeading.length)
        : named + WEIGHTS.mention / Math.sqrt(codes.length);
      add(code, page, index, isProposal ? weight / 100 : weight);
    }
  });
}

function weighGrammar(page: Page, add: Add): void {
  for (const { productions, passage } of page.compiled.grammar) {
    const best = new Map<string, number>();
    for (const { tokens } of productions) {
      const terminals = [...new Set(tokens.filter(({ type }) => type === 'terminal').map(({ text }) => text))];
      // The fewer terminals a production has, the more it is about each, and most of all about the first.
      terminals.forEach((token, index) => {
        const isLetter = /^[\p{L}\p{N}]$/u.test(token);
        const weight = (WEIGHTS.terminal * (index === 0 ? 1 : 0.8) * (isLetter ? 0.2 : 1)) / terminals.length ** 0.35;
        best.set(token, Math.max(best.get(token) ?? 0, weight));
      });
    }
    for (const [token, weight] of best) add(token, page, passage, weight);
  }
}

/** One place for each section: its strongest, with a little more weight for the others. */
function bySection(all: Evidence[]): Evidence[] {
  const sections = Map.groupBy(
    all.sort((a, b) => b.weight - a.weight),
    ({ page, passage }) => `${page.compiled.passages[passage]?.heading} ${page.path}`,
  );
  return [...sections.values()].flatMap(([first, second]) =>
    first ? [{ ...first, weight: first.weight + 0.5 * (second?.weight ?? 0) }] : [],
  );
}

function best(token: string, all: Evidence[]): Evidence[] {
  const sorted = bySection(all).sort((a, b) => b.weight - a.weight);
  const isDefined = (sorted[0]?.weight ?? 0) >= DEFINING;
  // Full text finds a word that is only mentioned, except one so short that it is likely an everyday word too.
  const isHardToFind =
    isPunctuation(token) ||
    (all.length > 1 && /^\p{L}{2,6}$|^[^\p{L}\s]+\p{L}{0,8}$|^[^\p{L}\s]?\p{L}+ \p{L}+$/u.test(token));
  if (!isDefined && !isHardToFind) return [];
  const counts = new Map<Page, number>();
  const spread = sorted.filter(
    ({ page }) => (counts.set(page, (counts.get(page) ?? 0) + 1).get(page) ?? 0) <= MOST_ON_A_PAGE,
  );
  const strong = spread.filter(({ weight }) => weight >= DEFINING).length;
  return spread.slice(0, isPunctuation(token) ? MOST_PLACES : Math.min(MOST_PLACES, Math.max(strong, MOST_MENTIONS)));
}

export function findTokens(catalog: Catalog): Map<string, Evidence[]> {
  const found = new Map<string, Map<object, Evidence>>();
  const add: Add = (token, page, passage, weight) => {
    const key = page.compiled.passages[passage];
    if (!token || token.length > LONGEST || !page.searchable || !key) return;
    const places = found.get(token) ?? new Map<object, Evidence>();
    found.set(token, places.set(key, { page, passage, weight: weight + (places.get(key)?.weight ?? 0) }));
  };
  const passageAt = passageFinder(catalog);
  for (const page of catalog.pages.values()) {
    weighText(page, add);
    weighGrammar(page, add);
    // An index says where its tokens are defined, even when it is itself left out of search.
    const { indexRows } = page.compiled;
    for (const { tokens, links } of isProposalText(page) ? [] : indexRows) {
      const places = links.flatMap((link) => {
        const destination = catalog.destinationsOf(page)[link];
        return (typeof destination === 'object' && passageAt(destination)) || [];
      });
      const weight = indexRows.length >= INDEX_ROWS ? WEIGHTS.index : WEIGHTS.looseRow;
      for (const token of tokens)
        for (const [order, place] of places.entries())
          add(token, place.page, place.passage, weight - Math.min(order, 10));
    }
  }
  return new Map(
    [...found]
      .map(([token, places]) => [token, best(token, [...places.values()])] as const)
      .filter(([, places]) => places.length > 0),
  );
}
