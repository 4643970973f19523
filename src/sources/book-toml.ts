/** mdBook's `book.toml`, read as it is. */

import * as z from 'zod';
import { LANGUAGES } from '../languages/languages.ts';
import { joinPath } from '../shared/urls.ts';
import { notice, type Place, type Report } from '../system/diagnostics/diagnostic.ts';
import type { Permitted } from '../system/disk/boundary.ts';
import { REPLACEMENTS } from './mdbook-variables.ts';
import type { SourceOptions } from './model.ts';
import { hasPrograms, type Preprocessing } from './preprocessors/plan.ts';
import { isTable, keyName, placeOfKey, readToml, type TomlFile, validate } from './toml.ts';

const table = <Shape extends z.ZodRawShape>(shape: Shape) => z.strictObject(shape).partial();
const [text, flag] = [z.string(), z.boolean()];
const playground = table({ runnable: flag, editable: flag, copyable: flag });

const KNOWN = LANGUAGES.flatMap(({ name, mdBook }) => (mdBook ? [{ name, ...mdBook }] : []));
const languageTable = table({ edition: z.coerce.string() });
/** Keys that only the languages know, which leave the types of the other keys alone. */
const keysOf = (key: 'table', value: z.ZodType): Record<never, never> =>
  Object.fromEntries(KNOWN.map((names) => [names[key], value]));

const BUILT_IN = ['links', 'index', 'mermaid', 'katex', ...KNOWN.map((names) => names.libraryPreprocessor)];

const schema = table({
  book: table({
    title: text,
    description: text,
    authors: z.array(text),
    language: text,
    'text-direction': z.enum(['ltr', 'rtl']),
    src: text,
    multilingual: flag,
  }),
  ...keysOf('table', languageTable),
  preprocessor: table(Object.fromEntries(BUILT_IN.map((name) => [name, z.unknown()]))),
  output: table({
    html: table({
      'smart-punctuation': flag,
      'curly-quotes': flag,
      'definition-lists': flag,
      'mathjax-support': flag,
      'no-section-label': flag,
      'git-repository-url': text,
      'edit-url-template': text,
      'site-url': text,
      'input-404': text,
      cname: text,
      theme: text,
      fold: table({ enable: flag, level: z.number() }),
      print: table({ enable: flag }),
      playground,
      playpen: playground,
      code: table({ hidelines: z.record(text, text) }),
      search: table({ enable: flag, 'use-boolean-and': flag, chapter: z.record(text, table({ enable: flag })) }),
      redirect: z.record(text, text),
    }),
  }),
});

export interface BookToml {
  title?: string;
  description?: string;
  src?: { path: string; place: Place };
  theme?: { path: string; place: Place };
  notFound?: { path: string; place: Place };
  options: Partial<SourceOptions>;
  /** Only if the call asks to run preprocessors, and there is one that is not built in. */
  preprocessing?: Preprocessing;
}

/** The first releases of mdBook had no `[book]` table. */
function liftLegacyKeys({ data }: TomlFile): void {
  for (const key of ['title', 'description', 'authors', 'src']) {
    if (!(key in data)) continue;
    data.book = { [key]: data[key], ...(isTable(data.book) ? data.book : {}) };
    delete data[key];
  }
}

const onlyWeb = (url: string | undefined): string | undefined => (url && /^https?:\/\//i.test(url) ? url : undefined);

export function readBookToml(path: Permitted, report: Report, runsPreprocessors = false): BookToml | undefined {
  const toml = readToml(path, report);
  if (!toml) return undefined;
  liftLegacyKeys(toml);
  const raw = structuredClone(toml.data);
  const ignore = (name: string, place: Place): void => {
    const isProgram = name.startsWith('preprocessor.');
    if (isProgram && runsPreprocessors) return;
    const hint = 'if you trust its command, pass `--run-preprocessors`';
    if (isProgram) report(notice('unsupported-setting', place, `\`${name}\` is not run`, hint));
    else
      report(
        notice('unsupported-setting', place, `\`${name}\` is not supported and is ignored`, REPLACEMENTS.get(name)),
      );
  };
  const config = validate(toml, schema, report, (keys, place) => {
    const value = keys.length === 1 ? raw[String(keys[0])] : undefined;
    for (const name of isTable(value) ? Object.keys(value).map((key) => keyName([...keys, key])) : [keyName(keys)])
      ignore(name, place);
  });
  if (!config) return undefined;
  const { book = {}, preprocessor = {}, output: { html = {} } = {} } = config;
  // These are supported only when on, as they always are here.
  for (const [key, value] of [
    ['search.use-boolean-and', html.search?.['use-boolean-and']],
    ['playground.copyable', html.playground?.copyable],
  ] as const) {
    if (value === false) ignore(`output.html.${key} = false`, placeOfKey(toml.file, key.split('.')));
  }
  const chapters = Object.entries(html.search?.chapter ?? {}).map(([name, { enable }]) => [name, enable ?? true]);
  const language = KNOWN.find((names) => names.table in config);
  const library = KNOWN.find((names) => names.libraryPreprocessor in preprocessor);
  const written = html['input-404'];
  const notFound = written === undefined ? undefined : { path: written, place: placeOfKey(toml.file, ['input-404']) };
  const options: Partial<SourceOptions> = {
    language: book.language,
    direction: book['text-direction'],
    smartPunctuation: html['smart-punctuation'] ?? html['curly-quotes'],
    definitionLists: html['definition-lists'],
    math: html['mathjax-support'] || 'katex' in preprocessor || undefined,
    singleDollars: 'katex' in preprocessor,
    notFoundAddress: notFound?.path.endsWith('.md') ? joinPath('', notFound.path).replace(/md$/, 'html') : undefined,
    foldLevel: html.fold?.enable === undefined ? undefined : html.fold.enable ? (html.fold.level ?? 0) : 99,
    sectionLabels: !html['no-section-label'],
    print: html.print?.enable,
    repository: onlyWeb(html['git-repository-url']),
    editUrl: onlyWeb(html['edit-url-template']),
    publishedUrl: html.cname ? `https://${html.cname}${html['site-url'] ?? '/'}` : html['site-url'],
    searchable: html.search?.enable === false ? { '': false } : Object.fromEntries(chapters),
    hiddenLines: html.code?.hidelines,
    edition: language && languageTable.parse(Reflect.get(config, language.table)).edition,
    exampleLanguage: language?.name,
    playground: (html.playground ?? html.playpen)?.runnable,
    editsExamples: (html.playground ?? html.playpen)?.editable,
    library: library?.name,
    newestLibrary: library !== undefined,
    redirects: Object.entries(html.redirect ?? {}).map(([from, to]) => ({
      from,
      to,
      place: placeOfKey(toml.file, ['redirect', from]),
    })),
  };
  const src = book.src === undefined ? undefined : { path: book.src, place: placeOfKey(toml.file, ['src']) };
  const theme = html.theme ? { path: html.theme, place: placeOfKey(toml.file, ['html', 'theme']) } : undefined;
  const programs = { toml: { file: toml.file, data: raw }, builtIn: BUILT_IN };
  const preprocessing = runsPreprocessors && hasPrograms(programs) ? programs : undefined;
  return { preprocessing, theme, title: book.title, description: book.description, src, notFound, options };
}
