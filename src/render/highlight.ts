/** Shiki, with a theme that sorts tokens into a few classes. The style sheet colours those, for light and for dark. */
import type { HighlighterCore, RegexEngine } from 'shiki/core';
import { LIMITS } from '../limits.ts';
import { escapeHtml } from '../shared/html.ts';

const CLASSES: Record<string, string[]> = {
  '': ['keyword.operator', 'variable.parameter', 'meta.template.expression'],
  comment: ['comment', 'punctuation.definition.comment', 'markup.quote'],
  keyword: [
    'keyword',
    'storage',
    'variable.language',
    'keyword.operator.word',
    'keyword.operator.expression',
    'entity.name.tag',
    'markup.heading',
  ],
  string: ['string', 'punctuation.definition.string', 'markup.inline.raw'],
  literal: [
    'constant',
    'support.constant',
    'entity.name.type.lifetime',
    'punctuation.definition.lifetime',
    'entity.other.attribute-name',
  ],
  type: [
    'entity.name.type',
    'entity.name.class',
    'entity.name.section',
    'support.type',
    'support.class',
    'entity.other.inherited-class',
  ],
  function: ['entity.name.function', 'support.function', 'support.macro', 'meta.diff.range'],
  meta: ['meta.attribute', 'meta.preprocessor', 'meta.decorator', 'meta.diff.header'],
  added: ['markup.inserted'],
  removed: ['markup.deleted'],
};

const colourOf = (index: number): string => `#${String(index + 1).padStart(6, '0')}`;
const CLASS_OF = new Map(Object.keys(CLASSES).map((name, index) => [colourOf(index), name]));
const THEME = {
  name: 'classes',
  fg: colourOf(0),
  bg: '#999999',
  settings: Object.values(CLASSES).map((scope, index) => ({ scope, settings: { foreground: colourOf(index) } })),
};

const ALIASES: Record<string, string> = {
  'shell-session': 'console',
  patch: 'diff',
  x86: 'asm',
  x86asm: 'asm',
  dlang: 'd',
  cargo: 'toml',
};

let engine: RegexEngine | undefined;

/**
 * Each language has a highlighter of its own. In a shared one, a grammar colours embedded code in whichever
 * languages happen to be loaded, and a page would depend on the pages before it.
 */
const highlighters = new Map<string, Promise<HighlighterCore | undefined>>();

async function createHighlighter(language: string): Promise<HighlighterCore | undefined> {
  const { bundledLanguages } = await import('shiki/langs');
  if (!Object.hasOwn(bundledLanguages, language)) return undefined;
  const [{ createHighlighterCore }, { createJavaScriptRegexEngine }] = await Promise.all([
    import('shiki/core'),
    import('shiki/engine/javascript'),
  ]);
  engine ??= createJavaScriptRegexEngine({ forgiving: true, cache: new Map() });
  const langs = [bundledLanguages[language as keyof typeof bundledLanguages]];
  return createHighlighterCore({ themes: [THEME], langs, engine, warnings: false });
}

/** The HTML of each line. Code in a language that Shiki does not know stays plain. */
export async function highlight(lines: string[], written: string): Promise<string[]> {
  const language = Object.hasOwn(ALIASES, written) ? (ALIASES[written] as string) : written;
  if (language !== '' && !highlighters.has(language)) highlighters.set(language, createHighlighter(language));
  const shiki = await highlighters.get(language);
  if (!shiki) return lines.map(escapeHtml);

  const options = {
    lang: language,
    theme: THEME.name,
    tokenizeTimeLimit: 0,
    tokenizeMaxLineLength: LIMITS.highlightedLineCharacters,
  };
  return shiki.codeToTokensBase(lines.join('\n'), options).map((tokens) =>
    tokens.reduce((line, { content, color = '' }) => {
      const name = CLASS_OF.get(color);
      return line + (name ? `<span class="t-${name}">${escapeHtml(content)}</span>` : escapeHtml(content));
    }, ''),
  );
}
