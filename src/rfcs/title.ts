import { escapeRegExp, readableName } from '../shared/text.ts';

/** `RFC 0001: `, `RFC: ` or `0001 - `. The page shows the number by itself. */
export const NUMBER_PREFIX = /^\s*(?:\[?RFC[\s#-]*\d+\]?\s*[:.–—-]?\s+|RFC\s*[:–—-]\s+|0\d{3}\s*[:.–—-]?\s+)(?=\S)/i;

/** A file's name as a title, with each word in the capitals that the RFC's own text gives it: `nll` as `NLL`. */
export function titleFromSlug(slug: string, text: string): string {
  const words = slug.split(/[-_\s]+/).map((word) => {
    if (word.length < 2) return word;
    const uses = text.match(new RegExp(`(?<![\\w/.-])${escapeRegExp(word)}(?![\\w/-])`, 'gi')) ?? [];
    const capitals = uses.filter((use) => /.\p{Lu}/u.test(use));
    return capitals.length * 2 > uses.length ? (capitals[0] ?? word) : word;
  });
  return readableName(words.join(' '));
}
