/** Which preprocessors `book.toml` names, and in which order mdBook would run them. */
import * as z from 'zod';
import { error, notice, type Place, type Report } from '../../system/diagnostics/diagnostic.ts';
import { isTable, placeOfKey, type TomlFile, validate } from '../toml.ts';

const names = z.array(z.string());
const entry = z.object({ command: z.string(), before: names, after: names, renderers: names, optional: z.boolean() });
const schema = z.object({ preprocessor: z.record(z.string(), entry.partial()) });

export interface Step {
  name: string;
  /** Nothing for one that is built in. */
  command?: string;
  renderers?: string[];
  optional?: boolean;
  place: Place;
}

export interface Preprocessing {
  toml: TomlFile;
  builtIn: readonly string[];
}

export const hasPrograms = ({ toml: { data }, builtIn }: Preprocessing): boolean =>
  isTable(data.preprocessor) && Object.keys(data.preprocessor).some((name) => !builtIn.includes(name));

/** In rounds: all that wait for no other, by name, and then those that waited only for these. */
export function planSteps({ toml, builtIn }: Preprocessing, report: Report): Step[] | undefined {
  const config = validate(toml, schema, report, () => undefined);
  if (!config) return undefined;
  const tables = new Map(
    Object.entries({ index: {}, links: {}, ...config.preprocessor } as typeof config.preprocessor),
  );
  const placeOf = (...keys: string[]): Place => placeOfKey(toml.file, ['preprocessor', ...keys]);
  const waiting = new Map([...tables.keys()].map((name) => [name, new Set<string>()]));
  for (const [name, table] of tables) {
    for (const key of ['before', 'after'] as const) {
      for (const other of table[key] ?? []) {
        if (!tables.has(other)) {
          const message = `there is no preprocessor \`${other}\` for \`${name}\` to run ${key}`;
          report(notice('unsupported-setting', placeOf(name, key), message));
        } else if (key === 'after') waiting.get(name)?.add(other);
        else waiting.get(other)?.add(name);
      }
    }
  }

  const steps: Step[] = [];
  while (waiting.size > 0) {
    const left = [...waiting.keys()].sort();
    const ready = left.filter((name) => ![...(waiting.get(name) ?? [])].some((other) => waiting.has(other)));
    if (ready.length === 0) {
      const message = `\`before\` and \`after\` form a circle, so these cannot run: ${left.join(', ')}`;
      report(error('bad-setting', placeOf(left.find((name) => name in config.preprocessor) ?? ''), message));
      return undefined;
    }
    for (const name of ready) {
      waiting.delete(name);
      const { command = `mdbook-${name}`, renderers, optional } = tables.get(name) ?? {};
      steps.push({ name, place: placeOf(name), ...(!builtIn.includes(name) && { command, renderers, optional }) });
    }
  }
  return steps;
}
