/** Shiki, with a theme that sorts tokens into a few classes. The style sheet colours those, for light and for dark. */

import { type BundledLanguageInfo, createShikiPrimitiveAsync, type LanguageInput, type RegexEngine } from 'shiki/core';
import { bundledLanguagesInfo } from 'shiki/langs';
import type { Snippet } from '../../languages/code-lines.ts';
import { languageNamed } from '../../languages/languages.ts';
import { escapeText } from '../../shared/html.ts';
import { LineColourer } from './line-colourer.ts';
import { lineMarkup } from './line-markup.ts';
import { onigurumaEngine } from './oniguruma.ts';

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
  'sh-session': 'console',
  patch: 'diff',
  x86: 'asm',
  x86asm: 'asm',
  dlang: 'd',
  cargo: 'toml',
};

/**
 * The JavaScript engine runs a grammar faster, but takes far longer to translate it first. That pays only for
 * a language with thousands of blocks. The choice must not vary from build to build, so it goes by the language.
 */
async function engineFor(language: string): Promise<RegexEngine> {
  if (languageNamed(language)) return (await import('shiki/engine/javascript')).createJavaScriptRegexEngine();
  return onigurumaEngine();
}

/**
 * Each language has a highlighter of its own. In a shared one, a grammar colours embedded code in whichever
 * languages happen to be loaded, and a page would depend on the pages before it.
 */
const colourers = new Map<string, Promise<LineColourer>>();

export async function colourerOf(
  name: string,
  langs: LanguageInput[],
  engine: Promise<RegexEngine>,
): Promise<LineColourer> {
  const shiki = await createShikiPrimitiveAsync({ themes: [THEME], langs, engine, warnings: false });
  const classes = shiki.setTheme(THEME.name).colorMap.map((colour) => CLASS_OF.get(colour));
  return new LineColourer(shiki.getLanguage(name), classes);
}

const LANGUAGES = new Map(
  bundledLanguagesInfo
    .toReversed()
    .flatMap((info) => [info.id, ...(info.aliases ?? [])].map((name) => [name, info] as const)),
);

export const bundledLanguage = (written: string): BundledLanguageInfo | undefined =>
  LANGUAGES.get(Object.hasOwn(ALIASES, written) ? (ALIASES[written] as string) : written);

/** The inside of a `<code>`. Code in a language that Shiki does not know stays plain. */
export async function colour(snippet: Snippet): Promise<string> {
  const known = snippet.code === '' ? undefined : bundledLanguage(snippet.language);
  if (!known) return lineMarkup(snippet, (lines) => lines.map(escapeText));
  const loading = colourers.get(known.id) ?? colourerOf(known.id, [known.import], engineFor(known.id));
  colourers.set(known.id, loading);
  const colourer = await loading;
  return lineMarkup(snippet, (lines) => colourer.colour(lines));
}
