/** `rfcs.toml`: what is known of each RFC, kept apart so that no RFC has to be edited. */

import { isPlaceholder, meaningOf } from '../../markdown/rfc/fields.ts';
import { didYouMean } from '../../shared/nearest.ts';
import type { Source } from '../../sources/model.ts';
import { isTable, placeOfKey, readToml } from '../../sources/toml.ts';
import { error, type Report, warning } from '../../system/diagnostics/diagnostic.ts';
import type { Statement } from '../model.ts';

const KEYS = ['title', 'date', 'status', 'supersedes', 'superseded-by', 'rules', 'feature', 'abstract'];

/** Any YAML or TOML value as one line. */
export function valueText(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return value.map(valueText).filter(Boolean).join(', ');
  if (!isTable(value)) return String(value ?? '').trim();
  return Object.entries(value)
    .flatMap(([key, entry]) => (valueText(entry) ? [`${key}: ${valueText(entry)}`] : []))
    .join(', ');
}

export function statementsOf(
  table: Record<string, unknown>,
  placeOf: (key: string) => ReturnType<Statement['place']>,
): Statement[] {
  return Object.entries(table).map(([key, value]) => {
    const text = valueText(value);
    const meaning = meaningOf(key);
    return { key, meaning, text, placeholder: meaning !== 'title' && isPlaceholder(text), place: () => placeOf(key) };
  });
}

/** Statements by the name of an RFC's file without its extension. `names` lists those by each name and number. */
export function readSideFile(source: Source, names: Map<string, string[]>, report: Report): Map<string, Statement[]> {
  const statements = new Map<string, Statement[]>();
  const toml = source.sideFile && readToml(source.sideFile, report);
  if (!toml) return statements;
  for (const [name, table] of Object.entries(toml.data)) {
    const [match, other] = names.get(name.replace(/^0+(?=\d+$)/, '')) ?? [];
    const place = () => placeOfKey(toml.file, [name]);
    if (!isTable(table)) report(error('bad-setting', place(), `\`${name}\` must be a table, such as \`[42]\``));
    else if (!match)
      report(warning('unknown-rfc', place(), `there is no RFC \`${name}\``, didYouMean(name, names.keys())));
    else if (other)
      report(
        warning('unknown-rfc', place(), `several RFCs have the number ${name}`, `name the file, as in \`[${match}]\``),
      );
    else {
      const own = statementsOf(table, (key) => placeOfKey(toml.file, [name, key]));
      for (const { key, meaning, place: at } of own) {
        const hint = meaning ? undefined : didYouMean(key, KEYS);
        if (hint) report(warning('unknown-setting', at(), `\`${key}\` is only shown as a field`, hint));
      }
      statements.set(match, own);
    }
  }
  return statements;
}
