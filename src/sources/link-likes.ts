/** What may be a link, by its look alone. */
import { unique } from '../shared/collections.ts';
import { isExternal, splitUrl } from '../shared/urls.ts';

const LIKE_A_LINK = /\][(:]\s{0,99}(?:<([^<>\n]{1,999})>|((?:[^\s()[\]]|\([^\s()]{0,99}\)){1,999}))/g;
const HREF = /\shref\s{0,9}=\s{0,9}(?:"([^"]{1,999})"|'([^']{1,999})'|([^\s>]{1,999}))/gi;

const matches = (text: string, pattern: RegExp): string[] =>
  Array.from(text.matchAll(pattern), ([, first, second, third]) => first ?? second ?? third ?? '');

export const hrefsIn = (text: string): string[] => matches(text, HREF);

/** The files that these URLs name, as written. */
export const pathsOf = (urls: readonly string[]): string[] =>
  unique(urls.map((url) => (isExternal(url) ? '' : splitUrl(url).path))).filter(Boolean);

export const likelyPaths = (text: string): string[] => pathsOf([...matches(text, LIKE_A_LINK), ...hrefsIn(text)]);
