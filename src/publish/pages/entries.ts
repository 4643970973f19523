/** The content collections of a site. The loaders store all their entries; the command makes those that are asked for. */

import type { Catalog, Page } from '../../catalog/model.ts';
import type { Heading } from '../../markdown/compiled.ts';
import type { ChapterData, RfcData, RuleData } from './schemas.ts';

/** In the shape of Astro's store. */
export interface Entry<Data = Record<string, unknown>> {
  data: Data;
  rendered: { html: string; metadata: { headings: { depth: number; slug: string; text: string }[] } };
}

/** In a sketch, a hash stands for each body. Pages whose sketches are alike have the same bytes. */
export type Detail = 'whole' | 'sketch';

/** By id. */
type Collection<Data> = Map<string, (detail?: Detail) => Promise<Entry<Data>>>;

export interface Entries {
  chapters: Collection<ChapterData>;
  rfcs: Collection<RfcData>;
  rules: Collection<RuleData>;
}

export type CollectionName = keyof Entries;

/** A page's path in the site, which among several sources starts with its source's name, so no two are the same. */
export const entryId = ({ path }: Page): string => path.replace(/\.html$/, '');

/** A sketch needs none, as the hash of a page's body stands for its headings too. */
export const headingsIn = (catalog: Catalog, page: Page | undefined, detail: Detail = 'whole'): readonly Heading[] =>
  page && detail === 'whole' ? catalog.headingsOf(page) : [];

export function renderedPage(catalog: Catalog, page: Page, html: string, detail?: Detail): Entry['rendered'] {
  const headings = headingsIn(catalog, page, detail).map(({ depth, id, text }) => ({ depth, slug: id, text }));
  return { html, metadata: { headings } };
}
