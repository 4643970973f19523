/** What a page shows at the anchors that it once had. */
import type { Catalog, Destination, Page } from '../../catalog/model.ts';
import type { Href } from '../html/context.ts';
import type { Anchor } from './views.ts';

export interface SignpostView extends Anchor {
  anchor: string;
  label: string;
  /** Whether it may take the anchor as its id. */
  isFree: boolean;
}

export function nameOfDestination({ pages }: Catalog, to: Destination): string {
  if (typeof to === 'string') return to;
  const title = pages.get(to.path)?.title ?? to.path.replace(/\/index\.html$/, '/');
  return to.fragment ? `${title} (${to.fragment.replace(/^r-/, '')})` : title;
}

/** `page` is the one that the file at `path` shows, or is a copy of. */
export function signpostsAt(catalog: Catalog, path: string, href: Href, page?: Page): SignpostView[] {
  const taken = page && catalog.anchorsOf(page);
  const seen = new Set<string>();
  return (catalog.signposts.get(page?.path ?? path) ?? []).flatMap(({ anchor, label, to }) => {
    if (seen.has(anchor)) return [];
    seen.add(anchor);
    return [{ anchor, label, isFree: !taken?.has(anchor), title: nameOfDestination(catalog, to), href: href(to) }];
  });
}
