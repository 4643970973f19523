/** The exact layer of search: ids, names, tokens, numbers and titles, in one small file. */

import { fateOf } from '../../catalog/ledger/former-ids.ts';
import { type Catalog, isProposalText, type Page } from '../../catalog/model.ts';
import { markedBelowHeading } from '../../markdown/compiled.ts';
import { CODE_START, markLines, proseOf } from '../../shared/marked-text.ts';
import {
  dataScript,
  EXACT_INDEX,
  type ExactIndex,
  type ExactPage,
  type Excerpts,
  excerptsPath,
} from '../../shared/search-format.ts';
import { packIndex } from '../../shared/search-packing.ts';
import { shorten } from '../../shared/text.ts';
import { encodePath } from '../../shared/urls.ts';
import { collectionsOf } from '../../sources/model.ts';
import { digest } from '../../system/hash.ts';
import type { Outputs } from '../output.ts';
import { holdsProposals, languageOf, shardsOf } from './shards.ts';
import { findTokens } from './tokens.ts';
import { findTopics } from './topics.ts';

const EXCERPT = 180;

/** The passages that the index names: all of a chapter's, but of an RFC only those in `wanted`. */
function listedPassages(page: Page, wanted: ReadonlySet<number> | undefined): number[] {
  return page.compiled.passages.flatMap(({ rule }, index) =>
    !isProposalText(page) || rule || wanted?.has(index) ? [index] : [],
  );
}

function exactPage(catalog: Catalog, page: Page, listed: number[]): ExactPage {
  const { compiled, rfc, searchable } = page;
  const passages = listed.flatMap((index) => compiled.passages[index] ?? []);
  const slug = page.document.proposal?.slug ?? '';
  const productions = compiled.grammar.flatMap((block) => block.productions.map(({ name }) => name));
  const headings = passages.flatMap(({ opens, heading }, index): [number, string, number][] =>
    opens ? [[index, compiled.headings[heading]?.text ?? '', compiled.headings[heading]?.depth ?? 1]] : [],
  );
  return {
    url: encodePath(page.path),
    title: page.title,
    collection: collectionsOf(catalog.site).indexOf(page.source),
    anchors: passages.length > 0 ? passages.map(({ rule, anchor = '' }) => (rule ? `#${rule}` : anchor)) : undefined,
    headings: searchable && headings.length > 0 ? headings : undefined,
    productions: productions.length > 0 ? productions : undefined,
    rfc: rfc && {
      number: rfc.number,
      label: rfc.label,
      slug,
      features: rfc.features.length > 0 ? rfc.features : undefined,
    },
    unlisted: searchable ? undefined : true,
  };
}

function exactIndex(catalog: Catalog, pages: Page[]): ExactIndex {
  const tokens = findTokens(catalog);
  const topics = findTopics(catalog);
  const wanted = Map.groupBy([...tokens.values()].flat(), ({ page }) => page);
  const listed = new Map(
    pages.map((page) => [page, listedPassages(page, new Set(wanted.get(page)?.map(({ passage }) => passage)))]),
  );
  const numbers = new Map(pages.map((page, index) => [page, index]));
  const listedAt = (page: Page, passage: number): number =>
    isProposalText(page) ? (listed.get(page)?.indexOf(passage) ?? 0) : passage;
  return {
    collections: collectionsOf(catalog.site).map((source) => ({
      proposals: holdsProposals(
        source,
        pages.filter((page) => page.source === source),
      ),
      shards: shardsOf(pages.filter((page) => page.source === source)).length,
      language: languageOf(source),
    })),
    pages: pages.map((page) => ({ ...exactPage(catalog, page, listed.get(page) ?? []), topics: topics.get(page) })),
    tokens: [...tokens].map(([token, places]) => [
      token,
      ...places
        .filter(({ page }) => numbers.has(page))
        .map(({ page, passage, weight }): [number, number, number] => [
          numbers.get(page) ?? 0,
          listedAt(page, passage),
          Math.round(weight),
        ]),
    ]),
    former: [...catalog.formerIds.keys()].map((id) => [id, fateOf(catalog, id)?.rule?.id ?? null]),
  };
}

function excerptsOf({ path, compiled, rfc, source, document }: Page): [string, string][] {
  const url = encodePath(path);
  const { passages } = compiled;
  const body = (index: number): string => markedBelowHeading(passages[index] ?? { text: '', opens: false });
  // A heading with no prose of its own is shown with the prose that follows it.
  const excerpt = (index: number): string => {
    const near = passages[index]?.opens || !body(index) ? [index, index + 1, index + 2].map(body) : [body(index)];
    return shorten(markLines(near.map(proseOf).find(Boolean) ?? near.find(Boolean) ?? ''), EXCERPT);
  };
  const own = passages.flatMap(({ anchor, rule }, index): [string, string][] =>
    anchor && (rule || !isProposalText({ source, document })) ? [[`${url}#${anchor}`, excerpt(index)]] : [],
  );
  const productions = compiled.grammar
    .flatMap((block) => block.productions)
    .map(({ name, tokens }): [string, string] => [
      `${url}#grammar-${name}`,
      CODE_START + shorten(tokens.map(({ type, text }) => (type === 'footnote' ? '' : text)).join(''), EXCERPT),
    ]);
  return [[url, rfc ? shorten(rfc.abstract, EXCERPT) : excerpt(0)], ...own, ...productions];
}

export function addExactIndex(outputs: Outputs, catalog: Catalog): void {
  const pages = [...catalog.pages.values()].filter(({ document }) => document.role !== 'home');
  outputs.set(EXACT_INDEX, { make: () => dataScript(EXACT_INDEX, packIndex(exactIndex(catalog, pages))) });
  const byFile = Map.groupBy(pages, ({ path, rfc }) => excerptsPath(encodePath(path), rfc !== undefined));
  for (const [path, sharing] of byFile) {
    outputs.set(path, {
      key: async () =>
        digest(JSON.stringify(sharing.map((page) => [page.path, page.key, isProposalText(page), page.rfc?.abstract]))),
      make: () => dataScript(path, Object.fromEntries(sharing.flatMap(excerptsOf)) satisfies Excerpts),
    });
  }
}
