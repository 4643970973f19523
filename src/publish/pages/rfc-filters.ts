/** Chooses the filters of an index from what its proposals state. */
import type { Rfc } from '../../catalog/model.ts';
import type { Strings } from '../../shared/strings.ts';

export interface RfcFilter {
  /** Its parameter in the URL. */
  name: string;
  title: string;
  options: string[];
  /** For each row, the indexes of its options. */
  rows: number[][];
}

const { compare } = new Intl.Collator('en', { numeric: true });
/** Up to this many values make a usable menu, however few proposals share each. */
const FEW = 5;

export function filtersOf(rfcs: readonly Rfc[], strings: Strings): RfcFilter[] {
  const filters: RfcFilter[] = [];
  const add = (
    name: string,
    title: string,
    read: (rfc: Rfc) => readonly (string | null | undefined)[],
    isFacet = false,
  ): void => {
    const values = rfcs.map((rfc) => read(rfc).flatMap((value) => value || []));
    const options = [...new Set(values.flat())].sort(compare);
    if (name === 'year') options.reverse();
    const isUseless = options.length < 2 || (options.length > FEW && options.length > 0.8 * values.flat().length);
    if (options.length === 0 || ((isFacet || name === 'series') && isUseless)) return;
    filters.push({ name, title, options, rows: values.map((own) => own.map((value) => options.indexOf(value))) });
  };
  add('series', strings.series, ({ series }) => [series.prefix]);
  if (rfcs.some(({ status }) => status)) add('status', strings.status, ({ status }) => [status ?? 'unknown']);
  add('year', strings.year, ({ date }) => [date?.slice(0, 4)]);
  const taken = new Set(['q', 'sort', 'series', 'status', 'year']);
  for (const title of new Set(rfcs.flatMap(({ facets }) => Object.keys(facets)))) {
    let name = title.toLowerCase().replace(/\s+/g, '-');
    while (taken.has(name)) name += '_';
    taken.add(name);
    add(name, title, ({ facets }) => (Object.hasOwn(facets, title) && facets[title]) || [], true);
  }
  return filters;
}
