/** The page and the feed of what each labelled release changed. */

import { destinationOfId } from '../../catalog/ledger/former-ids.ts';
import { type ReleaseChanges, releaseChanges } from '../../catalog/ledger/history.ts';
import { wordDiff } from '../../catalog/ledger/word-diff.ts';
import type { Catalog, Ledger } from '../../catalog/model.ts';
import { SITE_FILES } from '../../catalog/routes.ts';
import { compare } from '../../shared/collections.ts';
import { fill, shorten } from '../../shared/text.ts';
import { atomFeed } from '../exports/feed.ts';
import { absoluteHref, type Href } from '../html/context.ts';
import { releaseAnchor } from '../html/rule.ts';
import type { ChangedRule, ReleaseView } from './history-views.ts';
import { hasReleases, type Publisher } from './publisher.ts';

function releaseView(
  catalog: Catalog,
  ledger: Ledger,
  { label, date, isFirst, diff }: ReleaseChanges,
  href: Href,
): ReleaseView {
  const { strings, site, ledgers } = catalog;
  const rule = (id: string): ChangedRule => ({
    title: id,
    href: href(destinationOfId(catalog, id) ?? { path: catalog.routes.permalinkFile(id) }),
  });
  const groups = [
    {
      title: strings.reworded,
      rules: diff.reworded.map(({ id, before, after }) => ({ ...rule(id), words: wordDiff(before, after) })),
    },
    { title: strings.added, rules: isFirst ? [] : diff.added.map(rule) },
    { title: strings.removed, rules: diff.removed.map(rule) },
    { title: strings.renamed, rules: diff.renamed.map(({ from, to }) => ({ ...rule(to), from })) },
    { title: strings['moved-rules'], rules: diff.moved.map(({ id, from, to }) => ({ ...rule(id), from, to })) },
  ].filter(({ rules }) => rules.length > 0);
  const owner = ledgers.length > 1 ? site.sources.find(({ mount }) => mount === ledger.mount)?.title : undefined;
  const nothing = groups.length === 0 ? strings['no-changes'] : undefined;
  const remark = isFirst ? fill(strings['first-release'], { count: diff.added.length }) : nothing;
  return { id: releaseAnchor(ledger, label), title: owner ? `${owner} ${label}` : label, date, remark, groups };
}

export function addChanges(publisher: Publisher): void {
  const { catalog, address } = publisher.context;
  if (!hasReleases(catalog)) return;
  const { routes, strings, site } = catalog;
  const [path, feedPath] = [routes.free(SITE_FILES.changes), routes.free(SITE_FILES.changesFeed)];
  const href = publisher.hrefFor(path);
  let known: ReleaseView[] | undefined;
  const releases = (): ReleaseView[] => {
    known ??= catalog.ledgers
      .flatMap((ledger) => releaseChanges(ledger.lock).map((release) => releaseView(catalog, ledger, release, href)))
      .sort((a, b) => compare(b.date, a.date));
    return known;
  };
  const title = `${strings.changes} - ${site.title}`;
  const feed = { title, href: href({ path: feedPath }) };
  publisher.page({ path, title: strings.changes, feed, view: () => ({ route: 'changes', releases: releases() }) });

  const url = absoluteHref(address);
  const entryOf = ({ id, title, date, remark, groups }: ReleaseView) => {
    const lists = groups.map(
      (group) =>
        `${group.title} (${group.rules.length}): ${shorten(group.rules.map((rule) => rule.title).join(', '), 400)}`,
    );
    return { title, date, url: url({ path, fragment: id }), summary: [remark, ...lists].filter(Boolean).join('\n') };
  };
  const make = (): string =>
    atomFeed({
      title,
      author: site.title,
      url: url({ path: feedPath }),
      pageUrl: url({ path }),
      entries: releases().map(entryOf),
    });
  publisher.outputs.set(feedPath, { make });
}
