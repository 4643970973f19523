import type { Outcome } from '../../system/diagnostics/collector.ts';
import type { Diagnostic } from '../../system/diagnostics/diagnostic.ts';
import { formatGithub, formatText, tally } from '../../system/diagnostics/format.ts';
import { printable } from '../../system/diagnostics/printable.ts';
import type { Progress } from '../../system/progress.ts';

const { stderr, stdout } = process;
const isInteractive = stderr.isTTY && process.env.TERM !== 'dumb';
const BAR = 24;
const LOG_MS = 5000;
let lastDrawn = 0;
let lastLogged = Number.NEGATIVE_INFINITY;

export function showProgress({ stage, done = 0, total, isLong }: Progress): void {
  // A log gets a line now and then, so that long work does not look like a hang.
  if (!isInteractive && isLong && performance.now() - lastLogged > LOG_MS) {
    lastLogged = performance.now();
    stderr.write(`${stage}: ${done} of ${total}\n`);
  }
  if (!isInteractive || (total !== undefined && performance.now() - lastDrawn < 60)) return;
  lastDrawn = performance.now();
  const filled = total ? Math.round((BAR * done) / total) : 0;
  stderr.write(`\r\x1b[2K${stage}${total ? ` [${'='.repeat(filled).padEnd(BAR)}] ${done}/${total}` : ' ...'}`);
}

export function clearProgress(): void {
  if (lastDrawn > 0) stderr.write('\r\x1b[2K');
  lastDrawn = 0;
}

/** Each string is one line, whatever it holds. */
export function say(lines: string | readonly string[]): void {
  clearProgress();
  stdout.write(
    [lines]
      .flat()
      .map((line) => `${printable(line)}\n`)
      .join(''),
  );
}

/** Rows of cells, with a tab between two cells. */
export function sayTable(rows: readonly (readonly string[])[]): void {
  clearProgress();
  stdout.write(rows.map((cells) => `${cells.map(printable).join('\t')}\n`).join(''));
}

/** The only lines that may be workflow commands. */
export function annotate(diagnostics: readonly Diagnostic[]): void {
  clearProgress();
  stdout.write(diagnostics.map((diagnostic) => `${formatGithub(diagnostic)}\n`).join(''));
}

export function showDiagnostics(diagnostics: readonly Diagnostic[]): void {
  clearProgress();
  const colour = stderr.isTTY && stderr.hasColors();
  stderr.write(diagnostics.map((diagnostic) => `${formatText(diagnostic, colour)}\n`).join(''));
}

export const elapsed = (): string => `${process.uptime().toFixed(1)} s`;

/** Prints the diagnostics and a one-line summary, and sets the exit status. */
export function conclude({ ok, diagnostics }: Outcome, summary: string): void {
  showDiagnostics(diagnostics);
  const counts = tally(diagnostics);
  say(counts.length > 0 ? `${summary} (${counts.join(', ')})` : summary);
  process.exitCode = ok ? 0 : 1;
}
