/** The contents beside a page, and the pages before and after it. */

import type { Catalog, Page, Rfc, RfcCollection } from '../../catalog/model.ts';
import { SOURCE_FILES } from '../../catalog/routes.ts';
import { append } from '../../shared/collections.ts';
import type { NavItem, Source } from '../../sources/model.ts';
import type { Href } from '../html/context.ts';
import { ContentsTree } from './contents-tree.ts';
import type { NavNode } from './views.ts';

/** RFCs shown on each side of the current one. A page's weight must not grow with the collection. */
const NEARBY = 4;

export interface Position {
  previous?: Page;
  next?: Page;
  number?: string;
  /** The titles of the part and chapters that it is in. */
  trail: string[];
}

export class Navigation {
  readonly trees: ReadonlyMap<Source, ContentsTree>;
  readonly #catalog: Catalog;
  readonly #positions = new Map<Page, Position>();
  /** An RFC's further pages, by the path of their folder. */
  readonly #subpages = new Map<string, Page[]>();
  readonly #indexes = new Map<Rfc, number>();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
    this.trees = new Map(catalog.site.sources.map((source) => [source, new ContentsTree(catalog, source)]));
    for (const source of catalog.site.sources) this.#chain(this.#listed(source, source.nav, []));
    for (const { rfcs } of catalog.collections.values()) {
      this.#chain(rfcs.map(({ page }) => page));
      for (const [index, rfc] of rfcs.entries()) this.#indexes.set(rfc, index);
    }
    for (const page of catalog.pages.values()) {
      if (page.source.kind === 'rfcs' && page.document.role === 'aside')
        append(this.#subpages, this.#ownerPath(page), page);
    }
  }

  #ownerPath({ source, document }: Page): string {
    return `${source.mount}${document.address.split('/')[0]}.html`;
  }

  #listed(source: Source, items: NavItem[], above: string[]): Page[] {
    let trail = above;
    return items.flatMap((item) => {
      if (item.kind === 'part') trail = [...above, item.title];
      if (item.kind !== 'chapter') return [];
      const page = item.address === undefined ? undefined : this.#catalog.pages.get(source.mount + item.address);
      const isNew = page !== undefined && !this.#positions.has(page);
      if (isNew)
        this.#positions.set(page, {
          number: source.options.sectionLabels ? item.number : undefined,
          trail: item.number ? trail : above,
        });
      return [
        ...(isNew ? [page] : []),
        ...this.#listed(source, item.children, [...trail, item.title ?? page?.title ?? '']),
      ];
    });
  }

  #chain(pages: Page[]): void {
    pages.forEach((page, index) => {
      this.#positions.set(page, {
        trail: [],
        ...this.#positions.get(page),
        previous: pages[index - 1],
        next: pages[index + 1],
      });
    });
  }

  positionOf(page: Page): Position {
    const owner = page.document.role === 'aside' ? this.#catalog.pages.get(this.#ownerPath(page)) : undefined;
    return this.#positions.get(page) ?? { trail: [], previous: owner };
  }

  #rfcTree({ source, rfcs }: RfcCollection, current: string, href: Href): NavNode[] {
    const { strings, routes, pages } = this.#catalog;
    const link = (path: string, title: string, more: Partial<NavNode> = {}): NavNode => ({
      kind: 'chapter',
      title,
      href: href({ path }),
      current: path === current,
      children: [],
      ...more,
    });
    const part = (title: string, nodes: NavNode[]): NavNode[] =>
      nodes.length > 0 ? [{ kind: 'part', title, children: [] }, ...nodes] : [];
    const page = pages.get(current);
    const own = page?.rfc ?? (page && pages.get(this.#ownerPath(page))?.rfc);
    const index = own && this.#indexes.get(own);
    const nearby = index === undefined ? [] : rfcs.slice(Math.max(0, index - NEARBY), index + NEARBY + 1);
    const rfcNode = (rfc: Rfc): NavNode => {
      const children =
        rfc === own ? (this.#subpages.get(rfc.page.path) ?? []).map(({ path, title }) => link(path, title)) : [];
      return link(rfc.page.path, rfc.title, { number: String(rfc.number ?? '–'), open: true, children });
    };
    return [
      link(routes.free(source.mount + SOURCE_FILES.index), strings['rfc-index']),
      ...part(strings['rfc-nearby'], nearby.map(rfcNode)),
      ...part(strings['rfc-guides'], this.trees.get(source)?.beside(current, href) ?? []),
    ];
  }

  contents(source: Source, current: string, href: Href): NavNode[] {
    const collection = this.#catalog.collections.get(source);
    return collection
      ? this.#rfcTree(collection, current, href)
      : (this.trees.get(source)?.beside(current, href) ?? []);
  }
}
