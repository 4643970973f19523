/** Sätteri cannot learn a plugin's syntax. With such a plugin remark parses, and this gives it the same dialect. */
import type { Heading, Nodes, Root } from 'mdast';
import remarkDefinitionList from 'remark-definition-list';
import remarkGfm from 'remark-gfm';
import remarkMath from 'remark-math';
import remarkMdx from 'remark-mdx';
import remarkParse from 'remark-parse';
import { type Processor, unified } from 'unified';
import type { VFile } from 'vfile';
import { endOffset, holdsPhrasing, walk } from '../../shared/tree.ts';
import { type ParseOptions, parseWithinLimits } from '../../system/markdown-parser.ts';

const NAMES: Record<string, string> = {
  defList: 'descriptionList',
  defListTerm: 'descriptionTerm',
  defListDescription: 'descriptionDetails',
};

/** `## Title {#id .class key=value}` */
function liftAttributes(heading: Heading, source: string): void {
  const last = heading.children.at(-1);
  const match = last?.type === 'text' ? /\{([^{}<>\\\n]*)\}$/.exec(last.value) : null;
  if (!match || last?.type !== 'text' || source[endOffset(last) - 2] === '\\') return;
  const properties: Record<string, string | string[]> = {};
  for (const word of match[1]?.match(/\S+/g) ?? []) {
    const [key = '', ...value] = word.split('=');
    if (word.startsWith('#')) properties.id = word.slice(1);
    else if (word.startsWith('.')) properties.className = [...(properties.className ?? []), word.slice(1)];
    else properties[key] = value.join('=');
  }
  last.value = last.value.slice(0, match.index).trimEnd();
  heading.data = { ...heading.data, hProperties: properties };
}

/** As in CommonMark's own tools: threes if they come out even, else twos, else threes and then twos. */
function dashes({ length }: string): string {
  const short = length % 3 === 0 ? 0 : length % 2 === 0 ? length / 2 : length % 3 === 2 ? 1 : 2;
  return '—'.repeat((length - short * 2) / 3) + '–'.repeat(short);
}

function smarten(block: Nodes): void {
  let before = ' ';
  let isQuoting = false;
  walk<Nodes>(block, (node) => {
    if (node.type === 'link' && node.children[0]?.type === 'text' && node.url.endsWith(node.children[0].value)) {
      before = 'a';
      return false;
    }
    if (node.type === 'text') {
      node.value = node.value.replace(/\.{3}|-{2,}|['"]/g, (run, at: number, all: string) => {
        if (run.length > 1) return run === '...' ? '…' : dashes(run);
        const [previous, next = ''] = [all[at - 1] ?? before, all[at + 1]];
        const opens = /[\s([{—–-]/.test(previous) && !/\s/.test(next);
        if (run === "'") return opens ? '‘' : '’';
        isQuoting = opens || (!isQuoting && /\p{L}/u.test(next));
        return isQuoting ? '“' : '”';
      });
    }
    if ('value' in node) before = node.type === 'text' ? (node.value.at(-1) ?? before) : 'a';
    return true;
  });
}

const EXTENSIONS = ['micromarkExtensions', 'fromMarkdownExtensions'] as const;

/** Attach it first. Its parser is known, so that one which a plugin puts in its place is noticed. */
export function usualParser(this: Processor): void {
  remarkParse.call(this as never);
  USUAL.add(this.parser as object);
}
const USUAL = new WeakSet<object>();

export function changesSyntax(plugins: Processor): boolean {
  return !USUAL.has(plugins.parser as object) || EXTENSIONS.some((key) => plugins.data(key)?.length);
}

function extended(
  plugins: Processor,
  { mdx, math, singleDollars, definitionLists }: ParseOptions,
): Pick<Processor, 'parse'> {
  const theirs = (plugins.data('fromMarkdownExtensions') ?? []).flat();
  // A plugin that brings one of these has its own options for it.
  const lacks = (token: string): boolean => !theirs.some(({ enter }) => enter?.[token]);
  const processor = unified().use(remarkParse);
  if (lacks('strikethrough') || lacks('table')) processor.use(remarkGfm);
  if (math && lacks('mathText')) processor.use(remarkMath, { singleDollarTextMath: singleDollars });
  if (mdx && lacks('mdxjsEsm')) processor.use(remarkMdx);
  if (definitionLists && lacks('defList')) processor.use(remarkDefinitionList);
  return processor.use(function () {
    const data = this.data() as Record<string, unknown[]>;
    for (const key of EXTENSIONS) data[key] = [...(data[key] ?? []), ...(plugins.data(key) ?? [])];
  });
}

export function remarkParser(plugins: Processor, options: ParseOptions, file: VFile): (text: string) => Root {
  const own = USUAL.has(plugins.parser as object) ? extended(plugins, options) : undefined;
  return (text) => {
    const tree = parseWithinLimits(text, () => (own ? own.parse(text) : plugins.parser?.(text, file)) as Root);
    walk<Nodes>(tree, (node) => {
      if (Object.hasOwn(NAMES, node.type)) Object.assign(node, { type: NAMES[node.type] });
      if (node.type === 'heading') liftAttributes(node, text);
      if (!holdsPhrasing(node) && (node.type as string) !== 'descriptionTerm') return true;
      if (options.smartPunctuation) smarten(node);
      return false;
    });
    return tree;
  };
}
