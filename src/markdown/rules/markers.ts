/**
 * Rule markers. Each marker line is blanked before parsing, which keeps every offset, ends the paragraph above it
 * and leaves lists whole. The markers then go back into the tree by position. A line that turns out to be in code
 * or a comment is restored, at the price of a second parse.
 */
import type { List, Node, Nodes, Parent, Root, RootContent } from 'mdast';
import { lastAtOrBefore } from '../../shared/collections.ts';
import { endOffset, startOffset, walk } from '../../shared/tree.ts';
import { error, type Finding } from '../../system/diagnostics/diagnostic.ts';
import { TextFile } from '../../system/diagnostics/text-file.ts';
import { LIMITS } from '../../system/limits.ts';
import { isRuleId } from './rule-id.ts';
import { swallowedMarkers } from './swallowed.ts';

export interface RuleMarker extends Node {
  type: 'ruleMarker';
  id: string;
  /** It labels the list item whose first child it is. */
  item?: boolean;
}

declare module 'mdast' {
  interface BlockContentMap {
    ruleMarker: RuleMarker;
  }
  interface RootContentMap {
    ruleMarker: RuleMarker;
  }
}

interface Candidate {
  id: string;
  start: number;
  end: number;
  indented: boolean;
}

const MARKER_LINE = /(?<=^\uFEFF?)([ \t]*)r\[([^[\]\r\n]*)\](?=[ \t]*$)/gm;
/** HTML and MDX in which a line is text, whatever it looks like. */
const VERBATIM = /<!--[\s\S]*?(?:-->|$)|<(pre|code|script|style|textarea)\b[\s\S]*?(?:<\/\1>|$)/gi;
const LITERAL_TYPES = new Set(['code', 'inlineCode', 'math', 'yaml', 'toml', 'mdxjsEsm']);

function candidatesIn(text: string): Candidate[] {
  if (!text.includes('r[')) return [];
  return [...text.matchAll(MARKER_LINE)].map(({ 0: line, 1: indent = '', 2: id = '', index }) => ({
    id: id.normalize(),
    start: index + indent.length,
    end: index + line.length,
    indented: indent.length > 3 || indent.includes('\t'),
  }));
}

function blank(text: string, lines: Candidate[]): string {
  let done = 0;
  let result = '';
  for (const { start, end } of lines) {
    result += text.slice(done, start) + ' '.repeat(end - start);
    done = end;
  }
  return result + text.slice(done);
}

/** Tells whether an offset is in code or a comment of this tree. */
function literalTest(tree: Root, text: string): (offset: number) => boolean {
  const ranges: [number, number][] = [];
  walk<Nodes>(tree, (node) => {
    const [start, end] = [startOffset(node), endOffset(node)];
    if (LITERAL_TYPES.has(node.type) || /^mdx\w+Expression$/.test(node.type)) ranges.push([start, end]);
    if (node.type !== 'html') return;
    for (const { 0: run, index } of text.slice(start, end).matchAll(VERBATIM)) {
      ranges.push([start + index, start + index + run.length]);
    }
  });
  return (offset) => offset < (ranges[lastAtOrBefore(ranges, offset, ([start]) => start)]?.[1] ?? 0);
}

