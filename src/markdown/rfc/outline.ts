import type { Element, Root } from 'hast';
import { oneLine, shorten } from '../../shared/text.ts';
import { eachElement, hasClass, headingDepth } from '../../shared/tree.ts';
import { inlineText } from '../plain-text.ts';
import { INTERNAL, type State } from '../state.ts';

/** The title is the one `h1`. Each other heading goes one level below the one that it is under. */
export function straightenOutline(tree: Root): void {
  const open: number[] = [];
  eachElement(tree, (node) => {
    if (node.tagName === INTERNAL.apart) {
      for (const title of node.children) if (title.type === 'element' && headingDepth(title)) title.tagName = 'h1';
      return false;
    }
    const depth = headingDepth(node);
    if (!depth) return true;
    while ((open.at(-1) ?? 0) >= depth) open.pop();
    node.tagName = `h${Math.min(6, open.push(depth) + 1)}`;
    return false;
  });
}

/** The summary's first paragraph; without a summary, the first paragraph of all. */
export function abstractOf(tree: Root, state: State): string | undefined {
  let first: Element | undefined;
  let found: Element | undefined;
  let inSummary = false;
  const plain = (node: Element): string =>
    oneLine(
      node.children
        .map((child) => (child.type === 'element' && hasClass(child, 'footnote-ref') ? '' : inlineText(child, state)))
        .join(''),
    );
  eachElement(tree, (node) => {
    if (found || node.tagName === INTERNAL.apart || node.tagName === 'blockquote' || hasClass(node, 'note'))
      return false;
    if (headingDepth(node)) inSummary ||= /\b(?:summary|abstract)\b/i.test(plain(node));
    if ((node.tagName !== 'p' && node.tagName !== 'li') || !plain(node)) return true;
    first ??= node;
    if (inSummary) found = node;
    return false;
  });
  const paragraph = found ?? first;
  return paragraph && shorten(plain(paragraph), 1200);
}
