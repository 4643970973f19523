/** What the build writes for search, and the browser reads. */
import { KEPT_SPACE } from './marked-text.ts';
import { ASSETS } from './urls.ts';

export const SEARCH_FOLDER = `${ASSETS}/search`;
export const EXACT_INDEX = `${SEARCH_FOLDER}/exact.js`;

/** RFCs share files of excerpts, since each has only its abstract there. */
const RFC_EXCERPT_FILES = 64;

/** The file with a page's excerpts. The browser works it out, as a list of hashes would not compress. */
export function excerptsPath(url: string, isRfc: boolean): string {
  const hash = [...url].reduce((sum, letter) => Math.imul(sum ^ letter.charCodeAt(0), 0x01000193) >>> 0, 0x811c9dc5);
  return `${SEARCH_FOLDER}/excerpts/${isRfc ? `rfc${(hash >>> 8) % RFC_EXCERPT_FILES}` : hash.toString(16)}.js`;
}

export const fullTextFolder = (collection: number, shard?: number): string =>
  `${SEARCH_FOLDER}/${collection}/${shard === undefined ? '' : `${shard}/`}`;

/** The files in the folder of a full-text index. Only a collection's first index has the engine. */
export const FULL_TEXT = {
  engine: 'engine.pagefind',
  contents: 'contents.pf_meta',
  words: (piece: string): string => `words/${piece}.pf_index`,
  phraseContents: 'positions/contents.pf_meta',
  positions: (piece: string): string => `positions/${piece}.pf_index`,
  records: (name: string): string => `fragment/${name}.pf_fragment`,
};
/** Each of them is gzipped, and starts with this. */
export const SIGNATURE = 'pagefind_dcd';

/** Data goes to the browser as a script, because a page that is read from disk cannot fetch. */
export const dataScript = (path: string, data: unknown): string =>
  `(self.rulepressData??={})[${JSON.stringify(path)}]=JSON.parse('${JSON.stringify(data).replace(/['\\]/g, '\\$&')}')`;

/** The same for `SE-0296`, `se296` and `SE #296`. */
export const labelKey = (label: string): string =>
  label
    .toLowerCase()
    .replace(/[\s#_\p{Pd}]+/gu, '')
    .replace(/(?<!\d)0+(?=\d)/, '');

/** A passage, how many pages link to it, and then by turns a name that it goes by and the votes for that name. */
export type Topic = [passage: number, links: number, ...names: (string | number)[]];

export interface ExactPage {
  /** As a URL from the site's root. */
  url: string;
  title: string;
  collection: number;
  /** The anchor of each passage; a rule's starts with `#`, in place of `r-`. */
  anchors?: string[];
  /** Each as the index of its passage, its text and its depth. */
  headings?: [number, string, number][];
  topics?: Topic[];
  productions?: string[];
  rfc?: { number: number | null; label: string; slug: string; features?: readonly string[] };
  /** Found by id and name only. */
  unlisted?: true;
}

/** A page, a passage of it, and how surely that defines the token. */
export type TokenPlace = [page: number, passage: number, weight: number];

/** From this weight on, a place defines its token and does not merely mention it. */
export const DEFINING = 30;

export interface ExactIndex {
  collections: { proposals: boolean; shards: number; language: string }[];
  pages: ExactPage[];
  tokens: [string, ...TokenPlace[]][];
  /** A former id, and the rule that it is now; `null` if it was retired. */
  former: [string, string | null][];
}

/** By anchor. */
export type Excerpts = Record<string, string>;

/**
 * A full-text record is its page's title, then for each passage its heading, its id and its text, with this between
 * them. Other spellings of its words may follow. Its URL is the page's, then each passage's anchor and last the record's own number, each after a `#`.
 */
export const FIELD_SEPARATOR = '¦';

const UNSPACED = String.raw`\u0E00-\u0EFF\u1000-\u109F\u1780-\u17FF\u3040-\u30FF\u3400-\u9FFF\uAC00-\uD7AF\uF900-\uFAFF\u{20000}-\u{2FFFF}`;
export const UNSPACED_RUN = new RegExp(`[${UNSPACED}]+`, 'gu');
const RUN_WITH_SIGNS = new RegExp(`[${UNSPACED}][${UNSPACED}\uFDD0-\uFDD3]*`, 'gu');
/** A space that the author wrote beside such a run. */
const OWN_SPACE = new RegExp(`(?<=[${UNSPACED}]) | (?=[${UNSPACED}])`, 'gu');
const ADDED_SPACE = new RegExp(
  `(?<=[${UNSPACED}]) | (?=[${UNSPACED}])|(?<=${KEPT_SPACE}|[${UNSPACED}][\uFDD0-\uFDD3]+) `,
  'gu',
);

/**
 * Chinese, Japanese, Korean, Thai, Lao, Khmer and Burmese are indexed letter by letter, each with its marks, so that
 * any run of them can be found.
 */
export const spaceOut = (text: string): string =>
  text.replace(RUN_WITH_SIGNS, (run) => `${run.replace(/[^\p{M}\uFDD0-\uFDD3]/gu, ' $&')} `);
/** Before `spaceOut`, for a text that is to be shown again. */
export const keepSpaces = (text: string): string =>
  text.search(UNSPACED_RUN) < 0 ? text : text.replace(OWN_SPACE, `${KEPT_SPACE} `);
export const closeUp = (text: string): string => text.replace(ADDED_SPACE, '').replaceAll(KEPT_SPACE, ' ');
