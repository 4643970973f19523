/** Takes out of untrusted HTML all that could run or load from elsewhere, and says what went. */

import type { Element, Root } from 'hast';
import { type Schema, sanitize } from 'hast-util-sanitize';
import { find, svg } from 'property-information';
import { eachElement, text, textIn } from '../../shared/tree.ts';
import { isScriptUrl } from '../../shared/url-gate.ts';
import { warning } from '../../system/diagnostics/diagnostic.ts';
import { INTERNAL, type State } from '../state.ts';
import { dropHooks } from './authored.ts';
import { cleanCss, LOADING_STYLE } from './css.ts';
import { ACTIVE_ELEMENTS, INERT_ELEMENTS, INERT_PROPERTIES, TRUST_HINT } from './html-schema.ts';
import { attributeLoads, isPlayer, linkLoads } from './loads.ts';
import { isElsewhere } from './origins.ts';

export type OnDrop = (node: Element, what: string, code?: 'dropped-hook') => void;

const SCHEMA: Schema = {
  tagNames: [...INERT_ELEMENTS, ...Object.values(INTERNAL)],
  attributes: { '*': [...INERT_PROPERTIES, 'data*'] },
  strip: ACTIVE_ELEMENTS.filter((name) => name !== 'noscript'),
  ancestors: {},
  clobber: [],
  protocols: {},
  required: {},
};

/** A browser reads their content as text, so markup hidden in it could come alive when the page is parsed again. */
const RAW_TEXT = new Set(['style', 'title', 'textarea']);
const URLS = new Set(['href', 'xLinkHref', 'src', 'cite', 'poster', 'action', 'formAction']);

function inspectAttributes(node: Element, onDrop: OnDrop): void {
  const { tagName, properties } = node;
  for (const [name, value] of Object.entries(properties)) {
    const written = String(value);
    const attribute = find(svg, name).attribute.toLowerCase();
    if (/^on/i.test(name)) onDrop(node, `the event handler \`${name.toLowerCase()}\``);
    else if (URLS.has(name) && isScriptUrl(written, /^(?:img|image|link)$/.test(tagName)))
      onDrop(node, 'this script URL');
    else if (attributeLoads(tagName.toLowerCase(), attribute.replace(/^xlink:?/, ''), written))
      onDrop(node, `the attribute \`${attribute}\`, which could load from elsewhere,`);
    else continue;
    delete properties[name];
  }
}

/** Sound and film from elsewhere wait until the reader plays them. */
function holdBack(player: Element, onDrop: OnDrop): void {
  let isRemote = false;
  eachElement(player, ({ properties }) => {
    isRemote ||= isElsewhere(String(properties.src ?? ''));
  });
  if (!isRemote) return;
  const { properties } = player;
  if (properties.autoPlay !== undefined) {
    onDrop(player, 'the attribute `autoplay`, which would load from elsewhere,');
    delete properties.autoPlay;
    properties.controls = true;
  } else if ((properties.preload ?? 'none') !== 'none')
    onDrop(player, 'the attribute `preload`, which would load from elsewhere,');
  properties.preload = 'none';
}

function discard(node: Element, onDrop: OnDrop): false {
  onDrop(node, `this \`<${node.tagName}>\``);
  // The schema strips a script with all that it holds, and keeps what is meant for readers without scripts.
  if (node.tagName !== 'noscript') node.tagName = 'script';
  return false;
}

function inspect(node: Element, onDrop: OnDrop): boolean {
  const { tagName, children } = node;
  const hidesMarkup = RAW_TEXT.has(tagName) && children.some(({ type }) => type !== 'text');
  if (hidesMarkup || ACTIVE_ELEMENTS.includes(tagName)) {
    discard(node, onDrop);
    return tagName === 'noscript';
  }
  if (tagName === 'style') {
    // With CSS's own escape for `<`, nothing here can be read as a tag.
    const css = textIn(node).replace(/<(?=[a-z!/?])/gi, '\\3c ');
    node.children = [text(cleanCss(css, () => onDrop(node, LOADING_STYLE)))];
  }
  if (isPlayer(tagName)) holdBack(node, onDrop);
  inspectAttributes(node, onDrop);
  return true;
}

/** For a part of a page. Elements that `sealGenerated` has not seen also lose the theme's hooks. */
export function sanitizeHtml(tree: Root, state: State): Root {
  const onDrop: OnDrop = (node, what, code) =>
    state.report(warning(code ?? 'dropped-script', state.spanOf(node), `${what} is dropped`, TRUST_HINT));
  eachElement(tree, (node) => inspect(node, onDrop));
  dropHooks(tree, onDrop);
  return sanitize(tree, SCHEMA) as Root;
}

/** A whole page also keeps its head: its metadata, its own style sheets, and a redirect to a plain URL. */
export function sanitizeDocument(tree: Root, onDrop: OnDrop): Root {
  eachElement(tree, (node) => {
    const { tagName, properties } = node;
    if (tagName !== 'meta' && tagName !== 'link') return inspect(node, onDrop);
    const { href = '', content = '', rel, httpEquiv = '' } = properties;
    const isActive =
      tagName === 'link'
        ? linkLoads([rel].flat().join(' '), String(href)) || isScriptUrl(String(href), true)
        : isScriptUrl(String(content).replace(/^[\d\s.;,]*(?:url\s*=)?[\s'"]*/i, ''));
    if (isActive) return discard(node, onDrop);
    // The page is written as UTF-8, whatever it was read as.
    if (properties.charSet) properties.charSet = 'utf-8';
    if (/content-type/i.test(String(httpEquiv))) properties.content = 'text/html; charset=utf-8';
    inspectAttributes(node, onDrop);
    return true;
  });
  const head = ['html', 'head', 'body', 'main', 'meta', 'link'];
  const attributes = { ...SCHEMA.attributes, meta: ['httpEquiv'] };
  return sanitize(tree, { ...SCHEMA, tagNames: [...INERT_ELEMENTS, ...head], attributes }) as Root;
}
