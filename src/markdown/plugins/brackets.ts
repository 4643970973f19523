import type { Nodes, Root, RootContent, Text } from 'mdast';
import { eachParent, endOffset, startOffset } from '../../shared/tree.ts';
import type { TextFile } from '../../system/diagnostics/text-file.ts';

const BRACKETED = /(\[[^[\]\n]*\]|[[\]])/;

/**
 * `[rule.id]` is read from the source, and a plugin that cuts up text, as most do, leaves the pieces without a
 * position. This finds their brackets in the source again.
 */
export function placeBrackets(tree: Root, source: TextFile): void {
  const point = (offset: number) => {
    const { line, column } = source.place({ offset });
    return { line, column, offset };
  };
  const isLost = (node: Nodes): node is Text => node.type === 'text' && !node.position && /[[\]]/.test(node.value);
  let around: Nodes = tree;
  eachParent(tree, (parent) => {
    if (parent.position) around = parent;
    const children = parent.children as RootContent[];
    if (!children.some(isLost)) return;
    const start = startOffset(around);
    const written = source.text.slice(start, endOffset(around));
    let done = 0;
    const place = (value: string, index: number): Text => {
      const at = index % 2 === 1 ? written.indexOf(value, done) : -1;
      if (at < 0) return { type: 'text', value };
      done = at + value.length;
      if (written[at - 1] === '\\') return { type: 'text', value };
      return { type: 'text', value, position: { start: point(start + at), end: point(start + done) } };
    };
    parent.children = children.flatMap((child): RootContent[] => {
      if (child.position) done = Math.max(done, endOffset(child) - start);
      return isLost(child)
        ? child.value
            .split(BRACKETED)
            .map(place)
            .filter(({ value }) => value)
        : [child];
    });
  });
}
