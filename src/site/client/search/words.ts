/** How a query's words are matched in a text. Pagefind is more lenient, so its hits are checked with this. */
import { stemmer } from 'stemmer';
import { memoised } from '../../../shared/collections.ts';
import { UNSPACED_RUN } from '../../../shared/search-format.ts';
import { fold, SILENT } from '../../../shared/spelling.ts';

export { fold };

const WORD = new RegExp(String.raw`[\p{L}\p{M}\p{N}_][\p{L}\p{M}\p{N}_${SILENT}]*`, 'gu');

const isUnspaced = (text: string): boolean => text >= '\u0E00' && text.search(UNSPACED_RUN) === 0;

export interface Word {
  text: string;
  start: number;
  end: number;
  /** Words that are parts of one name, such as `non_exhaustive`, share a position with it. */
  position: number;
}

/** The words of a text, and the parts of those that are written with underscores or in camel case. */
export function wordsIn(text: string): Word[] {
  const words: Word[] = [];
  let position = 0;
  const add = (word: string, start: number): void =>
    void words.push({ text: fold(word), start, end: start + word.length, position });
  for (const { 0: run, index } of text.matchAll(WORD)) {
    const pieces = /[^\0-\u0DFF]/.test(run) ? run.replace(UNSPACED_RUN, '\0$&\0').split('\0').filter(Boolean) : [run];
    let start = index;
    for (const piece of pieces) {
      add(piece, start);
      if (/_|\p{Ll}\p{Lu}|\p{Lu}\p{Lu}\p{Ll}/u.test(piece)) {
        for (const part of piece.matchAll(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[^\p{Lu}_]+/gu)) add(part[0], start + part.index);
      }
      start += piece.length;
      position++;
    }
  }
  return words;
}

/** Enough for all the names of a large site, which every key press goes through. */
export const MOST_TEXTS = 50_000;
const stemOf = memoised(stemmer, MOST_TEXTS);
const knownWordsIn = memoised(wordsIn, MOST_TEXTS);

export interface Query {
  /** As typed, without outer spaces. */
  text: string;
  /** Folded, and each only once. */
  terms: string[];
  /** Quoted phrases, and runs of a script that is written without spaces. */
  phrases: string[];
  /** False if the site's language has endings that the English stemmer does not know. */
  isEnglish: boolean;
}

export const isStemmedAsEnglish = (language: string): boolean => /^(?:en|zh|ja|ko|th)\b|^$/i.test(language);

export function parseQuery(typed: string, language: string): Query {
  const text = typed.trim().slice(0, 300).toWellFormed();
  const whole = wordsIn(text).filter((word, index, all) => word.position !== all[index - 1]?.position);
  const terms = [...new Set(whole.map((word) => word.text).filter((word) => /[^_]/.test(word)))].slice(0, 12);
  const quoted = [...text.matchAll(/["“”]([^"“”]*[\p{L}\p{N}][^"“”]*)["“”]/gu)].map(([, phrase = '']) => phrase);
  return {
    text,
    terms,
    phrases: [...quoted, ...terms.filter((term) => isUnspaced(term) && term.length > 1)],
    isEnglish: isStemmedAsEnglish(language),
  };
}

const [SHORTEST_STEM, LONGEST_AFFIX, AKIN] = [3, 4, 0.4];

/**
 * Pagefind has the stemmers of other languages, and does not lend them. So this asks only whether it can have taken
 * two words for one: they differ by short endings, or by a short prefix such as the Arabic article.
 */
function mayShareStem(term: string, word: string): boolean {
  const [short = '', long = ''] = [term, word]
    .map((each) => each.replaceAll('ß', 'ss'))
    .sort((a, b) => a.length - b.length);
  const stem = short.slice(
    0,
    Math.max(SHORTEST_STEM, Math.min(long.length - LONGEST_AFFIX, Math.ceil(long.length / 2))),
  );
  if (short.length < SHORTEST_STEM || long.length - short.length > Math.max(LONGEST_AFFIX, short.length)) return false;
  return long.startsWith(stem) || long.slice(0, short.length + LONGEST_AFFIX).includes(short);
}

/** 1 for the same word, a little less for another form of it, less again for a longer word, and 0 for any other. */
export function likeness(term: string, word: string, isEnglish: boolean): number {
  if (word === term) return 1;
  if (isUnspaced(term)) return Number(word.includes(term));
  const otherwise = !isEnglish && mayShareStem(term, word) ? AKIN : 0;
  if (word[0] !== term[0]) return otherwise;
  if (stemOf(word) === stemOf(term)) return 0.9;
  if (word.startsWith(term) || (stemOf(term).length > 3 && word.startsWith(stemOf(term)))) return 0.5;
  const shared = Math.max(4, term.length - 3, word.length - 3);
  return !isEnglish && term.slice(0, shared) === word.slice(0, shared) ? 0.7 : otherwise;
}

export interface Match extends Word {
  term: number;
  strength: number;
}

export function matchesIn(text: string, { terms, isEnglish }: Query): Match[] {
  const matches: Match[] = [];
  for (const word of knownWordsIn(text)) {
    terms.forEach((wanted, term) => {
      const strength = likeness(wanted, word.text, isEnglish);
      if (strength === 0) return;
      const start = isUnspaced(wanted) ? word.start + word.text.indexOf(wanted) : word.start;
      matches.push({ ...word, start, end: isUnspaced(wanted) ? start + wanted.length : word.end, term, strength });
    });
  }
  return matches;
}

/** The strongest match of each term. */
export function strengths(matches: Match[], { terms }: Query): number[] {
  const best = terms.map(() => 0);
  for (const { term, strength } of matches) best[term] = Math.max(best[term] ?? 0, strength);
  return best;
}

const comparable = (text: string): string =>
  fold(text)
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, ' ')
    .replace(/ ?([^\0-\u2FFF]|[\u0E00-\u0EFF\u1000-\u109F\u1780-\u17FF]) ?/g, '$1')
    .trim();

export function holdsPhrase(text: string, phrase: string): boolean {
  const wanted = comparable(phrase);
  return ` ${comparable(text)} `.includes(
    `${isUnspaced(wanted) ? '' : ' '}${wanted}${isUnspaced(wanted.slice(-1)) ? '' : ' '}`,
  );
}

/** Where to highlight, in order and without overlaps. A query of punctuation is marked as it stands. */
export function rangesIn(text: string, query: Query): [start: number, end: number][] {
  const ranges: [number, number][] = [];
  const { length } = query.text;
  if (query.terms.length === 0) {
    for (let at = length > 0 ? text.indexOf(query.text) : -1; at >= 0; at = text.indexOf(query.text, at + length))
      ranges.push([at, at + length]);
  }
  const matches = matchesIn(text, query);
  const best = strengths(matches, query);
  for (const { start, end, strength, term } of matches) {
    const isNoise =
      (strength < 0.7 && (query.terms[term]?.length ?? 0) < 3) || (strength === AKIN && best[term] !== AKIN);
    if (!isNoise && start >= (ranges.at(-1)?.[1] ?? 0)) ranges.push([start, end]);
  }
  return ranges;
}
