/** What a page shows at the anchors that it once had. */

import type { Catalog, Destination, Page, Removal } from '../../catalog/model.ts';
import { unique } from '../../shared/collections.ts';
import { fill } from '../../shared/text.ts';
import type { Href } from '../html/context.ts';
import type { Anchor } from './views.ts';

export interface SignpostView extends Anchor {
  anchor: string;
  label: string;
  /** Whether it may take the anchor as its id. */
  isFree: boolean;
  /** Says that the content is gone. The link is then only an offer, which no script follows. */
  note?: { text: string; opening?: string };
}

export function nameOfDestination({ pages }: Catalog, to: Destination): string {
  if (typeof to === 'string') return to;
  const page = pages.get(to.path);
  const title = page?.title ?? to.path.replace(/\/index\.html$/, '/');
  const heading = page?.compiled.headings.find(({ id }) => id === to.fragment)?.text;
  if (heading) return heading === title ? title : `${title} › ${heading}`;
  return to.fragment ? `${title} (${to.fragment.replace(/^r-/, '')})` : title;
}

export function removalText({ strings }: Catalog, { title, date = '', release = '' }: Removal): string {
  return fill(strings[date ? 'gone-on' : release ? 'gone-in' : 'gone'], { title, date, release });
}

/** `page` is the one that the file at `path` shows, or is a copy of. */
export function signpostsAt(catalog: Catalog, path: string, href: Href, page?: Page): SignpostView[] {
  const taken = page && catalog.anchorsOf(page);
  const seen = new Set<string>();
  const all = unique([path, page?.path ?? path]).flatMap((each) => catalog.signposts.get(each) ?? []);
  return all.flatMap(({ anchor, label, to, gone }) => {
    if (seen.has(anchor)) return [];
    seen.add(anchor);
    const note = gone && { text: removalText(catalog, gone), opening: gone.opening };
    return [
      { anchor, label, note, isFree: !taken?.has(anchor), title: nameOfDestination(catalog, to), href: href(to) },
    ];
  });
}
