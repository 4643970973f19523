/** The contents beside a page, and the pages before and after it. */

import type { Catalog, Page, Rfc, RfcCollection } from '../../catalog/model.ts';
import { append } from '../../shared/collections.ts';
import type { NavItem, Source } from '../../sources/model.ts';
import { inFolderOf, ownFoldersOf } from '../../sources/proposals.ts';
import type { Href } from '../html/context.ts';
import { ContentsTree } from './contents-tree.ts';
import type { Detail } from './entries.ts';
import { wordingOf } from './rfc-wording.ts';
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
  /** An RFC's further pages. */
  readonly #subpages = new Map<Page, Page[]>();
  /** By the path of the folder of those. */
  readonly #owners = new Map<string, Page>();
  readonly #indexes = new Map<Rfc, number>();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
    this.trees = new Map(catalog.site.sources.map((source) => [source, new ContentsTree(catalog, source)]));
    for (const source of catalog.site.sources) this.#chain(this.#listed(source, source.nav, []));
    for (const { rfcs } of catalog.collections.values()) {
      const unlisted = rfcs.filter(({ page }) => page.document.role === 'rfc');
      this.#chain(unlisted.map(({ page }) => page));
      for (const [index, rfc] of rfcs.entries()) this.#indexes.set(rfc, index);
      for (const { page } of unlisted)
        for (const folder of ownFoldersOf(page.document)) this.#owners.set(page.source.mount + folder, page);
    }
    for (const page of catalog.pages.values()) {
      const owner = this.#ownerOf(page);
      if (owner) append(this.#subpages, owner, page);
    }
  }

  #ownerOf({ path, document }: Page): Page | undefined {
    return document.role === 'aside' ? inFolderOf(this.#owners, path) : undefined;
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
    return this.#positions.get(page) ?? { trail: [], previous: this.#ownerOf(page) };
  }

  #rfcTree({ source, rfcs, index: list }: RfcCollection, current: string, href: Href, detail: Detail): NavNode[] {
    const { strings, pages } = this.#catalog;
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
    const own = page?.rfc ?? (page && this.#ownerOf(page)?.rfc);
    const index = own && this.#indexes.get(own);
    const nearby = index === undefined ? [] : rfcs.slice(Math.max(0, index - NEARBY), index + NEARBY + 1);
    const rfcNode = (rfc: Rfc): NavNode => {
      const children =
        rfc === own ? (this.#subpages.get(rfc.page) ?? []).map(({ path, title }) => link(path, title)) : [];
      return link(rfc.page.path, rfc.title, { number: String(rfc.number ?? '–'), open: true, children });
    };
    const all = link(list, wordingOf(strings, this.#catalog.collections.get(source), 'rfc-index'));
    const chapters = this.trees.get(source)?.beside(current, href, detail) ?? [];
    if (source.kind === 'book') return [...chapters, { kind: 'separator', title: '', children: [] }, all];
    return [all, ...part(strings['rfc-nearby'], nearby.map(rfcNode)), ...part(strings['rfc-guides'], chapters)];
  }

  contents(source: Source, current: string, href: Href, detail: Detail): NavNode[] {
    const collection = this.#catalog.collections.get(source);
    return collection
      ? this.#rfcTree(collection, current, href, detail)
      : (this.trees.get(source)?.beside(current, href, detail) ?? []);
  }
}
