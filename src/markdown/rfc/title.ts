import { capitalise, shorten } from '../../shared/text.ts';

/** `RFC 0001: `, `RFC: ` or `0001 - `. The page shows the number by itself. */
const NUMBER_PREFIX = /^\s*(?:\[?RFC[\s#-]*\d+\]?\s*[:.–—-]?\s+|RFC\s*[:–—-]\s+|0\d{3}\s*[:.–—-]?\s+)(?=\S)/i;

/** How the text spells a word: in capitals if it mostly does, with one capital if it always does in mid-sentence. */
function spelling(word: string, text: string, lower: string): string {
  const uses: { use: string; inSentence: boolean }[] = [];
  for (let at = word.length > 1 ? lower.indexOf(word) : -1; at >= 0; at = lower.indexOf(word, at + 1)) {
    const use = text.slice(at, at + word.length);
    const isAlone = !/[\w/.-]/.test(text[at - 1] ?? '') && !/[\w/-]/.test(text[at + word.length] ?? '');
    if (isAlone && use.toLowerCase() === word)
      uses.push({ use, inSentence: /[a-z] $/.test(text.slice(Math.max(0, at - 2), at)) });
  }
  const capitals = uses.filter(({ use }) => /.\p{Lu}/u.test(use));
  if (capitals.length * 2 > uses.length) return capitals[0]?.use ?? word;
  const inSentence = uses.filter((each) => each.inSentence);
  return inSentence.length > 1 && inSentence.every(({ use }) => use !== word) ? capitalise(word) : word;
}

/** A file's name as a title, spelled as the RFC's own text does: `nll` as `NLL`, and `crates-io` as `crates.io`. */
export function titleFromSlug(slug: string, text: string, whole: string): string {
  const lower = text.toLowerCase();
  let wholeLower: string | undefined;
  // The opening decides, since code further down spells words in its own ways.
  const spelled = (word: string): string => {
    if (lower.includes(word)) return spelling(word, text, lower);
    wholeLower ??= whole.toLowerCase();
    const later = spelling(word, whole, wholeLower);
    return /.\p{Lu}/u.test(later) ? later : word;
  };
  const words = slug.split(/[-_\s]+/).filter(Boolean);
  const isDotted = (index: number): boolean => index > 0 && lower.includes(` ${words[index - 1]}.${words[index]} `);
  const title = words.map((word, index) =>
    isDotted(index) ? `.${word}` : ` ${isDotted(index + 1) ? word : spelled(word)}`,
  );
  return capitalise(title.join('').trim()) || slug;
}

/** A title without the label or the number that opens it: `KE-0001: `, `[ADR 1] `, `1. ` or `001 `. */
export function withoutNumber(title: string, number: number): string {
  const label = `(?:[A-Z]{2,8}[- ]?#?)?0*${number}`;
  const opening = `${label}\\s*[:.–—-]|\\[${label}\\]:?|(?:[A-Z]{2,8}-0*|(?:[A-Z]{2,8} )?0+)${number}`;
  return title.replace(NUMBER_PREFIX, '').replace(new RegExp(`^(?:${opening})\\s+(?=\\S)`), '');
}

/** For a page with no title and only a number for a name: its first sentence, with each URL cut to its last part. */
export function titleFromText(text: string): string {
  const plain = text.replace(/https?:\/\/\S*\/([^\s/]+)\/?/g, (_, name: string) => name.replace(/\.(?:md|html)\b/, ''));
  return shorten(plain.split(/\.(?: |$)/, 1)[0] ?? '', 80);
}
