import type { Outcome, Progress } from '../commands/options.ts';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { formatText, tally } from '../diagnostics/format.ts';

const { stderr, stdout } = process;
const isInteractive = stderr.isTTY && process.env.TERM !== 'dumb';
const BAR = 24;
let lastDrawn = 0;

export function showProgress({ stage, done = 0, total }: Progress): void {
  if (!isInteractive || (total !== undefined && performance.now() - lastDrawn < 60)) return;
  lastDrawn = performance.now();
  const filled = total ? Math.round((BAR * done) / total) : 0;
  stderr.write(`\r\x1b[2K${stage}${total ? ` [${'='.repeat(filled).padEnd(BAR)}] ${done}/${total}` : ' ...'}`);
}

export function clearProgress(): void {
  if (lastDrawn > 0) stderr.write('\r\x1b[2K');
  lastDrawn = 0;
}

export function say(line: string): void {
  clearProgress();
  stdout.write(`${line}\n`);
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
