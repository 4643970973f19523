/** The releases of a site's ledgers, and what is shown of each. */

import { destinationOfId } from '../../catalog/ledger/former-ids.ts';
import { type ReleaseChanges, releaseChanges } from '../../catalog/ledger/history.ts';
import type { Release } from '../../catalog/ledger/lock.ts';
import type { Catalog } from '../../catalog/model.ts';
import { compare } from '../../shared/collections.ts';
import { fill } from '../../shared/text.ts';
import type { Href } from '../html/context.ts';
import type { Detail } from './entries.ts';
import type { ChangedRule, ReleaseView } from './history-views.ts';
import { shownDate, wordsOf } from './timelines.ts';

export interface ListedRelease extends Release {
  /** Its anchor in the overview. */
  id: string;
  title: string;
  path: string;
  /** Within its own ledger. */
  previous?: ListedRelease;
  next?: ListedRelease;
  changes(): ReleaseChanges;
}

/** Newest first. The entries of a lock are not read until a release is asked for its changes. */
export function listReleases({ ledgers, site, routes }: Catalog): ListedRelease[] {
  const ids = new Set<string>();
  const all = ledgers.flatMap(({ lock, mount }) => {
    const owner = ledgers.length > 1 ? site.sources.find((source) => source.mount === mount)?.title : undefined;
    let known: ReleaseChanges[] | undefined;
    const listed = lock.releases.map((release, index): ListedRelease => {
      const { label } = release;
      // `v1/2` and `v1-2` ask for one anchor. The earlier keeps it, for it may have been published.
      const anchor = `release-${mount}${label}`.replace(/[\s/]+/g, '-');
      let id = anchor;
      for (let step = 1; ids.has(id); step++) id = `${anchor}~${step}`;
      ids.add(id);
      const changes = (): ReleaseChanges => {
        known ??= releaseChanges(lock).reverse();
        return known[index] as ReleaseChanges;
      };
      return {
        ...release,
        id,
        title: owner ? `${owner} ${label}` : label,
        path: routes.release(mount, label),
        changes,
      };
    });
    for (const [index, release] of listed.entries())
      Object.assign(release, { previous: listed[index - 1], next: listed[index + 1] });
    return listed.reverse();
  });
  return all.sort((a, b) => compare(b.date, a.date));
}

/** With `sizes`, the rules are only counted. */
export function releaseView(
  catalog: Catalog,
  release: ListedRelease,
  href: Href,
  detail: Detail | 'sizes',
): ReleaseView {
  const { strings, routes } = catalog;
  const { isFirst, diff } = release.changes();
  const rule = (id: string): ChangedRule => ({
    title: id,
    href: href(destinationOfId(catalog, id) ?? { path: routes.permalinkFile(id) }),
  });
  const group = <Item>(title: string, items: Item[], show: (item: Item, detail: Detail) => ChangedRule) => ({
    title,
    size: items.length,
    rules: detail === 'sizes' ? [] : items.map((item) => show(item, detail)),
  });
  const groups = [
    group(strings.reworded, diff.reworded, ({ id, before, after }, how) => ({
      ...rule(id),
      words: wordsOf(before, after, how),
    })),
    group(strings.added, isFirst ? [] : diff.added, rule),
    group(strings.removed, diff.removed, rule),
    group(strings.renamed, diff.renamed, ({ from, to }) => ({ ...rule(to), from })),
    group(strings['moved-rules'], diff.moved, ({ id, from, to }) => ({ ...rule(id), from, to })),
  ].filter(({ size }) => size > 0);
  const nothing = groups.length === 0 ? strings['no-changes'] : undefined;
  const remark = isFirst ? fill(strings['first-release'], { count: diff.added.length }) : nothing;
  const { id, title, path } = release;
  return { id, title, href: href({ path }), date: shownDate(release), remark, groups };
}
