import { readableName } from '../shared/text.ts';

/** `RFC 0001: `, `RFC: ` or `0001 - `. The page shows the number by itself. */
export const NUMBER_PREFIX = /^\s*(?:\[?RFC[\s#-]*\d+\]?\s*[:.–—-]?\s+|RFC\s*[:–—-]\s+|0\d{3}\s*[:.–—-]?\s+)(?=\S)/i;

/** A file's name as a title, with each word in the capitals that the RFC's own text gives it: `nll` as `NLL`. */
export function titleFromSlug(slug: string, text: string): string {
  const lower = text.toLowerCase();
  const words = slug.split(/[-_\s]+/).map((word) => {
    const uses: string[] = [];
    for (let at = word.length > 1 ? lower.indexOf(word) : -1; at >= 0; at = lower.indexOf(word, at + 1)) {
      const isAlone = !/[\w/.-]/.test(text[at - 1] ?? '') && !/[\w/-]/.test(text[at + word.length] ?? '');
      if (isAlone) uses.push(text.slice(at, at + word.length));
    }
    const capitals = uses.filter((use) => use.toLowerCase() === word && /.\p{Lu}/u.test(use));
    return capitals.length * 2 > uses.length ? (capitals[0] ?? word) : word;
  });
  return readableName(words.join(' '));
}
