/** `compile`, with remark plugins after the parser and rehype plugins before the finished tree is recorded. */
import type { Root } from 'mdast';
import { VFile } from 'vfile';
import type { Document } from '../../sources/model.ts';
import { Refusal, type Report } from '../../system/diagnostics/diagnostic.ts';
import { TextFile } from '../../system/diagnostics/text-file.ts';
import { finishPage, parsePage, refusedPage, toHtmlTree } from '../compile.ts';
import { type Compiled, type CompileOptions, emptyPage } from '../compiled.ts';
import { State } from '../state.ts';
import { placeBrackets } from './brackets.ts';
import { Chain, type Entry, failure } from './chain.ts';
import { changesSyntax, remarkParser, usualParser } from './dialect.ts';
import { settleFragments, showCode, takeBack } from './stand-ins.ts';

export type PageCompiler = (document: Document, options: CompileOptions) => Promise<Compiled>;

function parse({ processor }: Chain, file: VFile, state: State): Root {
  if (!changesSyntax(processor)) return parsePage(state);
  try {
    return parsePage(state, remarkParser(processor, state.options, file));
  } catch (cause) {
    throw cause instanceof Refusal ? cause : failure("remark's parser", cause, state.source);
  }
}

/** Nothing if a plugin cannot be set up, which is reported. */
export function compilerWith(remarkPlugins: Entry[], rehypePlugins: Entry[], report: Report): PageCompiler | undefined {
  const remark = Chain.of(remarkPlugins, report, [usualParser]);
  const rehype = Chain.of(rehypePlugins, report);
  if (!remark || !rehype) return undefined;

  return async ({ text, file: path, frontMatter }, options) => {
    const state = new State(new TextFile('', text), options, emptyPage());
    state.hasPlugins = true;
    const file = new VFile({ path, value: text, data: { matter: structuredClone(frontMatter) } });
    const run: <Tree extends { type: string }>(chain: Chain, tree: Tree) => Promise<Tree> = (chain, tree) =>
      chain.run(tree, file, state.source, (finding) => state.report(finding));
    try {
      const markdown = await run(remark, parse(remark, file, state));
      placeBrackets(markdown, state.source);
      let tree = toHtmlTree(markdown, state);
      settleFragments(tree, state);
      if (rehypePlugins.length > 0) {
        const shapes = showCode(tree, state);
        tree = await run(rehype, tree);
        takeBack(tree, shapes, state);
      }
      return finishPage(tree, state);
    } catch (cause) {
      return refusedPage(cause);
    }
  };
}
