import type { Element, Root } from 'hast';
import { oneLine, shorten } from '../../shared/text.ts';
import { eachElement, hasClass, headingDepth, isBlank } from '../../shared/tree.ts';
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

const FRONT =
  /^(?:[\d.]+ )?(?:(?:table of )?contents|toc|index|status|date|authors?|meta(?:data)?|preamble|changelog):?$/i;

/** An entry of a table of contents is a link within the page, and no more. */
function isContentsEntry(node: Element): boolean {
  const [first, next] = node.children.filter((child) => !isBlank(child));
  if (first?.type !== 'element' || (next && !(next.type === 'element' && /^[ou]l$/.test(next.tagName)))) return false;
  return first.tagName === 'p'
    ? isContentsEntry(first)
    : first.tagName === 'a' && /^#/.test(String(first.properties.href));
}

/** The summary's first paragraph; without a summary, the introduction's; else the first paragraph of prose. */
export function abstractOf(tree: Root, state: State): string | undefined {
  let first: Element | undefined;
  let found: Element | undefined;
  let inSummary = false;
  let inFront = false;
  let introduction: Element | undefined;
  let inIntroduction = false;
  const plain = (node: Element): string =>
    oneLine(
      node.children
        .map((child) => (child.type === 'element' && hasClass(child, 'footnote-ref') ? '' : inlineText(child, state)))
        .join(''),
    );
  eachElement(tree, (node) => {
    if (found || node.tagName === INTERNAL.apart || node.tagName === 'blockquote' || hasClass(node, 'note'))
      return false;
    if (headingDepth(node)) {
      inSummary ||= /\b(?:summary|abstract)\b/i.test(plain(node));
      inIntroduction ||= /^(?:[\d.]+ )?introduction$/i.test(plain(node));
      inFront = FRONT.test(plain(node));
    }
    if ((node.tagName !== 'p' && node.tagName !== 'li') || !plain(node)) return true;
    const isEntry = isContentsEntry(node) || /^(?:table of )?contents:?$|^\[+_?toc_?\]+$/i.test(plain(node));
    // Prose may follow a table of contents with no heading between.
    if (isEntry || (inFront && (node.tagName === 'li' || plain(node).length < 80))) return false;
    first ??= node;
    if (inIntroduction) introduction ??= node;
    if (inSummary) found = node;
    return false;
  });
  const paragraph = found ?? introduction ?? first;
  return paragraph && shorten(plain(paragraph), 1200);
}
