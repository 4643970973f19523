/** The parser misses the `:` of a nested definition if it is indented further than the text that it follows. */
import type { Nodes, Root } from 'mdast';
import { endOffset, holdsPhrasing, startOffset, walk } from '../../shared/tree.ts';

const MARK = /\n([ >]*): /g;

/** The same text with such marks moved left, under the text. Nothing if there are none. */
export function withMarksAligned(tree: Root, text: string): string | undefined {
  if (!/\n[ >]{3,}: /.test(text)) return undefined;
  const moves: [from: number, to: number][] = [];
  const columnOf = (offset: number): number => offset - text.lastIndexOf('\n', offset - 1) - 1;
  walk<Nodes>(tree, (node) => {
    if ((node.type as string) !== 'descriptionDetails' || !('children' in node)) return !holdsPhrasing(node);
    const column = columnOf(startOffset(node.children[0] ?? node));
    for (const child of node.children.filter(({ type }) => type === 'paragraph')) {
      for (const { 1: indent = '', index } of text.slice(startOffset(child), endOffset(child)).matchAll(MARK)) {
        const line = startOffset(child) + index + 1;
        if (/^ {1,3}$/.test(indent.slice(column))) moves.push([line + indent.length, line + column]);
      }
    }
    return true;
  });
  if (moves.length === 0) return undefined;
  const units = text.split('');
  for (const [from, to] of moves) [units[from], units[to]] = [' ', ':'];
  return units.join('');
}
