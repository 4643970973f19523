/** Takes out of untrusted HTML all that could run or load something, and says what went. */
import type { Element, Root } from 'hast';
import { type Schema, sanitize } from 'hast-util-sanitize';
import { isExternal } from '../shared/urls.ts';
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
    else if (URLS.has(name) && isScriptUrl(written, tagName === 'img' || tagName === 'image'))
      onDrop(node, 'this script URL');
    else if (name === 'style' && cssLoads(written)) onDrop(node, 'this style, which loads another file,');
    else continue;
    delete properties[name];
  }
  return true;
}

export function sanitizeHtml(tree: Root, onDrop: OnDrop): Root {
  eachElement(tree, (node) => inspect(node, onDrop));
  return sanitize(tree, SCHEMA) as Root;
}

/** A whole page also keeps its head: its metadata, its own style sheets, and a redirect to a plain URL. */
export function sanitizeDocument(tree: Root, onDrop: OnDrop): Root {
  eachElement(tree, (node) => {
    const { href = '', content = '' } = node.properties;
    if (node.tagName !== 'meta' && node.tagName !== 'link') return inspect(node, onDrop);
    const isSafe =
      node.tagName === 'link'
        ? !isExternal(String(href).trim().replaceAll('\\', '/'))
        : !isScriptUrl(String(content).replace(/^[\d\s.;,]*(?:url\s*=)?[\s'"]*/i, ''));
    if (isSafe) return true;
    onDrop(node, `this \`<${node.tagName}>\``);
    node.tagName = 'script';
    return false;
  });
  const head = ['html', 'head', 'body', 'main', 'meta', 'link'];
  const attributes = { ...SCHEMA.attributes, meta: ['httpEquiv'] };
  return sanitize(tree, { ...SCHEMA, tagNames: [...INERT_ELEMENTS, ...head], attributes }) as Root;
}
