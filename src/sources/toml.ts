import { parse, TomlError } from 'smol-toml';
import type { ZodType } from 'zod';
import { escapeRegExp } from '../shared/text.ts';
import { error, messageOf, type Place, type Report } from '../system/diagnostics/diagnostic.ts';
import type { TextFile } from '../system/diagnostics/text-file.ts';
import type { Permitted } from '../system/disk/boundary.ts';
import { readText } from '../system/disk/read.ts';

export type Table = Record<string, unknown>;

export interface TomlFile {
  file: TextFile;
  data: Table;
}

export const isTable = (value: unknown): value is Table =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);

export function readToml(path: Permitted, report: Report): TomlFile | undefined {
  const file = readText(path, report);
  if (!file) return undefined;
  try {
    return { file, data: parse(file.text) };
  } catch (cause) {
    const place = cause instanceof TomlError ? file.placeOfLine(cause.line, cause.column) : file.placeOfLine(1);
    const reason = messageOf(cause).split('\n')[0]?.replace('Invalid TOML document: ', '');
    report(error('toml-syntax', place, `this is not valid TOML: ${reason}`));
    return undefined;
  }
}

/** Where a key stands, found by following the names on its path through the text. */
export function placeOfKey(file: TextFile, keys: readonly PropertyKey[]): Place {
  let span = { offset: 0, length: 0 };
  const advance = (name: string, after: string): void => {
    const pattern = new RegExp(`(?<=(?:^|[[.{,])[ \\t]{0,16}["']?)${escapeRegExp(name)}(?=["']?[ \\t]*${after})`, 'gm');
    pattern.lastIndex = span.offset + span.length;
    const match = pattern.exec(file.text);
    if (match) span = { offset: match.index, length: name.length };
  };
  keys.forEach((key, index) => {
    if (typeof key !== 'number') advance(String(key), '[\\].=]');
    else for (let skip = 0; skip < key; skip++) advance(String(keys[index - 1]), '\\]\\]');
  });
  return file.place(span);
}

export const keyName = (keys: readonly PropertyKey[]): string =>
  keys.filter((key) => typeof key === 'string').join('.');

export type OnUnknownKey = (keys: PropertyKey[], place: Place) => void;

/** Checks a file against a schema of strict objects. A wrong value is an error; an unknown key is the caller's. */
export function validate<Output>(
  { file, data }: TomlFile,
  schema: ZodType<Output>,
  report: Report,
  onUnknownKey: OnUnknownKey,
): Output | undefined {
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  let usable = true;
  for (const issue of result.error.issues) {
    if (issue.code !== 'unrecognized_keys') {
      const reason = issue.message.replace(/^Invalid (?:input|option): /, '');
      report(error('bad-setting', placeOfKey(file, issue.path), `\`${keyName(issue.path)}\` is wrong: ${reason}`));
      usable = false;
      continue;
    }
    const table = issue.path.reduce<unknown>((value, key) => (value as Table)[key as string], data);
    for (const key of issue.keys) {
      onUnknownKey([...issue.path, key], placeOfKey(file, [...issue.path, key]));
      if (isTable(table)) delete table[key];
    }
  }
  return usable ? schema.parse(data) : undefined;
}
