import type { Element } from 'hast';
import type { Code } from 'mdast';
import { LANGUAGES, languageNamed } from '../../languages/languages.ts';
import { lastAtOrBefore } from '../../shared/collections.ts';
import { startOffset } from '../../shared/tree.ts';
import { type Span, warning } from '../../system/diagnostics/diagnostic.ts';
import type { GrammarBlock } from '../grammar/model.ts';
import { parseGrammar } from '../grammar/parse.ts';
import { isHookClass } from '../html/hooks.ts';
import { TRUST_HINT } from '../html/html-schema.ts';
import type { State } from '../state.ts';
import { diagramFault } from './diagram-source.ts';
import { diagramSyntaxFault } from './diagram-syntax.ts';
import { displayOf, refuseDisplay } from './fence-display.ts';
import { readFenceOptions } from './fence-options.ts';
import type { Footnotes } from './footnotes.ts';
import { mathSlot } from './math.ts';

export interface FenceInfo {
  language: string;
  attributes: string[];
}

/** Reads `rust,ignore`, `Rust ignore`, `{.rust .ignore}`, and `compile_fail` with no language at all. */
export function parseFenceInfo(info: string): FenceInfo {
  const words = info
    .replace(/^\s*\{|\}\s*$/g, '')
    .split(/[\s,]+/)
    .map((word) => word.replace(/^\.|[={].*(?<!^hidelines=.*)$/g, ''))
    .filter(Boolean);
  const owner = (word: string) => LANGUAGES.find((language) => language.isAttribute(word));
  const named = words.findIndex((word) => !owner(word) && !word.startsWith('hidelines='));
  const written = words[named]?.toLowerCase() ?? words.map(owner).find(Boolean)?.name ?? '';
  return { language: languageNamed(written)?.name ?? written, attributes: words.filter((_, index) => index !== named) };
}

/** Only bare words: `title="a b"` names no class. */
function classesOf(info: string, { language, attributes }: FenceInfo): string[] | undefined {
  const bare = info.replace(/=(?:"[^"]*"|'[^']*')/g, '=').split(/[\s,{}]+/);
  const classes = attributes.filter(
    (word) =>
      /^\p{L}[\p{L}\p{N}_-]*$/u.test(word) &&
      (bare.includes(word) || bare.includes(`.${word}`)) &&
      !languageNamed(language)?.isAttribute(word) &&
      !isHookClass('code', word),
  );
  return classes.length > 0 ? classes : undefined;
}

/** Leads from an offset in a fence's code to the page, past the indentation or `>` that each line lost. */
function offsetMapper(node: Code, state: State): (offset: number) => number {
  const { lineStarts, text } = state.source;
  const starts = [0, ...[...node.value.matchAll(/\n/g)].map(({ index }) => index + 1), node.value.length + 1];
  return (offset) => {
    const line = Math.min(
      lastAtOrBefore(starts, offset, (start) => start),
      starts.length - 2,
    );
    const pageLineEnd = (lineStarts[(node.position?.start.line ?? 0) + line + 1] ?? text.length + 1) - 1;
    return Math.max(0, pageLineEnd - ((starts[line + 1] ?? 0) - 1 - offset));
  };
}

export interface FenceContext {
  state: State;
  footnotes: Footnotes;
}

function grammarBlock(node: Code, category: string, { state, footnotes }: FenceContext): GrammarBlock {
  const toPage = offsetMapper(node, state);
  const onPage = ({ offset, length }: Span): Span => ({ offset: toPage(offset), length });
  const productions = parseGrammar(node.value, (finding) => state.report({ ...finding, ...onPage(finding) }));
  for (const production of productions) {
    production.offset = toPage(production.offset);
    for (const token of production.tokens) {
      token.offset = toPage(token.offset);
      if (token.type === 'footnote') {
        token.citation = footnotes.cite(token.text);
        if (!token.citation)
          state.report(warning('unknown-footnote', { offset: token.offset }, `no footnote is named \`${token.text}\``));
      }
      for (const piece of token.pieces ?? []) {
        if (!piece.target) continue;
        const { label, url = state.definitions.get(label?.toLowerCase() ?? '')?.url } = piece.target;
        const target =
          url === undefined
            ? ({ kind: 'reference', url: label ?? '', full: true } as const)
            : ({ kind: 'link', url } as const);
        piece.link = state.page.links.push({ ...target, offset: token.offset, passage: 0 }) - 1;
      }
    }
  }
  return { category, productions, passage: 0 };
}

export function fence(node: Code, context: FenceContext): Element {
  const { state } = context;
  const { page, options } = state;
  const asked = readFenceOptions(`${node.lang ?? ''} ${node.meta ?? ''}`.slice(0, 500));
  const info = asked.rest;
  const { language, attributes } = parseFenceInfo(info);
  // Plain `grammar` is left alone: authors use it for any notation.
  const category = language === 'grammar' && options.grammar ? attributes[0] : undefined;
  const isMath = language === 'math' && options.math;
  const isCode = category === undefined && !isMath && language !== 'mermaid';
  if (!isCode) refuseDisplay(node, asked, language, state);
  if (category !== undefined)
    return state.slot({ kind: 'grammar', index: page.grammar.push(grammarBlock(node, category, context)) - 1 });
  if (isMath) return mathSlot(node.value, true, node, state);
  const hiddenPrefix =
    attributes.find((word) => word.startsWith('hidelines='))?.slice('hidelines='.length) ??
    (Object.hasOwn(options.hiddenLines, language) ? options.hiddenLines[language] : undefined);
  const fault = language === 'mermaid' && !options.trusted ? diagramFault(node.value) : undefined;
  if (fault) {
    const message = `this diagram has ${fault}, and is shown as text`;
    state.report(warning('dropped-script', { offset: startOffset(node) }, message, TRUST_HINT));
  }
  const misread = language === 'mermaid' && !fault ? diagramSyntaxFault(node.value) : undefined;
  if (misread) state.report({ ...misread, offset: offsetMapper(node, state)(misread.offset) });
  const block = {
    language: fault ? 'text' : language,
    attributes,
    classes: classesOf(info, { language, attributes }),
    code: node.value,
    hiddenPrefix,
    display: isCode ? displayOf(node, asked, { language, hiddenPrefix, code: node.value }, state) : undefined,
    offset: startOffset(node),
  };
  return state.slot({ kind: 'code', index: page.code.push(block) - 1 });
}
