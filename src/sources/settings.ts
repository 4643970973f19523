/** The format of `rulepress.toml`. Every file that a release accepted must stay valid: add keys, never change one. */

import * as z from 'zod';
import { LANGUAGES } from '../languages/languages.ts';
import { didYouMean } from '../shared/nearest.ts';
import { STRINGS, type Strings } from '../shared/strings.ts';
import { error, type Report } from '../system/diagnostics/diagnostic.ts';
import type { TextFile } from '../system/diagnostics/text-file.ts';
import type { Permitted } from '../system/disk/boundary.ts';
import { keyName, readToml, validate } from './toml.ts';

export const SETTINGS_FILE = 'rulepress.toml';

export const webUrl = z
  .string()
  .regex(/^https?:\/\/[^\s/]\S*$/i, 'expected a URL that starts with http:// or https://');
const linkUrl = z
  .string()
  .regex(/^(?:https?:\/\/|mailto:|[^:]*$|[^:]*[/?#])/i, 'expected a web address or a path')
  .regex(/^\S+$/, 'expected no white space');
const serviceUrl = z
  .string()
  .refine(
    (url) => /^https?:\/\/[^\s/\\?#@]+(?:\/[^\s?#]*)?$/i.test(url) && URL.canParse(url),
    'expected a URL that starts with http:// or https://, and has no user, query or fragment',
  );
const colour = z.string().regex(/^#(?:[\da-f]{3}){1,2}$/i, 'expected a colour such as "#9a3412"');

/** Counts the groups without running the pattern, which could take for ever even on empty text. */
function isPattern(source: string): boolean {
  try {
    return (new RegExp(`|${new RegExp(source).source}`).exec('')?.length ?? 0) > 1;
  } catch {
    return false;
  }
}

const prefix = z
  .string()
  .regex(/^[a-z]{2,8}[- ]?\d*$/i, 'expected a prefix such as "SE", or a sample such as "SE-0001"');

const oneOrMore = z.preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(z.string()));

const fenceWord = z.string().regex(/^[^\s,={}]+$/, 'expected one word, as it stands on a fence');
const textMate = z.strictObject({
  path: z.string(),
  name: fenceWord.optional(),
  aliases: z.array(fenceWord).optional(),
});
const textMates = z.preprocess(
  (value) => [value].flat().map((each) => (typeof each === 'string' ? { path: each } : each)),
  z.array(textMate),
);

const LIBRARIES = LANGUAGES.map(({ name }) => name);

/** At the top of the file these apply to all sources; in `[[sources]]` to one. They win over `book.toml`. */
const sourceSettings = z.strictObject({
  language: z.string(),
  'smart-punctuation': z.boolean(),
  math: z.boolean(),
  rules: z.boolean(),
  grammar: z.boolean(),
  terms: z.boolean(),
  'terms-always': oneOrMore,
  'terms-never': oneOrMore,
  exclude: oneOrMore,
  badges: z.record(z.string(), z.string().min(1)),
  'highlight-grammars': textMates,
  'highlight-keywords': oneOrMore,
  playground: z.boolean(),
  'playground-url': serviceUrl,
  'playground-run': z.boolean(),
  search: z.boolean(),
  edition: z.string(),
  'example-language': z.string(),
  repository: webUrl,
  'edit-url': webUrl,
  'published-url': webUrl,
  'library-links': z.literal(
    [...LIBRARIES, false],
    `expected ${LIBRARIES.map((name) => `"${name}"`).join(', ')} or false`,
  ),
  'library-url': linkUrl,
  'outside-url': linkUrl,
  'rfc-metadata': z.string(),
  'check-template': z.boolean(),
  proposals: z.union([z.boolean(), z.array(z.string())], 'expected true, false or a list of folders'),
  'proposal-prefix': z.union(
    [prefix, z.record(z.string(), prefix)],
    'expected a prefix such as "SE", or one for each folder',
  ),
});

const sourceEntry = sourceSettings.partial().extend({
  path: z.string(),
  name: z
    .string()
    .regex(/^[^./\\][^/\\]*$/, 'expected one folder name')
    .optional(),
  title: z.string().optional(),
  description: z.string().optional(),
});

const command = z.array(z.string()).min(1);
const runner = z.strictObject({
  command,
  file: z
    .string()
    .regex(/^\w[\w.-]*$/)
    .optional(),
  version: command.optional(),
  env: z.array(z.string().regex(/^\w+$/, 'expected the name of a variable')).optional(),
});
const stringShape = Object.fromEntries(Object.keys(STRINGS).map((key) => [key, z.string().optional()]));
const link = z.strictObject({ title: z.string(), url: linkUrl });
const examples = z.strictObject({ timeout: z.number().positive().max(86_400), runners: z.record(z.string(), runner) });
const tests = z.strictObject({
  path: z.string(),
  pattern: z.string().refine(isPattern, 'expected a regular expression with a group that captures the id'),
  url: webUrl,
});

const version = z.strictObject({ ref: z.string().min(1), name: z.string().min(1).optional() });

const moduleName = z.string().min(1);
const plugins = z.array(
  z.union([moduleName, z.tuple([moduleName], z.unknown())], "expected a module's name, or [name, options]"),
);

const schema = sourceSettings
  .extend({
    title: z.string(),
    description: z.string(),
    site: webUrl,
    base: z.string(),
    trusted: z.boolean(),
    home: z.string(),
    lock: z.string(),
    baseline: z.string(),
    logo: z.string(),
    accent: colour,
    'accent-dark': colour,
    css: oneOrMore,
    scripts: oneOrMore,
    head: z.string(),
    links: z.array(link),
    versions: z.array(z.preprocess((value) => (typeof value === 'string' ? { ref: value } : value), version)),
    'remark-plugins': plugins,
    'rehype-plugins': plugins,
    remarkPlugins: plugins,
    rehypePlugins: plugins,
    strings: z.strictObject(stringShape as Record<keyof Strings, z.ZodOptional<z.ZodString>>),
    examples: examples.partial(),
    tests: tests.partial(),
    sources: z.array(z.preprocess((value) => (typeof value === 'string' ? { path: value } : value), sourceEntry)),
  })
  .partial();

export type SiteSettings = z.infer<typeof schema>;
export type SourceEntry = z.infer<typeof sourceEntry>;
export type RunnerSettings = z.infer<typeof runner>;

const TABLES: Record<string, object> = {
  sources: sourceEntry.shape,
  links: link.shape,
  versions: version.shape,
  strings: STRINGS,
  examples: examples.shape,
  tests: tests.shape,
};

function hintFor(keys: PropertyKey[]): string {
  const key = String(keys.at(-1));
  const table = keys[1] === 'runners' ? runner.shape : keys.length > 1 ? TABLES[String(keys[0])] : schema.shape;
  const known = Object.keys(keys.slice(0, -1).includes('highlight-grammars') ? textMate.shape : (table ?? {}));
  if (keys.length > 1 && key in schema.shape) return `\`${key}\` belongs at the top of the file, above every table`;
  const letters = (name: string): string => [...name].sort().join('');
  const transposed = known.find((name) => letters(name) === letters(key));
  return didYouMean(transposed ?? key, known) ?? `the settings here are: ${known.join(', ')}`;
}

export function readSettings(path: Permitted, report: Report): { settings: SiteSettings; file: TextFile } | undefined {
  const toml = readToml(path, report);
  if (!toml) return undefined;
  const settings = validate(toml, schema, report, (keys, place) =>
    report(error('unknown-setting', place, `there is no setting \`${keyName(keys)}\``, hintFor(keys))),
  );
  return settings && { settings, file: toml.file };
}
