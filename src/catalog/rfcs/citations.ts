/** How RFCs relate to each other and to rules. */

import { append, listsOf } from '../../shared/collections.ts';
import { decode } from '../../shared/urls.ts';
import type { Report } from '../../system/diagnostics/diagnostic.ts';
import { checkCitedId } from '../ledger/former-ids.ts';
import type { Destination, Ids, Page, Part, Rfc, RfcCollection, Rule } from '../model.ts';
import type { Suggester } from '../rules/suggester.ts';
import { namedRfcs } from './named.ts';
import { DEFAULT_PREFIX } from './series.ts';
import { stated } from './statements.ts';

const bare = (url: string): string => url.replace(/^(?:https?:)?\/\/(?:www\.)?|\.git\/?$|\/+$/gi, '').toLowerCase();

/** Recognises the URLs of a collection's repository and of its published book. */
function urlReader({ source, rfcs, series }: RfcCollection): (url: string) => Rfc | undefined {
  const { repository, publishedUrl } = source.options;
  const home = repository && bare(repository).replace(/\/(?:-\/)?tree\/.*/, '');
  const pages = home?.replace(/^(github|gitlab)\.com\/([^/]+)/, '$2.$1.io');
  const prefixes = [home, pages, publishedUrl?.includes('//') ? bare(publishedUrl) : undefined].flatMap((each) =>
    each ? [`${each}/`] : [],
  );
  // A name that is only a number could be anyone's.
  const byName = new Map(
    rfcs.flatMap((rfc) => {
      const name = rfc.page.document.proposal?.name.toLowerCase() ?? '';
      return /\D/.test(name) ? [[name, rfc] as const] : [];
    }),
  );
  // Only RFCs take the number of their pull request.
  const byNumber = series.find(({ prefix }) => prefix === DEFAULT_PREFIX)?.byNumber;
  return (url) => {
    const address = bare(url.replace(/[?#].*/s, ''));
    const name = decode(/([^/]*?)(?:\/(?:readme|index))?(?:\.(?:md|markdown|html))?$/.exec(address)?.[1] ?? '');
    const prefix = prefixes.find((each) => address.startsWith(each));
    // Where the collection does not say where it lives, only a file's whole name is evidence enough.
    if (!prefix) return prefixes.length === 0 && !/^rfc-?\d+$/.test(name) ? byName.get(name) : undefined;
    const number = /^(?:(?:pulls?|issues|(?:-\/)?merge_requests)\/)?(\d+)(?:\/|$)/.exec(
      address.slice(prefix.length),
    )?.[1];
    return byName.get(name) ?? byNumber?.get(Number(number ?? /^\d{4,5}(?=-)/.exec(name)?.[0]))?.[0];
  };
}

/** Pairs, each kept once, that can be looked up from either side. */
class Relation<From, To> {
  readonly forward = new Map<From, To[]>();
  readonly backward = new Map<To, From[]>();

  add(from: From, to: To): void {
    if (Object.is(from, to) || this.forward.get(from)?.includes(to)) return;
    append(this.forward, from, to);
    append(this.backward, to, from);
  }
}

interface Relations {
  supersedes: Relation<Rfc, Rfc>;
  requires: Relation<Rfc, Rfc>;
  cites: Relation<Rfc, Rfc>;
  specifiedIn: Relation<Rfc, Rule>;
}

function applyStatements(
  catalog: Ids,
  collection: RfcCollection,
  { supersedes, requires, specifiedIn }: Relations,
  suggester: Suggester,
  report: Report,
): void {
  for (const rfc of collection.rfcs) {
    const named = (meaning: 'supersedes' | 'superseded-by' | 'requires'): Rfc[] =>
      stated(rfc.statements, meaning).flatMap((statement) => namedRfcs(statement, rfc, collection, report));
    for (const older of named('supersedes')) supersedes.add(rfc, older);
    for (const newer of named('superseded-by')) supersedes.add(newer, rfc);
    for (const needed of named('requires')) requires.add(rfc, needed);
    // A collection that is built without its specification has no rules to check against.
    for (const statement of catalog.rules.size > 0 ? stated(rfc.statements, 'rules') : []) {
      for (const id of statement.text.split(/[\s,;[\]]+/).filter((word) => word && word !== 'and')) {
        const rule = checkCitedId(catalog, id, statement.place, suggester, report);
        if (rule) specifiedIn.add(rfc, rule);
      }
    }
  }
}

export function relateRfcs(
  catalog: Ids & Part<'collections' | 'pages' | 'destinationsOf'>,
  suggester: Suggester,
  report: Report,
): Part<'relationsOf' | 'rfcsOf'> {
  const collections = [...catalog.collections.values()];
  const relations: Relations = {
    supersedes: new Relation(),
    requires: new Relation(),
    cites: new Relation(),
    specifiedIn: new Relation(),
  };
  const { supersedes, requires, cites, specifiedIn } = relations;
  for (const collection of collections) applyStatements(catalog, collection, relations, suggester, report);

  const readers = new Map(collections.map((collection) => [collection.source, urlReader(collection)]));
  const rfcAt = (page: Page, destination: Destination): Rfc | undefined => {
    const { pages } = catalog;
    if (typeof destination === 'object') {
      // `../text/0001-x.md` works on GitHub, and leaves the published book.
      const name = destination.path.slice(destination.path.lastIndexOf('/') + 1);
      return (pages.get(destination.path) ?? pages.get(page.source.mount + name))?.rfc;
    }
    if (!/\/[a-z_-]{0,9}\d/i.test(destination)) return undefined;
    return (
      readers.get(page.source)?.(destination) ??
      readers
        .values()
        .map((read) => read(destination))
        .find(Boolean)
    );
  };

  for (const page of collections.length > 0 ? catalog.pages.values() : []) {
    catalog.destinationsOf(page).forEach((destination, index) => {
      const cited = destination ? rfcAt(page, destination) : undefined;
      if (!cited || cited === page.rfc) return;
      const rule = catalog.rules.get(page.compiled.passages[page.compiled.links[index]?.passage ?? 0]?.rule ?? '');
      if (rule && !page.rfc) specifiedIn.add(cited, rule);
      if (page.rfc) cites.add(page.rfc, cited);
    });
  }
  return {
    rfcsOf: listsOf(specifiedIn.backward),
    relationsOf: (rfc) => ({
      supersedes: supersedes.forward.get(rfc) ?? [],
      supersededBy: supersedes.backward.get(rfc) ?? [],
      requires: requires.forward.get(rfc) ?? [],
      requiredBy: requires.backward.get(rfc) ?? [],
      cites: cites.forward.get(rfc) ?? [],
      citedBy: cites.backward.get(rfc) ?? [],
      rules: specifiedIn.forward.get(rfc) ?? [],
    }),
  };
}
