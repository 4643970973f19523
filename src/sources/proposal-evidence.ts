/** Whether numbered files are proposals, or only chapters, lessons or releases. */
import type { Document, ProposalName, SourceKind } from './model.ts';
import { isSeriesName, seriesOfFolder } from './proposal-names.ts';

export interface Numbered {
  document: Document;
  name: ProposalName;
}

const FOR_PROPOSALS = /(?:^|[-_ /])(?:proposals?|rfcs?|decisions?|enhancements?|evolution)(?:$|[-_ /])/i;
const FOR_READING =
  /(?:^|\/)(?:guides?|tutorials?|chapters?|lessons?|exercises?|examples?|posts?|blog|news|releases?|changelogs?|migrations?|meetings?|minutes|errors?)$/i;
const PART_OF_A_TEXT =
  /^(?:ch|chap|chapter|part|sec|section|appendix|lesson|step|day|week|page|release|version|post)$/i;

const FIELD = /^(?:(?:current|rfc)[ _-])?(?:status|state|stage)$|^start[ _-]?date$|^(?:rfc[ _-]pr|proposal|deciders)$/i;
const FIELD_LINE = /^[ \t>*_|#+-]*([a-z][a-z -]{2,20}?)[*_ \t]*[:|]|^#{2,3} (status)\s*$/gim;

/** It states a status or the like near its top. */
export function hasHeader({ frontMatter, text }: Document): boolean {
  const keys = [...text.slice(0, 1500).matchAll(FIELD_LINE)].map(([, key, section]) => key ?? section ?? '');
  return [...Object.keys(frontMatter), ...keys].some((key) => FIELD.test(key));
}

/** For files of one folder with one prefix. At the top, the folder's name is the source's. */
export function judge(group: readonly Numbered[], kind: SourceKind, sourceName: string): 'yes' | 'no' | 'doubtful' {
  const { prefix, folder = '', status } = group[0]?.name ?? {};
  const headers = group.filter(({ document }) => hasHeader(document)).length;
  if (PART_OF_A_TEXT.test(prefix ?? '')) return 'no';
  if (FOR_READING.test(folder)) return headers === group.length ? 'doubtful' : 'no';

  const isPadded = (width: number): boolean =>
    group.some(({ name }) => name.digits.length >= width && name.digits.startsWith('0'));
  // A book numbers its own chapters, whatever the book is called.
  const place = folder || (kind === 'book' ? '' : sourceName);
  const isNamed = FOR_PROPOSALS.test(place) || seriesOfFolder(place) !== undefined;
  const isYears = group.every(({ name }) => /^(?:19[89]|20[0-4])\d$/.test(name.digits)) && !prefix;
  if (
    headers * 2 >= group.length &&
    (group.length > 1 || isPadded(3) || isNamed || status || isSeriesName(prefix ?? ''))
  )
    return 'yes';
  if (prefix) return isSeriesName(prefix) && (isNamed || group.length > 1) ? 'yes' : headers > 0 ? 'doubtful' : 'no';
  if (isYears && headers === 0 && !seriesOfFolder(folder)) return 'no';
  // Numbers from a tracker are large and not round, as no author numbers chapters.
  const isFromTracker = ({ name }: Numbered): boolean =>
    name.number > 2100 && name.number % 10 !== 0 && name.slug !== name.name;
  if (!isYears && group.filter(isFromTracker).length >= Math.max(2, group.length / 2)) return 'yes';
  if ((isNamed && (folder || isPadded(3))) || (status && isPadded(3)) || (kind !== 'book' && isPadded(4))) return 'yes';
  return headers > 0 ? 'doubtful' : 'no';
}
