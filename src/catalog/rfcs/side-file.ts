/** `rfcs.toml`: what is known of each RFC, kept apart so that no RFC has to be edited. */

import { isPlaceholder, isRelation, meaningOf } from '../../markdown/rfc/fields.ts';
import { didYouMean } from '../../shared/nearest.ts';
import type { Source } from '../../sources/model.ts';
import { isTable, placeOfKey, readToml } from '../../sources/toml.ts';
import { error, type Report, warning } from '../../system/diagnostics/diagnostic.ts';
import type { Statement } from '../model.ts';

const KEYS = ['title', 'date', 'status', 'supersedes', 'superseded-by', 'rules', 'feature', 'abstract'];

const MIDNIGHT = /^(\d{4}-\d\d-\d\d)[T ]00:00(?::00(?:\.0+)?)? ?(?:Z|[+-]\d\d:?\d\d)?$/;

/** The entries of a list or a table. */
function itemsOf(value: unknown): string[] | undefined {
  if (Array.isArray(value)) return value.map(valueText).filter(Boolean);
  if (!isTable(value) || value instanceof Date) return undefined;
  return Object.entries(value).flatMap(([key, entry]) => {
    const text = valueText(entry);
    return text ? `${key}: ${text}` : [];
  });
}

/** Any YAML or TOML value as one line. */
export function valueText(value: unknown): string {
  const text = itemsOf(value)?.join(', ') ?? (value instanceof Date ? value.toISOString() : String(value ?? ''));
  return text.trim().replace(MIDNIGHT, '$1');
}

/** A person may be a table of a name and addresses. */
const peopleIn = (value: unknown): string[] =>
  [value].flat().map((person) => valueText(isTable(person) ? (person.name ?? Object.values(person)[0]) : person));

export function statementsOf(
  table: Record<string, unknown>,
  placeOf: (key: string) => ReturnType<Statement['place']>,
): Statement[] {
  return Object.entries(table).map(([key, value]) => {
    const meaning = meaningOf(key);
    const text = isRelation(meaning) ? valueText(value).replace(/~~.*?~~/g, '') : valueText(value);
    const items = meaning === 'authors' ? peopleIn(value) : itemsOf(value);
    return {
      key,
      meaning,
      text,
      items,
      placeholder: meaning !== 'title' && isPlaceholder(text),
      place: () => placeOf(key),
    };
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
