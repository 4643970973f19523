/** TeX as MathML, made at build time: `$x$`, `$$x$$`, and MathJax's `\\(x\\)` and `\\[x\\]`. */
import type { Element } from 'hast';
import type { Literal, Nodes, PhrasingContent, Root, RootContent } from 'mdast';
import { eachParent, element, endOffset, spanOf, startOffset, text, walk } from '../../shared/tree.ts';
import { messageOf, warning } from '../../system/diagnostics/diagnostic.ts';
import { require } from '../../system/installation.ts';
import { parseMarkdown } from '../../system/markdown-parser.ts';
import type { State } from '../state.ts';

export interface Formula extends Literal {
  type: 'formula';
  display: boolean;
}

declare module 'mdast' {
  interface PhrasingContentMap {
    formula: Formula;
  }
  interface RootContentMap {
    formula: Formula;
  }
}

const DEFINES = /\\(?:(?:re)?newcommand|providecommand|[gex]?def|let)(?![a-z])/i;
/** A macro that is doubled in each formula would otherwise fill the memory. */
const MOST_TOKENS = 20_000;

const sizeOf = (macro: unknown): number => 1 + ((macro as { tokens?: unknown[] } | undefined)?.tokens?.length ?? 0);

/** Temml forgets a formula's macros at its end, so a macro that stands last takes a copy of them. */
function render(tex: string, displayMode: boolean, state: State): string {
  const temml = require('temml') as typeof import('temml')['default'];
  const macros = { ...state.macros };
  const options = { displayMode, throwOnError: true, macros: macros as Record<string, string> };
  if (!DEFINES.test(tex)) return temml.renderToString(tex, options);
  // As in MathJax, a later formula may define a name anew.
  for (const [, name = ''] of tex.matchAll(/\\newcommand[\s{]*(\\[a-z]+)/gi)) delete macros[name];
  let kept = state.macros;
  macros['\\keepMacros'] = (): string => {
    kept = { ...macros };
    delete kept['\\keepMacros'];
    return '';
  };
  const html = temml.renderToString(`${tex}\n\\keepMacros`, options);
  if (Object.values(kept).reduce<number>((sum, macro) => sum + sizeOf(macro), 0) > MOST_TOKENS)
    throw new Error(`the macros of this page hold more than ${MOST_TOKENS} tokens`);
  state.macros = kept;
  return html;
}

export function mathSlot(tex: string, displayMode: boolean, node: Nodes, state: State): Element {
  try {
    return state.slot({ kind: 'math', tex, html: render(tex, displayMode, state) });
  } catch (cause) {
    state.report(
      warning('math-syntax', spanOf(node), `this formula is shown as text: ${messageOf(cause).trim().split('\n')[0]}`),
    );
    return element('code', {}, [text(tex)]);
  }
}

const MATHJAX = /\\\((.{1,4000}?)\\\)|\\\[(.{1,4000}?)\\\]/gs;

function splitText(node: Extract<Nodes, { type: 'text' }>): PhrasingContent[] {
  const { value, position } = node;
  const nodes: PhrasingContent[] = [];
  let done = 0;
  for (const { 0: whole, 1: inline, 2: display, index } of value.matchAll(MATHJAX)) {
    nodes.push({ type: 'text', value: value.slice(done, index) });
    nodes.push({ type: 'formula', value: inline ?? display ?? '', display: display !== undefined, position });
    done = index + whole.length;
  }
  return done === 0 ? [node] : [...nodes, { type: 'text', value: value.slice(done) }];
}

function asProse(written: string, node: Nodes): RootContent[] {
  const [paragraph] = parseMarkdown(written, {}).children;
  if (paragraph?.type !== 'paragraph') return [{ type: 'text', value: written }];
  walk<Nodes>(paragraph, (each) => Object.assign(each, { position: node.position }));
  return paragraph.children;
}

export function findFormulas(tree: Root, source: string): void {
  eachParent(tree, (parent) => {
    parent.children = (parent.children as RootContent[]).flatMap((node): RootContent[] => {
      const type: string = node.type;
      if (node.type === 'text') return splitText(node);
      if (type !== 'math' && type !== 'inlineMath') return [node];
      const written = source.slice(startOffset(node), endOffset(node));
      const display = type === 'math' || written.startsWith('$$');
      // As in Pandoc, `$a, $b` and `$5-$6` are no formulas.
      const isProse = !display && (/^\$\s|\s\$$/.test(written) || /\d/.test(source[endOffset(node)] ?? ''));
      return isProse
        ? asProse(written, node)
        : [{ type: 'formula', value: (node as Literal).value, display, position: node.position }];
    });
  });
}
