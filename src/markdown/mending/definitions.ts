/** In mdBook a whole paragraph can be a term, as happens when lists nest. The parser takes only one line for that. */
import type { Nodes, Root } from 'mdast';
import { endOffset, holdsPhrasing, startOffset, walk } from '../../shared/tree.ts';

const MARK = /\n[ >]*: /;

/** The same text with the lines of each such term joined by spaces. Nothing if there is none. */
export function withTermsJoined(tree: Root, text: string): string | undefined {
  if (!MARK.test(text)) return undefined;
  const parts: string[] = [];
  let done = 0;
  walk<Nodes>(tree, (node) => {
    const start = startOffset(node);
    const length = node.type === 'paragraph' ? text.slice(start, endOffset(node)).search(MARK) : -1;
    const term = length > 0 && start >= done ? text.slice(start, start + length) : '';
    // A mark inside a code span or a formula is theirs.
    const isOpen = (): boolean =>
      'children' in node &&
      node.children.some(
        (child) => child.type !== 'text' && startOffset(child) < start + length && endOffset(child) > start + length,
      );
    if (term.includes('\n') && !isOpen()) {
      parts.push(
        text.slice(done, start),
        term.replace(/\n[ >]*/g, (gap) => ' '.repeat(gap.length)),
      );
      done = start + length;
    }
    return !holdsPhrasing(node);
  });
  return parts.length > 0 ? parts.join('') + text.slice(done) : undefined;
}
