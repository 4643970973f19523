import { type Catalog, placeOfRule } from '../catalog/model.ts';
import { type Place, startOf } from '../system/diagnostics/diagnostic.ts';

/** The files of the site that a source asks for, each with the place that does. */
export function originsOf({ origins, pages, files, rules, formerIds, routes }: Catalog): Map<string, () => Place> {
  const all = new Map(origins);
  for (const [path, file] of files) all.set(path, () => startOf(file));
  for (const [path, { document }] of pages) all.set(path, () => startOf(document.file));
  for (const [id, rule] of rules) all.set(routes.permalinkFile(id), () => placeOfRule(rule));
  for (const [id, ledger] of formerIds) all.set(routes.permalinkFile(id), () => ledger.placeOf(id));
  return all;
}
