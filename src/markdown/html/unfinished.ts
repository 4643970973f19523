/** Raw HTML that is begun and never ended takes the text after it out of sight. */
import type { Nodes, Root } from 'mdast';
import { holdsPhrasing, startOffset, walk } from '../../shared/tree.ts';
import { warning } from '../../system/diagnostics/diagnostic.ts';
import type { State } from '../state.ts';
import { isKnownElement } from './html-schema.ts';

/** Each piece of markup runs to its end, or to the end of the block. */
const MARKUP =
  /<!--(?:-?>|[\s\S]*?(?:-->|$))|<(script|style|textarea)(?=[\s>])[\s\S]*?(?:<\/\1\s*>|$)|<\?[\s\S]*?(?:\?>|$)|<![^>]*>?|<\/?([a-z][^\s/<>]*)(?:=\s*"[^"]*"?|=\s*'[^']*'?|[^<>])*>?/gi;

/** What the piece lacks, if anything. */
function missingEnd(piece: string, verbatim: string | undefined, name: string | undefined): string | undefined {
  if (piece.startsWith('<!--')) return piece.endsWith('-->') ? undefined : '-->';
  if (piece.startsWith('<?')) return piece.endsWith('?>') ? undefined : '?>';
  if (verbatim) return /<\/(?:script|style|textarea)\s*>$/i.test(piece) ? undefined : `</${verbatim}>`;
  if (name && !isKnownElement(name)) return undefined;
  const quote = /=\s*(["'])/.exec(piece.replace(/=\s*(?:"[^"]*"|'[^']*')/g, ''))?.[1];
  return quote ?? (piece.endsWith('>') ? undefined : '>');
}

export function reportUnfinishedHtml(tree: Root, state: State): void {
  const { text, lineStarts } = state.source;
  walk<Nodes>(tree, (node) => {
    if (node.type !== 'html') return !holdsPhrasing(node);
    const open = [...node.value.matchAll(MARKUP)].find((piece) => missingEnd(piece[0], piece[1], piece[2]));
    const end = open && missingEnd(open[0], open[1], open[2]);
    if (!open || !end) return false;
    const line = (node.position?.start.line ?? 1) - 1 + node.value.slice(0, open.index).split('\n').length - 1;
    const start = /^<(?:!--|[^\s>]{0,20})/.exec(open[0])?.[0] ?? '<';
    const offset = Math.max(startOffset(node), text.indexOf(start, lineStarts[line]));
    const message = `\`${start}\` has no \`${end}\` in its block of HTML, so text after it is lost`;
    state.report(warning('unclosed-html', { offset, length: start.length }, message));
    return false;
  });
}
