import type { Nodes, Root } from 'mdast';
import { markdownToMdast, mdxToMdast } from 'satteri';
import { startOffset } from '../shared/tree.ts';
import { error, messageOf, Refusal } from './diagnostics/diagnostic.ts';
import { TextFile } from './diagnostics/text-file.ts';
import { LIMITS } from './limits.ts';

export interface ParseOptions {
  mdx?: boolean;
  smartPunctuation?: boolean;
  math?: boolean;
  /** With `false`, `$x$` is text and `$$x$$` is still math. */
  singleDollars?: boolean;
  definitionLists?: boolean;
}

export function tooDeep(offset: number): Refusal {
  return new Refusal(error('limit', { offset }, `this is nested more than ${LIMITS.markdownDepth} levels deep`));
}

/** The parser takes quadratic time on a line of nothing but quote and list marks, so it never gets one. */
const MARK_RUN = /^[ \t]*(?:>[ \t]*|(?:[-*+:]|\d{1,9}[.)]|\[\^[^\]\s]{1,99}\]:)[ \t]+){1000}/m;

function checkDepth(node: Nodes, depth: number): void {
  if (depth > LIMITS.markdownDepth) throw tooDeep(startOffset(node));
  if ('children' in node) for (const child of node.children) checkDepth(child, depth + 1);
}

function parseMdx(text: string, features: object): unknown {
  try {
    return mdxToMdast(text, { features });
  } catch (cause) {
    const [, line = 1, column = 1, reason] = /(\d+):(\d+)(?:-\d+:\d+)?:?\s*(.*)/.exec(messageOf(cause)) ?? [];
    const offset = (new TextFile('', text).lineStarts[Number(line) - 1] ?? 0) + Number(column) - 1;
    throw new Refusal(error('mdx-syntax', { offset }, `this is not valid MDX: ${reason ?? messageOf(cause)}`));
  }
}

/** Runs any parser. Throws a `Refusal` for text that is past a limit. */
export function parseWithinLimits(text: string, parse: () => Root): Root {
  const run = MARK_RUN.exec(text);
  if (run) throw tooDeep(run.index);
  const tree = parse();
  checkDepth(tree, 0);
  return tree;
}

/** Throws a `Refusal` for text that is past a limit or is not MDX. */
export function parseMarkdown(text: string, options: ParseOptions): Root {
  const features = {
    frontmatter: false,
    headingAttributes: true,
    math: options.math ? { singleDollarTextMath: options.singleDollars ?? true } : false,
    smartPunctuation: options.smartPunctuation ?? false,
    definitionList: options.definitionLists ?? false,
  };
  return parseWithinLimits(
    text,
    () => (options.mdx ? parseMdx(text, features) : markdownToMdast(text, { features })) as Root,
  );
}
