/** The pages and the feed of what each labelled release changed. */

import { SITE_FILES } from '../../catalog/routes.ts';
import { fill, shorten } from '../../shared/text.ts';
import { atomFeed, type FeedEntry } from '../exports/feed.ts';
import { absoluteHref, type Href } from '../html/context.ts';
import type { Detail } from './entries.ts';
import type { HistoryView } from './history-views.ts';
import { hasReleases, type Publisher } from './publisher.ts';
import { type ListedRelease, listReleases, releaseView } from './releases.ts';
import { addTimelines } from './timelines.ts';

/** With more releases than this, the overview only counts their changes. */
const MOST_IN_FULL = 5;
const MOST_IN_FEED = 30;

export function addChanges(publisher: Publisher): void {
  const { catalog, address } = publisher.context;
  if (!hasReleases(catalog)) return;
  const { routes, strings, site } = catalog;
  const [path, feedPath] = [routes.free(SITE_FILES.changes), routes.free(SITE_FILES.changesFeed)];
  const releases = listReleases(catalog);
  const title = `${strings.changes} - ${site.title}`;
  const feedFrom = (page: string) => ({ title, href: publisher.hrefFor(page)({ path: feedPath }) });

  const isBrief = releases.length > MOST_IN_FULL;
  const overview = (href: Href, detail: Detail): HistoryView => ({
    route: 'changes',
    kind: 'overview',
    isBrief,
    releases: releases.map((release) => releaseView(catalog, release, href, isBrief ? 'sizes' : detail)),
  });
  publisher.page({ path, title: strings.changes, feed: feedFrom(path), view: overview });

  for (const release of releases) {
    const heading = fill(strings['changes-in'], { release: release.title });
    const view = (href: Href, detail: Detail): HistoryView => {
      const link = (to?: ListedRelease) => to && { title: to.title, href: href({ path: to.path }) };
      return {
        route: 'changes',
        kind: 'release',
        heading,
        release: releaseView(catalog, release, href, detail),
        overview: href({ path, fragment: release.id }),
        previous: link(release.previous),
        next: link(release.next),
      };
    };
    publisher.page({ path: release.path, title: heading, feed: feedFrom(release.path), view });
  }
  addTimelines(publisher);

  const url = absoluteHref(address);
  const entryOf = (release: ListedRelease): FeedEntry => {
    const { remark, groups } = releaseView(catalog, release, url, 'sketch');
    const lists = groups.map(
      (group) => `${group.title} (${group.size}): ${shorten(group.rules.map((rule) => rule.title).join(', '), 400)}`,
    );
    const summary = [remark, ...lists].filter(Boolean).join('\n');
    // The URL is also the entry's id, by which a feed reader knows what it has seen.
    return { title: release.title, date: release.date, url: url({ path, fragment: release.id }), summary };
  };
  const make = (): string =>
    atomFeed({
      title,
      author: site.title,
      url: url({ path: feedPath }),
      pageUrl: url({ path }),
      entries: releases.slice(0, MOST_IN_FEED).map(entryOf),
    });
  publisher.outputs.set(feedPath, { make });
}
