/** An author's TextMate grammar, checked as far as that takes no regular expression engine. */
import { languageNamed } from '../../languages/languages.ts';
import type { NamedGrammar } from '../../sources/model.ts';
import { isTable, type Table } from '../../sources/toml.ts';
import { error, notice, type Place, type Report } from '../../system/diagnostics/diagnostic.ts';
import { readText } from '../../system/disk/read.ts';
import { digest } from '../../system/hash.ts';
import { LIMITS } from '../../system/limits.ts';
import { type Keys, parseGrammarFile, placesIn } from './grammar-file.ts';

export interface Written {
  text: string;
  keys: Keys;
}

/** What the thread is given. */
export interface GrammarData {
  raw: Table;
  scope: string;
  patterns: Written[];
  /** The scopes of the other grammars that it includes. */
  embeds: Written[];
}

export interface OwnGrammar {
  data: GrammarData;
  names: string[];
  digest: string;
  placeOf(keys: Keys): Place;
}

/** As a fence's first word is read. */
export const fenceName = (name: string): string => languageNamed(name.toLowerCase())?.name ?? name.toLowerCase();

const PATTERNS = ['match', 'begin', 'end', 'while'];
const GROUPS = ['patterns', 'repository', 'injections', 'captures', 'beginCaptures', 'endCaptures', 'whileCaptures'];

interface Contents {
  patterns: Written[];
  includes: Written[];
  /** The names in its repositories, as an `include` spells them. */
  defined: Set<string>;
}

function contentsOf(raw: Table, fail: (keys: Keys, message: string) => undefined): Contents {
  const [patterns, includes, defined] = [[] as Written[], [] as Written[], new Set<string>()];
  const visit = (rule: unknown, keys: Keys): undefined => {
    if (keys.length > 2 * LIMITS.grammarDepth) return fail([], `rules are nested over ${LIMITS.grammarDepth} deep`);
    if (!isTable(rule)) return keys.at(-2) === 'patterns' ? fail(keys, 'a pattern must be an object') : undefined;
    for (const key of [...PATTERNS, 'include']) {
      const text = rule[key];
      if (typeof text === 'string') (key === 'include' ? includes : patterns).push({ text, keys: [...keys, key] });
      else if (text !== undefined) fail([...keys, key], `\`${key}\` must be a string`);
    }
    if (rule.patterns !== undefined && !Array.isArray(rule.patterns))
      return fail([...keys, 'patterns'], '`patterns` must be a list');
    for (const key of GROUPS) {
      const group = rule[key];
      for (const [name, inner] of typeof group === 'object' ? Object.entries(group ?? {}) : []) {
        if (key === 'repository') defined.add(`#${name}`);
        visit(inner, [...keys, key, name]);
      }
    }
  };
  visit(raw, []);
  return { patterns, includes, defined };
}

export function readGrammar({ file, name, aliases }: NamedGrammar, report: Report): OwnGrammar | undefined {
  const text = readText(file, report);
  const raw = text && parseGrammarFile(text, report);
  if (!text || raw === undefined) return undefined;
  const placeOf = placesIn(text);
  let isSound = true;
  const fail = (keys: Keys, message: string): undefined => {
    isSound = false;
    report(error('highlight-grammar', placeOf(keys), message));
  };
  if (!isTable(raw) || typeof raw.scopeName !== 'string' || !raw.scopeName || raw.patterns === undefined)
    return fail([], 'this is no TextMate grammar: that has a `scopeName` and `patterns`');
  const scope = raw.scopeName;
  const { patterns, includes, defined } = contentsOf(raw, fail);
  if (!isSound) return undefined;

  for (const { text, keys } of includes.filter(({ text }) => text.startsWith('#') && !defined.has(text)))
    report(notice('unknown-include', placeOf(keys), `the repository has no \`${text.slice(1)}\`, so this is skipped`));
  const embeds = includes
    .map(({ text, keys }) => ({ text: text.replace(/#.*/s, ''), keys }))
    .filter(({ text }) => !['', '$self', '$base', scope].includes(text));
  const stated = typeof raw.name === 'string' && /^\S+$/.test(raw.name) ? raw.name : (scope.split('.')[1] ?? scope);
  const names = [name ?? stated, ...aliases].map(fenceName);
  return { data: { raw, scope, patterns, embeds }, names, digest: digest(text.text), placeOf };
}
