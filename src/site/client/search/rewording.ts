/** What a reader meant, where the words as typed would lead astray. */
import { nearest } from '../../../shared/nearest.ts';
import type { Query } from './words.ts';

const QUESTION =
  /^(?:how|what|when|why|where|which)\s+(?:to|is|are|do|does|can|should)\s+(?:(?:i|you|we|one)\s+)?(?:(?:use|write)\s+)?(?=\S)/i;
const FILLER = new Set(['a', 'an', 'the', 'of', 'to', 'or', 'and']);

export const isFiller = (word: string): boolean => FILLER.has(word);

/** An English question without its opening and its articles. Quoted words stay, and so does any other query. */
export function withoutQuestion(query: Query): Query {
  const opening = query.isEnglish && query.phrases.length === 0 ? QUESTION.exec(query.text)?.[0] : undefined;
  if (!opening) return query;
  const text = query.text.slice(opening.length).replace(/^(?:an?|the)\s+|(?<=\p{L})\?$/giu, '');
  const kept = new Set(text.toLowerCase().split(/[^\p{L}\p{M}\p{N}_]+/u));
  const dropped = new Set(opening.toLowerCase().split(/\s+/));
  const terms = query.terms.filter((term) => !isFiller(term) && (kept.has(term) || !dropped.has(term)));
  return { ...query, text, terms };
}

/** The query with each unknown word replaced by a known one that is a slip away; nothing if there is none such. */
export function withoutSlips(query: Query, words: string[]): Query | undefined {
  const known = new Set(words);
  const mend = (term: string): string => {
    if (term.length < 5 || known.has(term)) return term;
    const swaps = [...term.slice(1)].map((letter, at) => term.slice(0, at) + letter + term[at] + term.slice(at + 2));
    return swaps.find((swap) => known.has(swap)) ?? nearest(term, words, term.length < 10 ? 1 : 2)[0] ?? term;
  };
  const terms = query.terms.map(mend);
  const isMended = query.phrases.length === 0 && terms.some((term, at) => term !== query.terms[at]);
  return isMended ? { ...query, text: terms.join(' '), terms } : undefined;
}
