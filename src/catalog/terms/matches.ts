/** Finds the names of terms in a block of prose. */
import { opensSentence } from '../../shared/text.ts';
import type { Name } from './vocabulary.ts';
import { fold, isAbbreviation, TOKEN, wordsOf } from './words.ts';

export interface Match {
  start: number;
  end: number;
  name: Name;
}

export interface Phrases {
  /** Every phrase, and each run of words that begins one. */
  beginnings: ReadonlySet<string>;
  /** `null` for a phrase that is no term, but whose words are not to be read singly. */
  find(phrase: string): Name | null | undefined;
}

const isCapital = (word: string): boolean => /^\p{Lu}/u.test(word);

/** A capital in the middle of a sentence makes another word, unless the definition has it too. */
function agreesInCase({ written, anyCase }: Name, used: string[], isOpening: boolean): boolean {
  const words = wordsOf(written);
  return used.every((word, at) => {
    const defined = words[at] ?? '';
    if (isAbbreviation(defined) || isAbbreviation(word)) return word.replace(/s$/, '') === defined.replace(/s$/, '');
    if (isCapital(word) === isCapital(defined)) return true;
    return isCapital(word) ? at === 0 && isOpening : anyCase;
  });
}

/** As in "non-terminal", "crate-like" and "crates.io". */
const isPartOfWord = (text: string, start: number, end: number): boolean =>
  /[\p{L}\p{N}\uFFFC][-‐‑.]$/u.test(text.slice(Math.max(0, start - 2), start)) ||
  /^[-‐‑.][\p{L}\p{N}]/u.test(text.slice(end, end + 2));

/** Without its hyphen, an "or-pattern" is just two words. */
const SHORT_PREFIX = /^\p{L}{1,3}[-‐‑]/u;
const lacksHyphen = ({ written }: Name, used: string): boolean =>
  SHORT_PREFIX.test(written) && !SHORT_PREFIX.test(used);

/** From the left, and the longest at each place. */
export function matchesIn(text: string, { beginnings, find }: Phrases): Match[] {
  const tokens = [...text.matchAll(TOKEN)];
  const words = tokens.map(([word]) => word);
  const matches: Match[] = [];
  for (let at = 0; at < words.length; at++) {
    let longest: { last: number; name: Name | null } | undefined;
    let phrase = fold(words[at] ?? '');
    for (let last = at; last < words.length && beginnings.has(phrase); phrase += ` ${fold(words[++last] ?? '')}`) {
      const name = find(phrase);
      if (name !== undefined) longest = { last, name };
    }
    if (!longest) continue;
    const { last, name } = longest;
    const [start, end] = [tokens[at]?.index ?? 0, (tokens[last]?.index ?? 0) + (words[last]?.length ?? 0)];
    const isUse = name && agreesInCase(name, words.slice(at, last + 1), opensSentence(text, start));
    if (isUse && !isPartOfWord(text, start, end) && !lacksHyphen(name, text.slice(start, end)))
      matches.push({ start, end, name });
    at = last;
  }
  return matches;
}
