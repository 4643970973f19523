/** The differences of spelling that search passes over, alike in the index and in a query. */

/** Soft hyphens, joiners, marks of direction and the Arabic stretching stroke: none of them is part of a word. */
export const SILENT = '\u00AD\u0640\u061C\u200C-\u200F\u2060';
const SILENT_SIGN = new RegExp(`[${SILENT}]`, 'gu');
/** Accents, and the vowel points of Hebrew and Arabic. The marks of Indic scripts and of Thai are letters, and stay. */
const OPTIONAL_MARK = /(?=\p{M})[\u0300-\u036F\u0591-\u05C7\u0610-\u06ED\u08D3-\u08FF]/gu;
/** Alef wasla, and the forms of yeh and kaf that keyboards differ in. An alef with a hamza loses it as a mark. */
const VARIANTS: Record<string, string> = { ٱ: 'ا', ى: 'ي', ی: 'ي', ک: 'ك' };
const VARIANT = new RegExp(`[${Object.keys(VARIANTS).join('')}]`, 'gu');

export const withoutSilent = (text: string): string => text.replace(SILENT_SIGN, '');

export const fold = (text: string): string =>
  (/\P{ASCII}/u.test(text)
    ? withoutSilent(text)
        .normalize('NFD')
        .replace(OPTIONAL_MARK, '')
        .replace(VARIANT, (letter) => VARIANTS[letter] ?? letter)
        .normalize()
    : text
  ).toLowerCase();

/** The folded text, if it has letters that Pagefind does not fold by itself. */
export const respelled = (text: string): string => (text.search(VARIANT) >= 0 ? fold(text) : '');
