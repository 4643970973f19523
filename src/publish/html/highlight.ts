/** Shiki, with a theme that sorts tokens into a few classes. The style sheet colours those, for light and for dark. */

import { type BundledLanguageInfo, createShikiPrimitiveAsync, type RegexEngine } from 'shiki/core';
import { createOnigurumaEngine } from 'shiki/engine/oniguruma';
import { bundledLanguagesInfo } from 'shiki/langs';
import type { Snippet } from '../../languages/code-lines.ts';
import { codeLines } from '../../languages/code-lines.ts';
import { languageNamed } from '../../languages/languages.ts';
import { escapeText } from '../../shared/html.ts';
import { ownPath } from '../../system/disk/boundary.ts';
import { readBytes } from '../../system/disk/read.ts';
import { require } from '../../system/installation.ts';
import { LineColourer } from './line-colourer.ts';
import { sharingPatterns } from './shared-patterns.ts';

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
 * The JavaScript engine runs a grammar faster, but takes far longer to translate it first. That pays only for
 * a language with thousands of blocks. The choice must not vary from build to build, so it goes by the language.
 */
async function engineFor(language: string): Promise<RegexEngine> {
  if (languageNamed(language)) return (await import('shiki/engine/javascript')).createJavaScriptRegexEngine();
  // Given the module `shiki/wasm` or the bare bytes, Shiki would load all of `fetch`.
  oniguruma ??= createOnigurumaEngine({
    instantiator: (imports) => WebAssembly.instantiate(readBytes(ownPath(require.resolve('shiki/onig.wasm'))), imports),
  }).then(sharingPatterns);
  return oniguruma;
}

/**
 * Each language has a highlighter of its own. In a shared one, a grammar colours embedded code in whichever
 * languages happen to be loaded, and a page would depend on the pages before it.
 */
const colourers = new Map<string, Promise<LineColourer>>();

async function colourerFor({ id, import: grammar }: BundledLanguageInfo): Promise<LineColourer> {
  const shiki = await createShikiPrimitiveAsync({
    themes: [THEME],
    langs: [grammar],
    engine: engineFor(id),
    warnings: false,
  });
  const classes = shiki.setTheme(THEME.name).colorMap.map((colour) => CLASS_OF.get(colour));
  return new LineColourer(shiki.getLanguage(id), classes);
}

const LANGUAGES = new Map(
  bundledLanguagesInfo
    .toReversed()
    .flatMap((info) => [info.id, ...(info.aliases ?? [])].map((name) => [name, info] as const)),
);

async function highlight(lines: string[], written: string): Promise<string[]> {
  const known = LANGUAGES.get(Object.hasOwn(ALIASES, written) ? (ALIASES[written] as string) : written);
  if (!known) return lines.map(escapeText);
  const colourer = colourers.get(known.id) ?? colourerFor(known);
  colourers.set(known.id, colourer);
  return (await colourer).colour(lines);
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
