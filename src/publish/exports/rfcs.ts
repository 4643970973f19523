import type { Catalog, Rfc, RfcCollection } from '../../catalog/model.ts';
import { SOURCE_FILES } from '../../catalog/routes.ts';
import { compare } from '../../shared/collections.ts';
import { encodePath } from '../../shared/urls.ts';
import { absoluteHref, type RenderContext } from '../html/context.ts';
import { atomFeed } from './feed.ts';
import { jsonList } from './rules-json.ts';

export function rfcsJson({ rfcs }: RfcCollection, { relationsOf }: Catalog): Buffer {
  const numbers = (list: readonly Rfc[]): number[] => list.flatMap(({ number }) => number ?? []);
  const records = rfcs.map((rfc) => ({
    number: rfc.number,
    label: rfc.label,
    title: rfc.title,
    url: encodePath(rfc.page.document.address),
    status: rfc.status,
    statusDetail: rfc.statusDetail,
    date: rfc.date,
    authors: rfc.authors,
    abstract: rfc.abstract,
    features: rfc.features,
    supersedes: numbers(relationsOf(rfc).supersedes),
    supersededBy: numbers(relationsOf(rfc).supersededBy),
    requires: numbers(relationsOf(rfc).requires),
    requiredBy: numbers(relationsOf(rfc).requiredBy),
    cites: numbers(relationsOf(rfc).cites),
    citedBy: numbers(relationsOf(rfc).citedBy),
    rules: relationsOf(rfc).rules.map(({ id }) => id),
  }));
  return jsonList('rfcs', records);
}

const FEED_LENGTH = 100;

/** The newest RFCs. Atom needs a date for each entry, so one that has none is left out. */
export function rfcFeed({ source, rfcs, index }: RfcCollection, { catalog, address }: RenderContext): string {
  const url = (path: string): string => absoluteHref(address)({ path });
  const entries = rfcs.toReversed().flatMap((rfc) => {
    const { date, title, page, abstract, status } = rfc;
    return date
      ? [
          {
            title: `${rfc.label}: ${title}`,
            url: url(page.path),
            date,
            summary: abstract,
            category: status ?? undefined,
          },
        ]
      : [];
  });
  return atomFeed({
    title: source.title,
    author: catalog.site.title,
    url: url(catalog.routes.free(source.mount + SOURCE_FILES.feed)),
    pageUrl: url(index),
    entries: entries.sort((a, b) => compare(b.date, a.date)).slice(0, FEED_LENGTH),
  });
}
