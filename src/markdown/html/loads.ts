/** What an element of HTML, SVG or MathML would fetch from another origin unasked. Only pictures may. */
import { cssLoads } from './css.ts';
import { isElsewhere, isOwnStyleSheet } from './origins.ts';

/** Their values are CSS, or an animation's steps through such values. */
const HOLDS_CSS = /^(?:style|fill|stroke|filter|mask(?:-.+)?|clip-path|marker(?:-.+)?|cursor|to|from|by|values)$/;
const HOLDS_URL = /^(?:href|src|background|data|manifest|color-profile)$/;
/** Links wait for a click, and a player is told to wait. `<link>` is judged as a whole. */
const MAY_POINT_ELSEWHERE = /^(?:(?:a|area|link|image|feimage) href|(?:img|image|input|video|audio|source) src)$/;
const FETCHES_NOTHING = /^(?:alternate|author|canonical|help|license|me|next|prev)$/;

export const isPlayer = (element: string): boolean => element === 'video' || element === 'audio';

/** Both names are in lower case and have no prefix. */
export function attributeLoads(element: string, attribute: string, value: string): boolean {
  if (HOLDS_CSS.test(attribute)) return value.includes('(') && cssLoads(value);
  if (attribute === 'imagesrcset') return value.split(/[\s,]+/).some(isElsewhere);
  return HOLDS_URL.test(attribute) && !MAY_POINT_ELSEWHERE.test(`${element} ${attribute}`) && isElsewhere(value);
}

export function linkLoads(rel: string, href: string): boolean {
  const kinds: string[] = rel.toLowerCase().match(/\S+/g) ?? [];
  if (kinds.includes('stylesheet')) return !isOwnStyleSheet(href);
  if (kinds.includes('icon') && /^data:image\//i.test(href)) return false;
  return isElsewhere(href) && !kinds.every((kind) => FETCHES_NOTHING.test(kind));
}
