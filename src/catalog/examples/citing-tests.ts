/** A compiler's tests that cite rules in their headers. */

import { setImmediate } from 'node:timers/promises';
import { append, listsOf } from '../../shared/collections.ts';
import { fill } from '../../shared/text.ts';
import { admitUrl } from '../../shared/url-gate.ts';
import { encodePath } from '../../shared/urls.ts';
import { boundedMatcher } from '../../system/bounded-match.ts';
import type { Place, Report } from '../../system/diagnostics/diagnostic.ts';
import { error, startOf } from '../../system/diagnostics/diagnostic.ts';
import type { Permitted } from '../../system/disk/boundary.ts';
import { textFilesIn } from '../../system/disk/scan.ts';
import { checkCitedId } from '../ledger/former-ids.ts';
import type { CitingTest, Ids, Part, Rule } from '../model.ts';
import type { Suggester } from '../rules/suggester.ts';

export interface TestFolder {
  path: Permitted;
  /** Its first group captures an id. */
  pattern?: { source: string; place: Place };
  /** With `{path}` and `{line}`. */
  url?: string;
}

const USUAL_PATTERN = String.raw`^[ \t]*//@(?:\[[^\]\n]*\])?[ \t]*reference:[ \t]*(\S+)`;

export async function collectCitingTests(
  catalog: Ids,
  folder: TestFolder,
  suggester: Suggester,
  report: Report,
): Promise<Part<'testsOf'>> {
  const tests = new Map<Rule, CitingTest[]>();
  const matchesIn = boundedMatcher(new RegExp(folder.pattern?.source ?? USUAL_PATTERN, 'gm'));
  const template = folder.url?.includes('{path}') ? folder.url : folder.url?.replace(/\/?$/, '/{path}');
  for (const [path, file] of textFilesIn(folder.path, report)) {
    // A signal is served only between turns of the event loop.
    await setImmediate();
    const matches = matchesIn(file.text);
    if (!matches) {
      const message = `the pattern of tests takes too long on \`${path}\``;
      const hint = 'a repetition inside a repetition, as in `(a+)+`, can take for ever; write it without one';
      report(error('limit', folder.pattern?.place ?? startOf(file.file), message, hint));
      break;
    }
    for (const { 0: header, 1: id, index } of matches) {
      if (!id) continue;
      const place = file.place({ offset: index + header.lastIndexOf(id), length: id.length });
      const rule = checkCitedId(catalog, id, () => place, suggester, report);
      if (!rule || tests.get(rule)?.at(-1)?.path === path) continue;
      append(tests, rule, {
        path,
        url: template ? admitUrl(fill(template, { path: encodePath(path), line: place.line })) : undefined,
      });
    }
  }
  return { testsOf: listsOf(tests) };
}
