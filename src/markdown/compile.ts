/**
 * The second stage, for one page: text to a Markdown tree, that to an HTML tree, and that to a `Compiled`.
 * It is a pure function, and reads neither the disk nor any other page. `steps.ts` lists what happens to the trees.
 */
import type { ElementContent, Root as HastRoot } from 'hast';
import type { Root } from 'mdast';
import { definitionsOf } from '../shared/tree.ts';
import { error, Refusal } from '../system/diagnostics/diagnostic.ts';
import { TextFile } from '../system/diagnostics/text-file.ts';
import { parseMarkdown, tooDeep } from '../system/markdown-parser.ts';
import { type Compiled, type CompileOptions, emptyPage } from './compiled.ts';
import { Footnotes } from './constructs/footnotes.ts';
import { TRUST_HINT } from './html/html-schema.ts';
import { parseMended } from './mending/mend.ts';
import { parseWithMarkers } from './rules/markers.ts';
import { serialize } from './serialize.ts';
import { State } from './state.ts';
import { runPhase } from './steps.ts';
import { convert } from './to-hast.ts';

export function parsePage(state: State, parse = (text: string): Root => parseMarkdown(text, state.options)): Root {
  if (state.options.mdx && !state.options.trusted)
    throw new Refusal(error('untrusted-mdx', { offset: 0 }, 'MDX runs code, so it is refused', TRUST_HINT));
  const mended = (text: string): Root => parseMended(text, parse, state.options);
  if (state.options.rules === false) return mended(state.source.text);
  return parseWithMarkers(state.source.text, mended, (finding) => state.report(finding));
}

export function toHtmlTree(markdown: Root, state: State): HastRoot {
  state.definitions = definitionsOf(markdown);
  runPhase('markdown', markdown, state);
  const tree = convert(markdown, { state, footnotes: new Footnotes(markdown) });
  runPhase('html', tree, state);
  return tree;
}

export function finishPage(tree: HastRoot, state: State): Compiled {
  runPhase('record', tree, state);
  state.page.body = serialize(tree.children as ElementContent[], state);
  return state.page;
}

/** The page that stands for one that could not be compiled. Any cause that is not the page's fault is thrown again. */
export function refusedPage(cause: unknown): Compiled {
  const overflowed = cause instanceof RangeError && /call stack/.test(cause.message);
  if (!(cause instanceof Refusal) && !overflowed) throw cause;
  return { ...emptyPage(), findings: [(cause instanceof Refusal ? cause : tooDeep(0)).finding] };
}

export function compile(text: string, options: CompileOptions): Compiled {
  const state = new State(new TextFile('', text), options, emptyPage());
  try {
    return finishPage(toHtmlTree(parsePage(state), state), state);
  } catch (cause) {
    return refusedPage(cause);
  }
}
