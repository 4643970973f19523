/** A source's contents as each page shows them. A page's weight must not grow with its book. */
import type { Catalog, Page } from '../../catalog/model.ts';
import { fill } from '../../shared/text.ts';
import { admitUrl } from '../../shared/url-gate.ts';
import type { NavItem, Source } from '../../sources/model.ts';
import { digest } from '../../system/hash.ts';
import { type Href, hrefFrom } from '../html/context.ts';
import type { Detail } from './entries.ts';
import type { NavNode } from './views.ts';

/** With more entries than this, a page shows only those around it, and the whole contents get a page of their own. */
const MOST_ENTRIES = 200;
/** Entries shown on each side of the page's own, and of each chapter that it is in. */
const AROUND = 12;

const sizeOf = (items: readonly NavItem[]): number =>
  items.reduce((sum, item) => sum + 1 + (item.kind === 'chapter' ? sizeOf(item.children) : 0), 0);

/** An entry's place in each list on the way to it. */
type Way = readonly number[];

const anchorOf = (way: Way): string => `entry-${way.map((index) => index + 1).join('-')}`;

export class ContentsTree {
  /** Where the whole contents are, if a page shows only a part. */
  readonly ownPage: string | undefined;
  readonly #catalog: Catalog;
  readonly #source: Source;
  readonly #ways = new Map<string, Way>();
  #key: string | undefined;

  constructor(catalog: Catalog, source: Source) {
    this.#catalog = catalog;
    this.#source = source;
    if (sizeOf(source.nav) <= MOST_ENTRIES) return;
    this.ownPage = catalog.routes.free(`${source.mount}contents.html`);
    this.#findWays(source.nav, []);
  }

  #findWays(items: readonly NavItem[], above: Way): void {
    items.forEach((item, index) => {
      if (item.kind !== 'chapter') return;
      const path = this.#pageOf(item)?.path;
      if (path !== undefined && !this.#ways.has(path)) this.#ways.set(path, [...above, index]);
      this.#findWays(item.children, [...above, index]);
    });
  }

  #pageOf({ address }: Extract<NavItem, { kind: 'chapter' }>): Page | undefined {
    return address === undefined ? undefined : this.#catalog.pages.get(this.#source.mount + address);
  }

  /** Without its children. */
  #node(item: NavItem, current: string, href: Href): NavNode {
    if (item.kind !== 'chapter')
      return { kind: item.kind, title: item.kind === 'part' ? item.title : '', children: [] };
    const page = this.#pageOf(item);
    return {
      kind: 'chapter',
      title: item.title || page?.title || '',
      number: this.#source.options.sectionLabels ? item.number : undefined,
      href: item.url ? admitUrl(item.url) : page && href({ path: page.path, fragment: item.section?.fragment }),
      current: page?.path === current && (item.section?.isFirst ?? true),
      children: [],
    };
  }

  #folded(items: readonly NavItem[], current: string, href: Href, depth: number): NavNode[] {
    const holdsCurrent = (node: NavNode): boolean => node.current === true || node.children.some(holdsCurrent);
    return items.map((item) => {
      const node = this.#node(item, current, href);
      if (item.kind !== 'chapter') return node;
      node.children = this.#folded(item.children, current, href, depth + 1);
      node.open = depth < this.#source.options.foldLevel || holdsCurrent(node);
      return node;
    });
  }

  /** `rest` is what is left of the way to the current page. Each stretch that is left out leads to the whole contents. */
  #near(items: readonly NavItem[], above: Way, rest: Way, current: string, href: Href): NavNode[] {
    const inWhole = (index: number) => href({ path: this.ownPage ?? '', fragment: anchorOf([...above, index]) });
    const gap = (count: number, index: number): NavNode[] => {
      const title = fill(this.#catalog.strings['contents-more'], { count });
      return count > 0 ? [{ kind: 'gap', title, href: inWhole(index), children: [] }] : [];
    };
    const start = Math.max(0, Math.min((rest[0] ?? 0) - AROUND, items.length - 2 * AROUND - 1));
    const end = Math.min(items.length, start + 2 * AROUND + 1);
    const shown = items.slice(start, end).map((item, offset): NavNode => {
      const [index, node] = [start + offset, this.#node(item, current, href)];
      if (item.kind !== 'chapter' || item.children.length === 0) return node;
      if (index !== rest[0]) return { ...node, href: node.href ?? inWhole(index) };
      return {
        ...node,
        open: true,
        children: this.#near(item.children, [...above, index], rest.slice(1), current, href),
      };
    });
    return [...gap(start, Math.max(0, start - AROUND)), ...shown, ...gap(items.length - end, end)];
  }

  /** In a sketch, a hash stands for contents that are shown whole, as they differ only by the page that shows them. */
  beside(current: string, href: Href, detail: Detail): NavNode[] {
    const { nav } = this.#source;
    if (this.ownPage === undefined && detail === 'sketch' && nav.length > 0) {
      this.#key ??= digest(JSON.stringify(this.#folded(nav, '', hrefFrom(''), 0)));
      return [{ kind: 'part', title: `${this.#key} ${current} ${href({ path: '' })}`, children: [] }];
    }
    if (this.ownPage === undefined) return this.#folded(nav, current, href, 0);
    return this.#near(nav, [], this.#ways.get(current) ?? [], current, href);
  }

  /** Every entry, each with an anchor. */
  whole(href: Href, items: readonly NavItem[] = this.#source.nav, above: Way = []): NavNode[] {
    return items.map((item, index) => ({
      ...this.#node(item, '', href),
      id: anchorOf([...above, index]),
      children: item.kind === 'chapter' ? this.whole(href, item.children, [...above, index]) : [],
    }));
  }
}