/** The marker lines that may sit inside a code span or an inline comment, which blanking would tear apart. */
function tornInlines(tree: Root, candidates: Candidate[]): Set<Candidate> {
  const torn = new Set<Candidate>();
  walk<Nodes>(tree, (node) => {
    if (node.type !== 'paragraph') return true;
    if (node.children.some((child) => child.type === 'text' && /`|<!(?:--|–)/.test(child.value))) {
      const next = candidates[lastAtOrBefore(candidates, endOffset(node), ({ start }) => start) + 1];
      if (next) torn.add(next);
    }
    return false;
  });
  return torn;
}

const BLANK_LINE = /\n[ \t\r>]*\n/;

/** Blanked markers made the list look loose. Only the author's own blank lines count. */
function restoreTightness(list: List, text: string): void {
  const contentEnd = (node: Nodes): number => {
    const last = node.type === 'list' || node.type === 'listItem' ? node.children.at(-1) : undefined;
    return last && last.type !== 'ruleMarker' ? contentEnd(last) : endOffset(node);
  };
  const isSpread = (nodes: Nodes[]): boolean =>
    nodes
      .filter(({ type }) => type !== 'ruleMarker')
      .some(
        (node, index, all) =>
          index > 0 && BLANK_LINE.test(text.slice(contentEnd(all[index - 1] ?? node), startOffset(node))),
      );
  list.spread = isSpread(list.children);
  for (const item of list.children) item.spread = isSpread(item.children);
}

export const HOLDS_MARKERS = new Set([
  'list',
  'listItem',
  'footnoteDefinition',
  'descriptionDetails',
  'mdxJsxFlowElement',
  'containerDirective',
]);

/** Puts each marker before the first block that starts after it. */
function attach(tree: Root, markers: RuleMarker[], text: string): void {
  let next = 0;
  const takeBefore = (offset: number): RuleMarker[] => {
    const first = next;
    while (next < markers.length && startOffset(markers[next] as RuleMarker) < offset) next++;
    return markers.slice(first, next);
  };
  const holdsMarker = (node: Nodes): boolean =>
    next < markers.length && startOffset(markers[next] as RuleMarker) < endOffset(node);

  const inList = (list: List): void => {
    for (const item of list.children) {
      const own = takeBefore(startOffset(item)).map((marker) => ({ ...marker, item: true }));
      if (holdsMarker(item)) inParent(item);
      item.children = [...own, ...item.children];
    }
    restoreTightness(list, text);
  };

  const inParent = (parent: Parent): void => {
    parent.children = parent.children.flatMap((child): RootContent[] => {
      const before: RootContent[] = takeBefore(startOffset(child));
      if (!HOLDS_MARKERS.has(child.type) || !holdsMarker(child)) return [...before, child];
      if (child.type !== 'list') {
        inParent(child as Parent);
        return [...before, child];
      }
      // In a list that has markers inside, the one just above it labels the first item.
      const lead = before.at(-1);
      inList(child);
      const first = child.children[0];
      if (lead?.type === 'ruleMarker' && first) first.children.unshift({ ...(before.pop() as RuleMarker), item: true });
      return [...before, child];
    });
  };

  inParent(tree);
  tree.children = [...tree.children, ...markers.slice(next)];
}

const ID_HINT = `an id is dot-separated segments of letters, digits, \`_\` and \`-\`, at most ${LIMITS.ruleIdBytes} bytes long`;

/** Parses `text` with any Markdown parser, and gives a tree that has `ruleMarker` nodes. */
export function parseWithMarkers(
  text: string,
  parse: (text: string) => Root,
  report: (finding: Finding) => void,
): Root {
  const candidates = candidatesIn(text);
  if (candidates.length === 0) return parse(text);

  const presumed = candidates.filter(({ indented }) => !indented);
  let tree = parse(blank(text, presumed));
  for (const finding of swallowedMarkers(tree, text, candidates)) report(finding);
  const isLiteral = literalTest(tree, text);
  const torn = tornInlines(tree, candidates);
  const wasLiteral = torn.size > 0 ? literalTest(parse(text), text) : () => false;
  const lines = candidates.filter((line) => !isLiteral(line.start) && !(torn.has(line) && wasLiteral(line.start)));
  if (lines.length !== presumed.length || lines.some(({ indented }) => indented)) tree = parse(blank(text, lines));

  const source = new TextFile('', text);
  const markers = lines.flatMap(({ id, start, end }): RuleMarker[] => {
    if (!isRuleId(id)) {
      report(
        error(
          'malformed-rule-id',
          { offset: start, length: end - start },
          `\`${id.slice(0, 300)}\` is not a rule id`,
          ID_HINT,
        ),
      );
      return [];
    }
    const { line, column } = source.place({ offset: start });
    const position = {
      start: { line, column, offset: start },
      end: { line, column: column + end - start, offset: end },
    };
    return [{ type: 'ruleMarker', id, position }];
  });
  attach(tree, markers, text);
  return tree;
}
