/** Parses the raw HTML in a tree, together with what stands between its tags. */
import type { Nodes, Root, RootContent } from 'hast';
import { raw } from 'hast-util-raw';
import { VFile } from 'vfile';
import { walk } from '../../shared/tree.ts';
import type { State } from '../state.ts';
import { sealGenerated } from './authored.ts';
import { countOpenTags } from './open-tags.ts';
import { sanitizeHtml } from './sanitize.ts';

/** Counts the block's tags into `open`, and tells whether it has any raw HTML. */
function countTags(block: RootContent, open: Map<string, number>): boolean {
  let found = false;
  walk<Nodes>(block, (node) => {
    if (node.type !== 'raw') return;
    found = true;
    countOpenTags(node.value, open);
  });
  return found;
}

/** Only the runs of blocks from an opening tag to its closing one go through the HTML parser, which is slow. */
export function parseRawHtml(tree: Root, state: State): void {
  // Positions are kept only if there is a file. An empty one will do, and is not searched again for each run.
  const file = new VFile('');
  const parse = (children: RootContent[]): RootContent[] => {
    const written: Root = { type: 'root', children };
    if (state.options.trusted) return (raw(written, { file }) as Root).children;
    sealGenerated(written);
    return sanitizeHtml(raw(written, { file }) as Root, state).children;
  };
  const open = new Map<string, number>();
  let run: RootContent[] = [];
  tree.children = tree.children.flatMap((block, index, all) => {
    if (!countTags(block, open) && run.length === 0) return [block];
    run.push(block);
    if (open.size > 0 && index < all.length - 1) return [];
    const parsed = parse(run);
    run = [];
    return parsed;
  });
}
