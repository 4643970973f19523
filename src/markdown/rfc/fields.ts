/** The names that projects give to an RFC's metadata. */

import { memoised } from '../../shared/collections.ts';

export type Meaning =
  | 'title'
  | 'date'
  | 'status'
  | 'feature'
  | 'supersedes'
  | 'superseded-by'
  | 'requires'
  | 'rules'
  | 'abstract'
  | 'authors'
  | 'updated'
  /** Known as a header field, and only shown. */
  | 'other'
  /** Meant for another site generator, and not shown. */
  | 'layout';

const MEANINGS: [Meaning, RegExp][] = [
  ['title', /^title$/],
  [
    'date',
    /^(?:(?:start|creation|created|rfc|proposal|decision) )?date$|^(?:created|started)(?: on| at)?$|^date (?:started|created)$/,
  ],
  ['status', /^(?:(?:rfc|current|proposal|decision) )?(?:status|stage|state)$/],
  ['feature', /^features?(?: names?| gate| flag)?$/],
  ['supersedes', /^(?:super[sc]edes|replaces|obsoletes)$/],
  ['superseded-by', /^(?:super[sc]eded|replaced|obsoleted) by$|^superseding (?:proposal|rfc)$/],
  ['requires', /^(?:requires|depends on)$/],
  ['rules', /^rules?$|^specified in$/],
  ['abstract', /^(?:abstract|description)$/],
  ['authors', /^(?:co ?|original )?authors?$|^(?:proposed|written|authored|submitted) by$/],
  ['updated', /^(?:last )?(?:updated|modified)$/],
  ['other', /\b(?:prs?|pull requests?|issues?)$/],
  [
    'other',
    /^(?:deciders|decision makers|reviewers?|review manager|owners?|sponsors?|champions?|discussions?(?: to)?)$/,
  ],
  ['layout', /^(?:format|layout|slug|id|permalink|weight|(?:sidebar|hide|pagination|toc|custom edit|nav)\b.*)$/],
];

/** `Start Date`, `start-date` and `startDate` are one key. */
export const plainKey = memoised((key): string =>
  key
    .replace(/([a-z])([A-Z][a-z])/g, '$1 $2')
    .replace(/\(s\)/g, 's')
    .replace(/[\s_#*-]+/g, ' ')
    .trim()
    .toLowerCase(),
);

export const meaningOf = memoised(
  (key): Meaning | undefined => MEANINGS.find(([, pattern]) => pattern.test(plainKey(key)))?.[0],
);

export const isRelation = (meaning: Meaning | undefined): boolean =>
  meaning === 'supersedes' || meaning === 'superseded-by' || meaning === 'requires';

const FACETS: [string, RegExp][] = [
  ['Type', /^(?:(?:proposal|rfc) )?(?:type|kind)$/],
  ['Category', /^categor(?:y|ies)$/],
  ['Team', /^(?:(?:relevant|owning|responsible) )?(?:teams?|sig|working groups?)$/],
  ['Version', /^(?:(?:target|release|python) )?versions?$|^(?:target )?release$|^(?:latest )?milestone$/],
  ['Tags', /^(?:tags?|labels|keywords)$/],
  ['Topic', /^topics?$/],
  ['Area', /^(?:areas?|domain)$/],
  ['Component', /^components?$/],
  ['Layer', /^layer$/],
  ['Track', /^track$/],
  ['Stage', /^stage$/],
];

/** The name under which an index filters by a field. */
export const facetOf = memoised(
  (key): string | undefined => FACETS.find(([, pattern]) => pattern.test(plainKey(key)))?.[0],
);

const UNFILLED =
  /\b(?:fill (?:me|this) in|leave this empty|to be (?:filled|assigned|determined))|\byyyy\b|^\(?(?:tb[acd]|todo|x{3,}|\?+)\)?$|^<[^<>]*>$|#(?:0{4,}|[xn?]{3,})(?!\w)/i;

/** A template's text that nobody replaced. */
export function isPlaceholder(text: string, urls: readonly string[] = []): boolean {
  const real = urls.filter((url) => !/\/(?:0{3,}|[xn]{3,})\/?$/i.test(url));
  if (real.length > 0) return false;
  return urls.length > 0 || UNFILLED.test(text) || /\/0{4}\/?$/.test(text);
}

export const isAbsent = (text: string): boolean => /^\(?(?:n\/?a|none|null|~|-+|–|—|)\)?\.?$/i.test(text.trim());
