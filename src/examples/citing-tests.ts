/** A compiler's tests that cite rules in their headers. */
import type { Catalog } from '../catalog/model.ts';
import type { Suggester } from '../catalog/suggester.ts';
import type { Report } from '../diagnostics/diagnostic.ts';
import { textFilesIn } from '../files/scan.ts';
import { checkCitedId } from '../ledger/former-ids.ts';
import { fill } from '../shared/text.ts';
import { encodePath } from '../shared/urls.ts';

export interface TestFolder {
  path: string;
  /** Its first group captures an id. */
  pattern?: string;
  /** With `{path}` and `{line}`. */
  url?: string;
}

const USUAL_PATTERN = String.raw`^[ \t]*//@(?:\[[^\]\n]*\])?[ \t]*reference:[ \t]*(\S+)`;

export function collectCitingTests(catalog: Catalog, folder: TestFolder, suggester: Suggester, report: Report): void {
  catalog.hasTests = true;
  const pattern = new RegExp(folder.pattern ?? USUAL_PATTERN, 'gm');
  const template = folder.url?.includes('{path}') ? folder.url : folder.url?.replace(/\/?$/, '/{path}');
  for (const [path, file] of textFilesIn(folder.path, report)) {
    for (const { 0: header, 1: id, index } of file.text.matchAll(pattern)) {
      if (!id) continue;
      const place = file.place({ offset: index + header.lastIndexOf(id), length: id.length });
      const rule = checkCitedId(catalog, id, () => place, suggester, report);
      if (!rule || rule.tests.at(-1)?.path === path) continue;
      rule.tests.push({ path, url: template && fill(template, { path: encodePath(path), line: place.line }) });
    }
  }
}
