/** Where the parser reads a page otherwise than its author and mdBook do, it is shown text that it reads rightly. */
import type { Root } from 'mdast';
import type { CompileOptions } from '../compiled.ts';
import { mendBareAddresses } from './bare-addresses.ts';
import { withTermsJoined } from './definitions.ts';
import { maskEastAsian } from './east-asian.ts';
import { Mask } from './mask.ts';

const SPACED_LABEL = /\[\^([^\s[\]]{1,99}(?: [^\s[\]]{1,99}){1,9})\](:?)/g;

function maskFootnoteLabels(mask: Mask): void {
  if (!mask.text.includes('[^')) return;
  const uses = [...mask.text.matchAll(SPACED_LABEL)];
  const defined = new Set(uses.flatMap(([, label = '', colon]) => (colon ? label.toLowerCase() : [])));
  for (const { 0: whole, 1: label = '', index } of uses) {
    if (!defined.has(label.toLowerCase())) continue;
    for (const space of whole.matchAll(/ /g)) mask.set(index + space.index, 'letter');
  }
}

const RAW_CODE = /(?<![`\\])<(code|kbd|samp|tt)(?: [^<>\n]*)?>(?:[^\n]|\n(?!\s*\n)){0,500}?<\/\1>/gi;
/** Tags, escapes and a link's target are passed over. */
const SMART = /<[^<>]*>|\\.|\]\([^()]*\)|(-{2,}|\.{3,}|["'])/g;

function maskRawCode(mask: Mask, isMdx: boolean): void {
  for (const { 0: code, index } of mask.text.matchAll(RAW_CODE)) {
    // In MDX, braces hold a program.
    if (isMdx && code.includes('{')) continue;
    for (const { 1: plain = '', index: at } of code.matchAll(SMART))
      for (let step = 0; step < plain.length; step++) mask.set(index + at + step, 'punctuation');
  }
}

/** Each parse opens one more level of definitions. */
const LEVELS = 8;

export function parseMended(text: string, parse: (text: string) => Root, options: CompileOptions): Root {
  const mask = new Mask(text);
  maskEastAsian(mask);
  maskFootnoteLabels(mask);
  if (options.smartPunctuation) maskRawCode(mask, options.mdx);

  let shown = mask.masked;
  let tree = parse(shown);
  for (let level = 0; level < LEVELS && options.definitionLists; level++) {
    const joined = withTermsJoined(tree, shown);
    if (!joined) break;
    shown = joined;
    tree = parse(shown);
  }
  mask.restore(tree);
  mendBareAddresses(tree, text);
  return tree;
}
