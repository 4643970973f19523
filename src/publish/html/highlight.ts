/** Shiki, with a theme that sorts tokens into a few classes. The style sheet colours those, for light and for dark. */

import { createHighlighterCore, type HighlighterCore, type RegexEngine } from 'shiki/core';
import { createJavaScriptRegexEngine } from 'shiki/engine/javascript';
import { createOnigurumaEngine } from 'shiki/engine/oniguruma';
import { bundledLanguagesInfo } from 'shiki/langs';
import type { Snippet } from '../../languages/code-lines.ts';
import { codeLines } from '../../languages/code-lines.ts';
import { languageNamed } from '../../languages/languages.ts';
import { escapeText } from '../../shared/html.ts';
import { LIMITS } from '../../system/limits.ts';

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

let oniguruma: Promise<RegexEngine> | undefined;

/**
 * The JavaScript engine runs a grammar twice as fast, but takes far longer to translate it first. That pays only for
 * a language with thousands of blocks. The choice must not vary from build to build, so it goes by the language.
 */
function engineFor(language: string): RegexEngine | Promise<RegexEngine> {
  if (languageNamed(language)) return createJavaScriptRegexEngine();
  oniguruma ??= createOnigurumaEngine(import('shiki/wasm'));
  return oniguruma;
}

/**
 * Each language has a highlighter of its own. In a shared one, a grammar colours embedded code in whichever
 * languages happen to be loaded, and a page would depend on the pages before it.
 */
const highlighters = new Map<string, Promise<HighlighterCore>>();

async function highlight(lines: string[], written: string): Promise<string[]> {
  const name = Object.hasOwn(ALIASES, written) ? (ALIASES[written] as string) : written;
  const known = bundledLanguagesInfo.find(({ id, aliases }) => id === name || aliases?.includes(name));
  if (!known) return lines.map(escapeText);
  const highlighter =
    highlighters.get(known.id) ??
    createHighlighterCore({ themes: [THEME], langs: [known.import], engine: engineFor(known.id), warnings: false });
  highlighters.set(known.id, highlighter);

  const options = {
    lang: known.id,
    theme: THEME.name,
    tokenizeTimeLimit: 0,
    tokenizeMaxLineLength: LIMITS.highlightedLineCharacters,
  };
  return (await highlighter).codeToTokensBase(lines.join('\n'), options).map((tokens) =>
    tokens.reduce((line, { content, color = '' }) => {
      const kind = CLASS_OF.get(color);
      return line + (kind ? `<span class="t-${kind}">${escapeText(content)}</span>` : escapeText(content));
    }, ''),
  );
}

/** The inside of a `<code>`. Code in a language that Shiki does not know stays plain. */
export async function colour(snippet: Snippet): Promise<string> {
  if (snippet.code === '') return '';
  const lines = codeLines(snippet);
  const coloured = await highlight(
    lines.map(({ text }) => text),
    snippet.language,
  );
  return lines
    .map(({ hidden }, index) =>
      hidden ? `<span class="hidden-line" hidden>${coloured[index]}\n</span>` : `${coloured[index]}\n`,
    )
    .join('');
}
