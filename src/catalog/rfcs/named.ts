/** The proposals that a mention in prose or a field of a header names. */
import type { Link } from '../../markdown/compiled.ts';
import { type Report, warning } from '../../system/diagnostics/diagnostic.ts';
import type { Page, Part, Rfc, RfcCollection, Series, Statement } from '../model.ts';
import { DEFAULT_PREFIX } from './series.ts';

const only = <Item>(items: readonly Item[] | undefined): Item | undefined =>
  items?.length === 1 ? items[0] : undefined;

const seriesNamed = ({ series }: RfcCollection, wanted: string): Series | undefined =>
  series.find(({ prefix }) => prefix.toUpperCase() === wanted.toUpperCase());

/** The proposal that "RFC 12" or "SE-0012" means on this page, where that is clear. */
export function mentionedRfc(
  { collections }: Part<'collections'>,
  page: Page,
  { url, qualifier, prefix = DEFAULT_PREFIX }: Link,
): Rfc | undefined {
  const isNamed = (collection: RfcCollection): boolean =>
    seriesNamed(collection, prefix) !== undefined &&
    (qualifier === undefined ||
      collection.source.title
        .toLowerCase()
        .split(/[\s:]+/)
        .includes(qualifier.toLowerCase()));
  const own = collections.get(page.source);
  const collection = own && isNamed(own) ? own : only([...collections.values()].filter(isNamed));
  const rfc = collection && only(seriesNamed(collection, prefix)?.byNumber.get(Number(url)));
  return rfc === page.rfc ? undefined : rfc;
}

const NAME = /(?<![\w.-])(?:([A-Z]{2,8})s?(?: ?#?|-)|([a-z]{2,8})-)?(\d{1,5})(-[a-z][\w-]*)?(?![\w-]|\.\d)/g;
/** Brackets hold a remark, unless they hold all that is said. */
const REMARK = /(?<=\d.*)\([^()]*\)|\b(?:sections?|parts?|chapters?|phases?|§) ?[\d.]+|\d{4}-\d\d-\d\d|https?:\S+/gi;

/** A bare number is in the series of the proposal that states it. One with another project's prefix is only shown. */
export function namedRfcs(statement: Statement, by: Rfc, collection: RfcCollection, report: Report): Rfc[] {
  return [...statement.text.slice(0, 2000).replace(REMARK, ' ').matchAll(NAME)].flatMap((match) => {
    const [whole, upper, lower, number = '', slug] = match;
    const prefix = upper ?? lower;
    const series = prefix ? seriesNamed(collection, prefix) : by.series;
    if (!series) return [];
    const sharing = series.byNumber.get(Number(number)) ?? [];
    const found = slug ? sharing.filter(({ page }) => page.document.proposal?.name.endsWith(number + slug)) : sharing;
    const name = prefix && series.prefix !== DEFAULT_PREFIX ? whole : `${series.prefix} ${number}${slug ?? ''}`;
    if (found.length === 0) report(warning('unknown-rfc', statement.place(), `there is no ${name}`));
    return found;
  });
}
