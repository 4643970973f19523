/** Tells real HTML from text that only looks like a tag, such as `Vec<T>` or `<path>`. */
import type { Html, Nodes, Root, RootContent } from 'mdast';
import { eachParent, startOffset, walk } from '../../shared/tree.ts';
import { LIMITS } from '../../system/limits.ts';
import { tooDeep } from '../../system/markdown-parser.ts';
import { isKnownElement } from './html-schema.ts';

const TAG = /<!--[\s\S]*?(?:-->|$)|<(script|style)(?=[\s>])[\s\S]*?(?:<\/\1|$)|<(\/?)([a-z][^\s/<>]*)([^<>]*)/gi;
const BARE_VOID = /^(?:br|hr|wbr|col)$/i;
const VOID = /^(?:area|base|embed|img|input|link|meta|source|track)$/i;
const END_IS_OPTIONAL = /^(?:p|li|dd|dt|tr|td|th|thead|tbody|tfoot|option)$/;
const BLOCK_PARENTS = new Set([
  'root',
  'listItem',
  'blockquote',
  'footnoteDefinition',
  'descriptionDetails',
  'containerDirective',
]);
const ONLY_COMMENTS = /^(?:\s*<!--(?:(?!-->)[\s\S])*-->)+\s*$/;

const isHtml = ({ type }: RootContent): boolean => type === 'html';

function lastClosings(tree: Root): Map<string, number> {
  const closings = new Map<string, number>();
  walk<Nodes>(tree, (node) => {
    if (node.type !== 'html') return;
    for (const [, name = ''] of node.value.matchAll(/<\/([a-z][^\s/<>]*)/gi)) closings.set(name, startOffset(node));
  });
  return closings;
}

/** Makes text of what is no HTML, drops comments, and tells whether any HTML is left to parse. */
export function settleRawHtml(tree: Root): boolean {
  let known: Map<string, number> | undefined;
  let left = false;
  let depth = 0;

  const isMarkup = (node: Html, inline: boolean, name: string, closes: boolean, rest: string): boolean => {
    known ??= lastClosings(tree);
    const closings = known;
    const closed = (closings.get(name) ?? closings.get(name.toLowerCase()) ?? -1) >= startOffset(node);
    if (!isKnownElement(name)) return name.includes('-') && !/^rp-/i.test(name) && (closed || rest.includes('='));
    if (!inline || closes || BARE_VOID.test(name) || END_IS_OPTIONAL.test(name) || /=|\/$/.test(rest)) return true;
    // `Vec<U>` is a type even on a page that also has `<u>` and `</u>`.
    return /[A-Z]/.test(name) ? (closings.get(name) ?? -1) >= startOffset(node) : closed;
  };

  const settle = (node: Html, inline: boolean): RootContent[] => {
    if (node.value.length < 100_000 && ONLY_COMMENTS.test(node.value)) return [];
    const value = node.value.replace(TAG, (whole, _, slash: string, name: string | undefined, rest: string) => {
      if (name === undefined) return whole;
      if (!isMarkup(node, inline, name, slash === '/', rest)) return `&lt;${whole.slice(1)}`;
      if (BARE_VOID.test(name) || VOID.test(name) || END_IS_OPTIONAL.test(name.toLowerCase())) return whole;
      // HTML ignores the slash, and would open the anchor again in every later paragraph.
      if (name.toLowerCase() === 'a' && /["'\s]\/$/.test(rest)) return `${whole.slice(0, -1)}></a`;
      if (!rest.endsWith('/')) depth = Math.max(0, depth + (slash ? -1 : 1));
      if (depth > LIMITS.markdownDepth) throw tooDeep(startOffset(node));
      return whole;
    });
    if (inline && (value.startsWith('&lt;') || /^<(?!!--)[!?]/.test(value))) return [{ ...node, type: 'text' }];
    left = true;
    return [{ ...node, value }];
  };

  eachParent(tree, (parent) => {
    const children = parent.children as RootContent[];
    if (!children.some(isHtml)) return;
    const inline = !BLOCK_PARENTS.has(parent.type);
    parent.children = children.flatMap((child) => (child.type === 'html' ? settle(child, inline) : [child]));
  });
  return left;
}
