/** `SUMMARY.md`: prefix and suffix chapters, parts, nesting, drafts, separators and numbering. */
import type { List, Nodes, PhrasingContent, RootContent } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { oneLine } from '../shared/text.ts';
import { definitionsOf, spanOf } from '../shared/tree.ts';
import { error, type Place, Refusal, type Report } from '../system/diagnostics/diagnostic.ts';
import type { TextFile } from '../system/diagnostics/text-file.ts';
import { parseMarkdown } from '../system/markdown-parser.ts';
import { readFrontMatter } from './front-matter.ts';
import type { NavItem, NavTarget } from './model.ts';

export interface SummaryLink {
  url: string;
  title: string;
  place: Place;
}

export interface Summary {
  title?: string;
  nav: NavItem[];
}

type Chapter = Extract<NavItem, { kind: 'chapter' }>;

const plain = (node: Nodes): string => oneLine(textOf(node, { includeHtml: false }));

/** A space makes `[Name](my page.md)` text in CommonMark, yet its meaning here is plain. */
const SPACED_LINK = /^\[(.+)\]\(([^()]+)\)$/;

/** `onChapter` gets each link in reading order, and answers with where it leads. */
export function parseSummary(
  file: TextFile,
  report: Report,
  onChapter: (link: SummaryLink) => NavTarget | undefined,
): Summary {
  const { end } = readFrontMatter(file, report);
  let blocks: RootContent[];
  try {
    blocks = parseMarkdown('\n'.repeat(end) + file.text.slice(end), {}).children;
  } catch (cause) {
    if (!(cause instanceof Refusal)) throw cause;
    report({ ...cause.finding, ...file.place(cause.finding) });
    return { nav: [] };
  }
  const definitions = definitionsOf({ type: 'root', children: blocks });
  const summary: Summary = { nav: [] };

  const chapter = (url: string | undefined, title: string, node: Nodes): Chapter => {
    const target = url ? onChapter({ url, title, place: file.place(spanOf(node)) }) : undefined;
    return { kind: 'chapter', title, ...target, children: [] };
  };

  const chaptersIn = (nodes: PhrasingContent[]): Chapter[] =>
    nodes.flatMap((node): Chapter[] => {
      if (node.type === 'link') return [chapter(node.url, oneLine(textOf(node)), node)];
      if (node.type === 'linkReference') return [chapter(definitions.get(node.identifier)?.url, plain(node), node)];
      if ('children' in node) return chaptersIn(node.children);
      const [, title, url] =
        (node.type === 'text' && node.value.length < 1000 && SPACED_LINK.exec(node.value.trim())) || [];
      return title ? [chapter(url, title, node)] : [];
    });

  const addList = (list: List, into: NavItem[], prefix: string, counter: { last: number }): void => {
    for (const item of list.children) {
      const first = item.children.find(({ type }) => type !== 'html');
      const [entry, ...others] = first?.type === 'paragraph' ? chaptersIn(first.children) : [];
      if (!entry) {
        const hint = 'write `- [Title](file.md)`, or `- [Title]()` for a chapter that is not written yet';
        if (first) report(error('summary-syntax', file.place(spanOf(item)), 'this entry is not a link', hint));
        continue;
      }
      for (const each of [entry, ...others]) {
        each.number = `${prefix}${++counter.last}.`;
        into.push(each);
      }
      const inner = { last: 0 };
      for (const child of item.children)
        if (child.type === 'list') addList(child, entry.children, entry.number ?? '', inner);
    }
  };

  const counter = { last: 0 };
  for (const block of blocks) {
    if (block.type === 'list') addList(block, summary.nav, '', counter);
    else if (block.type === 'thematicBreak') summary.nav.push({ kind: 'separator' });
    else if (block.type === 'paragraph') for (const entry of chaptersIn(block.children)) summary.nav.push(entry);
    else if (block.type === 'heading') {
      // `---` straight below a link reads as a heading's underline.
      const linked = file.text[spanOf(block).offset] === '#' ? [] : chaptersIn(block.children);
      if (linked.length > 0) summary.nav.push(...linked, { kind: 'separator' });
      else if (summary.title === undefined && summary.nav.length === 0 && block.depth === 1)
        summary.title = plain(block);
      else summary.nav.push({ kind: 'part', title: plain(block) });
    }
  }
  return summary;
}
