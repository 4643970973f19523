/** Which elements and attributes of an XML file could run, or load from elsewhere. */

import type { QualifiedAttribute, QualifiedTag } from 'sax';
import { attributeLoads, isPlayer, linkLoads } from '../../markdown/html/loads.ts';
import { isOwnStyleSheet } from '../../markdown/html/origins.ts';
import { isScriptUrl } from '../../shared/url-gate.ts';

const ACTIVE = /^(?:script|iframe|frame|object|embed|applet|handler|listener|base|meta|form)$/i;
const URL_ATTRIBUTE = /^(?:href|src|action|formaction|to|from|by|values)$/i;

/** A browser gives no meaning to the elements of other vocabularies, such as a feed's `<link>`. */
export const isRendered = ({ uri }: QualifiedTag): boolean =>
  /w3\.org\/(?:1999\/xhtml|2000\/svg|2001\/xml-events|1998\/Math\/MathML)/.test(uri);

export const plays = (tag: QualifiedTag): boolean => isRendered(tag) && isPlayer(tag.local);

export function isActiveElement(tag: QualifiedTag): boolean {
  const { rel, href } = tag.attributes;
  if (tag.local === 'link' && isRendered(tag)) return linkLoads(rel?.value ?? '', href?.value ?? '');
  return ACTIVE.test(tag.local) && (isRendered(tag) || !tag.uri);
}

export function isActiveAttribute(tag: QualifiedTag, { name, prefix, local, value }: QualifiedAttribute): boolean {
  if (prefix === 'xmlns') return false;
  if (/^(?:on|srcdoc$)/i.test(local)) return true;
  // An animation could set a link's target, or a handler.
  if (local === 'attributeName') return /href|^on|^src/i.test(value.trim());
  if (isRendered(tag)) {
    if (name === 'xml:base' || name === 'ping') return true;
    if (plays(tag) && (name === 'autoplay' || (name === 'preload' && value !== 'none'))) return true;
    if (attributeLoads(tag.local.toLowerCase(), local.toLowerCase(), value)) return true;
  }
  const isPicture = /^(?:image|img|feImage)$/.test(tag.local);
  return (
    URL_ATTRIBUTE.test(local) && (isPicture ? [value] : value.split(';')).some((url) => isScriptUrl(url, isPicture))
  );
}

/** An `xml-stylesheet` instruction is kept if it names CSS of the site's own, in plain words. XSLT could write a script. */
export function isPlainStyleSheet(body: string): boolean {
  if (!/^(?:(?:href|type|media|title|alternate)=(?:"[^"'&<>=]*"|'[^"'&<>=]*')\s*)+$/.test(body)) return false;
  const values = (name: string): string[] =>
    [...body.matchAll(new RegExp(`${name}=["']([^"']*)`, 'g'))].map(([, value = '']) => value);
  return values('type').every((type) => type === 'text/css') && values('href').every(isOwnStyleSheet);
}
