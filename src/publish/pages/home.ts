import type { Page } from '../../catalog/model.ts';
import { SITE_FILES, SOURCE_FILES } from '../../catalog/routes.ts';
import { fill } from '../../shared/text.ts';
import type { Source } from '../../sources/model.ts';
import { collectionsOf } from '../../sources/model.ts';
import type { Href } from '../html/context.ts';
import { entryId } from './entries.ts';
import type { Publisher } from './publisher.ts';
import { fullTitle } from './rfc-pages.ts';
import { wordingOf } from './rfc-wording.ts';
import type { Shelf, View } from './views.ts';

const SAMPLE = 8;

function shelfOf(source: Source, publisher: Publisher, href: Href): Shelf {
  const { pages, strings, collections } = publisher.context.catalog;
  const own = [...pages.values()].filter((page) => page.source === source);
  const rules = own.reduce((sum, { compiled }) => sum + compiled.rules.length, 0);
  const rfcs = collections.get(source)?.rfcs;
  const fact = (noun: 'rfcs' | 'pages' | 'rules', amount: number): string[] =>
    amount > 1
      ? [
          fill(noun === 'rfcs' ? wordingOf(strings, collections.get(source), 'rfcs-count') : strings[`${noun}-count`], {
            count: amount,
          }),
        ]
      : [];
  const chapters = publisher.navigation
    .contents(source, '', href, 'whole')
    .flatMap(({ title, href }) => (href ? [{ title, href }] : []));
  const newest = rfcs
    ?.slice(-SAMPLE)
    .reverse()
    .map((rfc) => ({ title: fullTitle(rfc), href: href({ path: rfc.page.path }) }));
  return {
    title: source.title,
    href: href({ path: source.mount + SOURCE_FILES.index }),
    description: source.description,
    facts: [rfcs ? fact('rfcs', rfcs.length) : fact('pages', own.length), fact('rules', rules)].flat(),
    sample: newest ?? chapters.slice(0, SAMPLE),
  };
}

/** The page at the root of a site of several sources. */
export function addHome(introduction: Page | undefined, publisher: Publisher): void {
  const { catalog } = publisher.context;
  const { title, description } = catalog.site;
  const view = (href: Href): View => ({
    route: 'home',
    title,
    description,
    introduction: introduction && entryId(introduction),
    collections: collectionsOf(catalog.site).map((source) => shelfOf(source, publisher, href)),
  });
  publisher.page({ path: SITE_FILES.home, title, shows: introduction && [introduction], outline: [], view });
}
