/** `<Sample>` and `</Sample>`, each on a line of its own, are another tool's markup and no prose, as `Vec<T>` is. */
import type { Html, Nodes, Root } from 'mdast';
import { endOffset, startOffset, walk } from '../../shared/tree.ts';
import { warning } from '../../system/diagnostics/diagnostic.ts';
import type { State } from '../state.ts';
import { isKnownElement } from './html-schema.ts';

/** Comments and verbatim elements are passed over. */
const LONE_TAG =
  /<!--[\s\S]*?(?:-->|$(?![\s\S]))|<(pre|code|script|style|textarea)\b[\s\S]*?(?:<\/\1>|$(?![\s\S]))|^[ \t]*<(\/?)([a-z][\w:.]*)(?:\s(?:"[^"]{0,999}"|'[^']{0,999}'|[^<>"']){0,999})?(?<!\/)>[ \t]*$/gim;

interface Tag {
  node: Html;
  index: number;
  written: string;
  /** In the page. */
  offset: number;
}

function standsAlone(node: Html, text: string): boolean {
  const [start, end] = [startOffset(node), endOffset(node)];
  const before = text.slice(Math.max(0, start - 100), start);
  return /(?:^|\n)[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?$/.test(before) && /^[ \t]*(?:\n|$)/.test(text.slice(end, end + 100));
}

export function dropUnknownPairs(tree: Root, state: State): void {
  const { source } = state;
  if (!source.text.includes('</')) return;
  const open = new Map<string, Tag[]>();
  const paired: Tag[] = [];
  walk<Nodes>(tree, (node) => {
    if (node.type !== 'html' || !standsAlone(node, source.text)) return;
    let [line, counted] = [(node.position?.start.line ?? 1) - 1, 0];
    const offsetOf = (index: number): number => {
      line += node.value.slice(counted, index).split('\n').length - 1;
      counted = index;
      return source.text.indexOf('<', source.lineStarts[line]);
    };
    for (const { 0: written, 2: slash, 3: name, index } of node.value.matchAll(LONE_TAG)) {
      if (!name || isKnownElement(name)) continue;
      const tag = { node, index, written, offset: offsetOf(index) };
      const waiting = open.get(name) ?? [];
      open.set(name, waiting);
      const opening = slash ? waiting.pop() : void waiting.push(tag);
      if (!opening) continue;
      paired.push(opening, tag);
      const message = `\`<${name}>\` is no HTML element, so its tags and their attributes are dropped`;
      const hint = 'what stands between them is kept; to show a tag, put it in backticks';
      state.report(warning('unknown-tag', { offset: opening.offset, length: name.length + 1 }, message, hint));
    }
  });
  // Blanks keep the place of all that follows.
  for (const { node, index, written } of paired)
    node.value = node.value.slice(0, index) + written.replace(/./g, ' ') + node.value.slice(index + written.length);
}
