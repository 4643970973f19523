/** Markdown finds the edge of emphasis and of an address by a space, which Chinese and Japanese do not write. */
import type { Mask } from './mask.ts';

const WIDE = /[\u1100-\u11FF\u2E80-\u9FFF\uAC00-\uD7AF\uF900-\uFAFF\uFE30-\uFE4F\uFF01-\uFFDC]/;
const STOPS = '。、，．；：！？（）「」『』【】《》〈〉〔〕';
export const STOP = new RegExp(`[${STOPS}]`);
const ADDRESS = new RegExp(`(?:https?://|www\\.)[^\\s<>${STOPS}]{1,2000}[${STOPS}](?![*_~])`, 'g');

const isLetter = (character = ''): boolean => /[\p{L}\p{N}]/u.test(character);
const isPunctuation = (character = ''): boolean => /[\p{P}\p{S}]/u.test(character);

/** In `**注意：**次`, the marks close only if punctuation follows them, so the letter there is shown as that. */
function maskEmphasis(mask: Mask): void {
  const { text } = mask;
  const sides = [...text.matchAll(/\*+|~~/g)].map(({ 0: run, index }) => [index - 1, index + run.length] as const);
  const level = (near: number, far: number): void => {
    const isLopsided = mask.has(far) || (isPunctuation(text[far]) && WIDE.test(`${text[near]}${text[far]}`));
    if (isLetter(text[near]) && isLopsided) mask.set(near, 'punctuation');
  };
  // A masked letter may stand between two runs, and then unsettles the other.
  for (const [before, after] of sides) level(after, before);
  for (const [before, after] of sides.reverse()) level(before, after);
}

export function maskEastAsian(mask: Mask): void {
  if (!WIDE.test(mask.text)) return;
  maskEmphasis(mask);
  for (const { 0: address, index } of mask.text.matchAll(ADDRESS)) mask.set(index + address.length - 1, 'space');
}
