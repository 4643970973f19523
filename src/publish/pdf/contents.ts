/** What a PDF holds, and in which order. */

import type { Catalog, Page } from '../../catalog/model.ts';
import { SITE_FILES } from '../../catalog/routes.ts';
import type { NavItem, Source } from '../../sources/model.ts';
import { ownHeading } from '../pages/chapters.ts';
import { Navigation } from '../pages/navigation.ts';

/** A line of the contents, and a bookmark. */
export interface Entry {
  kind: 'source' | 'part' | 'chapter' | 'section';
  title: string;
  number?: string;
  /** Of the element that it leads to. */
  id?: string;
  page?: Page;
  source?: Source;
  children: Entry[];
}

export const flattened = (entries: Entry[]): Entry[] => entries.flatMap((each) => [each, ...flattened(each.children)]);

/** On the site, the site's title stands above it. */
export const isUntitledHome = (page: Page): boolean => page.document.role === 'home' && ownHeading(page) !== undefined;

/** The listed chapters, then the proposals with their further pages, then whatever else is published. */
function entriesOf(source: Source, catalog: Catalog, navigation: Navigation): Entry[] {
  const left = new Set(catalog.pages.values().filter((page) => page.source === source));
  left.delete(catalog.pages.get(SITE_FILES.notFound) as Page);
  const further = Map.groupBy(left, (page) => page.document.role === 'aside' && navigation.positionOf(page).previous);
  const take = (page: Page | undefined, title?: string): Entry[] => {
    if (!page || !left.delete(page)) return [];
    const number = navigation.positionOf(page).number?.replace(/\.$/, '');
    const own = source.kind === 'book' && number ? number : page.rfc?.label;
    const name = isUntitledHome(page) ? catalog.site.title : page.title;
    return [{ kind: 'chapter', title: title ?? name, number: own, page, children: [] }];
  };
  const listed = (items: NavItem[]): Entry[] => {
    const top: Entry[] = [];
    let into = top;
    for (const item of items) {
      if (item.kind === 'separator') into = top;
      else if (item.kind === 'part') {
        into = [];
        top.push({ kind: 'part', title: item.title, children: into });
      } else {
        const page = item.address === undefined ? undefined : catalog.pages.get(source.mount + item.address);
        const [entry = { kind: 'chapter' as const, title: item.title ?? '' }] = take(
          page,
          page?.rfc ? undefined : item.title,
        );
        into.push({ ...entry, children: listed(item.children) });
      }
    }
    return top.filter(({ page, children }) => page || children.length > 0);
  };
  const proposal = (page: Page): Entry[] =>
    take(page).map((entry) => ({ ...entry, children: (further.get(page) ?? []).flatMap((each) => take(each)) }));
  return [
    ...listed(source.nav),
    ...(catalog.collections.get(source)?.rfcs ?? []).flatMap(({ page }) => proposal(page)),
    ...[...left].flatMap((page) => take(page)),
  ];
}

/** Of several sources, each is an entry that holds its own. */
export function contentsOf(catalog: Catalog): Entry[] {
  const navigation = new Navigation(catalog);
  return catalog.site.sources.flatMap((source, index): Entry[] => {
    const children = entriesOf(source, catalog, navigation);
    return source.mount
      ? [{ kind: 'source', title: source.title, id: `rp:source-${index}`, source, children }]
      : children;
  });
}

/** Gives each chapter its id, and two levels of its headings. */
export function withSections(
  entries: Entry[],
  catalog: Catalog,
  idOf: (page: Page, anchor?: string) => string | undefined,
): Entry[] {
  return entries.map((entry) => {
    const { page } = entry;
    const children = withSections(entry.children, catalog, idOf);
    if (!page) return { ...entry, children };
    const headings = catalog
      .headingsOf(page)
      .filter(({ depth, text }, index) => text && (index > 0 || (text !== page.title && (depth > 1 || page.rfc))));
    const top = headings.reduce((least, { depth }) => Math.min(least, depth), 6);
    const sections: Entry[] = [];
    let parent: Entry | undefined;
    for (const { id, text, depth } of headings) {
      const section: Entry = { kind: 'section', title: text, id: idOf(page, id), children: [] };
      if (depth <= top + 1) ((depth > top && parent?.children) || sections).push(section);
      if (depth === top) parent = section;
    }
    return { ...entry, id: idOf(page), children: [...sections, ...children] };
  });
}
