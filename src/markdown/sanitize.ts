/** Takes out of untrusted HTML all that could run or load something, and says what went. */
import type { Element, Root } from 'hast';
import { type Schema, sanitize } from 'hast-util-sanitize';
import { ACTIVE_ELEMENTS, cssLoads, INERT_ELEMENTS, INERT_PROPERTIES, isScriptUrl } from './html-schema.ts';
import { INTERNAL } from './state.ts';
import { eachElement, textIn } from './tree.ts';

export type OnDrop = (node: Element, what: string) => void;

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

function inspect(node: Element, onDrop: OnDrop): boolean {
  const { tagName, properties, children } = node;
  const hidesMarkup = RAW_TEXT.has(tagName) && children.some(({ type }) => type !== 'text');
  const isActiveStyle = tagName === 'style' && (cssLoads(textIn(node)) || textIn(node).includes('<'));
  if (hidesMarkup || isActiveStyle || ACTIVE_ELEMENTS.includes(tagName)) {
    onDrop(node, `this \`<${tagName}>\``);
    if (hidesMarkup || isActiveStyle) node.tagName = 'script';
    return false;
  }
  for (const [name, value] of Object.entries(properties)) {
    const written = String(value);
    if (/^on/i.test(name)) onDrop(node, `the event handler \`${name.toLowerCase()}\``);
    else if (URLS.has(name) && isScriptUrl(written, tagName === 'img' || tagName === 'image')) onDrop(node, 'this script URL');
    else if (name === 'style' && cssLoads(written)) onDrop(node, 'this style, which loads another file,');
    else continue;
    delete properties[name];
  }
  return true;
}

export function sanitizeHtml(tree: Root, onDrop: OnDrop, alsoAllowed: string[] = []): Root {
  eachElement(tree, (node) => inspect(node, onDrop));
  return sanitize(tree, { ...SCHEMA, tagNames: [...(SCHEMA.tagNames ?? []), ...alsoAllowed] }) as Root;
}
