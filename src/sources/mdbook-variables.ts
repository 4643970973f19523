/** mdBook takes settings from `MDBOOK_*` variables, and rulepress does not. A value may be a secret, so none is read. */
import { notice, type Report, startOf } from '../system/diagnostics/diagnostic.ts';
import type { Site } from './model.ts';
import { CSS_HINT, SCRIPTS_HINT } from './theme.ts';

/** By mdBook's key, where writing it in `book.toml` is not the answer. */
export const REPLACEMENTS: ReadonlyMap<string, string> = new Map([
  ['build.build-dir', 'pass `--out`'],
  ['output.html.additional-css', CSS_HINT],
  ['output.html.additional-js', SCRIPTS_HINT],
]);

function instead(variable: string): string {
  const key = variable.slice('MDBOOK_'.length).toLowerCase().replaceAll('__', '.').replaceAll('_', '-');
  if (key === 'output.html.site-url') return 'pass `--base` or `--site`';
  const isSetting = key.includes('.') || /^(?:book|build|output|preprocessor)$/.test(key);
  const usual = isSetting ? `set \`${key}\` in book.toml` : 'settings come from book.toml, rulepress.toml and flags';
  return REPLACEMENTS.get(key) ?? usual;
}

export function reportMdBookVariables({ sources }: Site, report: Report): void {
  const book = sources.find(({ kind }) => kind === 'book');
  if (!book) return;
  const place = startOf(book.boundary.reach(book.folder, 'book.toml').file ?? book.folder);
  for (const name of Object.keys(process.env).sort()) {
    if (name.startsWith('MDBOOK_'))
      report(notice('ignored-variable', place, `the variable \`${name}\` is not read by rulepress`, instead(name)));
  }
}
