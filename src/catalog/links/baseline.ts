/** Dead links that a project has chosen to live with: one to a line, as the file, a tab, and the link. */

import { unique } from '../../shared/collections.ts';
import { decode } from '../../shared/urls.ts';
import type { Site, Source } from '../../sources/model.ts';
import { fileOfSetting } from '../../sources/setting-paths.ts';
import { notice, type Report } from '../../system/diagnostics/diagnostic.ts';
import { printable } from '../../system/diagnostics/printable.ts';
import type { TextFile } from '../../system/diagnostics/text-file.ts';
import type { Permitted } from '../../system/disk/boundary.ts';
import { relativePath } from '../../system/disk/paths.ts';
import { readText } from '../../system/disk/read.ts';

export const BASELINE_FILE = 'rulepress.baseline';

/** A line is printed before it is stored, so it is compared in its printable form. */
const comparable = (line: string): string =>
  line
    .split('\t')
    .map((cell) => printable(cell).trim())
    .join('\t');

export function baselineLine({ folder }: Source, file: string, url: string): string {
  return comparable(`${printable(relativePath(folder, file))}\t${decode(url).replace(/\s+/g, ' ')}`);
}

export function baselineRows(lines: readonly string[]): string[][] {
  return ['# Dead links that rulepress does not report.', ...unique(lines).sort()].map((line) => line.split('\t'));
}

export class Baseline {
  readonly #lines = new Map<string, { file: TextFile; line: number; used: boolean }>();

  constructor(site: Site, named: Permitted | undefined, report: Report) {
    const configured =
      named ?? (site.settings.baseline && fileOfSetting(site, 'baseline', site.settings.baseline, report));
    const usual = ({ boundary, folder }: Site | Source) => boundary.usual(folder, BASELINE_FILE, report) ?? [];
    for (const name of configured ? [configured] : unique([site, ...site.sources].flatMap(usual))) {
      const file = readText(name, report);
      file?.text.split('\n').forEach((text, index) => {
        if (text.trim() && !text.startsWith('#'))
          this.#lines.set(comparable(text.trim()), { file, line: index + 1, used: false });
      });
    }
  }

  excuses(line: string): boolean {
    const entry = this.#lines.get(line);
    if (entry) entry.used = true;
    return entry !== undefined;
  }

  reportUnused(report: Report): void {
    for (const { file, line, used } of this.#lines.values()) {
      if (!used)
        report(notice('stale-baseline', file.placeOfLine(line), 'this link is no longer dead', 'delete this line'));
    }
  }
}
