/** Reports the text that Markdown has no place for: cells past a table's last column, and a footnote's second definition. */
import type { Nodes, Root, Table } from 'mdast';
import { holdsPhrasing, spanOf, walk } from '../../shared/tree.ts';
import { warning } from '../../system/diagnostics/diagnostic.ts';
import type { State } from '../state.ts';

function checkRows({ children: rows }: Table, state: State): void {
  const columns = rows[0]?.children.length ?? 0;
  for (const { children: cells } of rows) {
    const lost = cells.slice(columns).find(({ children }) => children.length > 0);
    if (!lost) continue;
    const message = `this cell is dropped, as the row has ${cells.length} cells and the header ${columns}`;
    state.report(warning('extra-cell', spanOf(lost), message, 'write `\\|` for a `|` within a cell, even in code'));
  }
}

export function reportSurplus(tree: Root, state: State): void {
  const notes = new Set<string>();
  walk<Nodes>(tree, (node) => {
    if (node.type === 'table') checkRows(node, state);
    if (node.type === 'footnoteDefinition') {
      const name = node.identifier.toLowerCase();
      const message = `the footnote \`${node.label ?? name}\` is defined already, so this text is dropped`;
      if (notes.has(name)) state.report(warning('duplicate-footnote', spanOf(node), message, 'give it another label'));
      notes.add(name);
    }
    return node.type !== 'table' && !holdsPhrasing(node);
  });
}
