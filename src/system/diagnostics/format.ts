import path from 'node:path';
import { styleText } from 'node:util';
import { compare } from '../../shared/collections.ts';
import { count } from '../../shared/text.ts';
import { nameInRevision } from '../disk/mounts.ts';
import type { Diagnostic, Place, Severity } from './diagnostic.ts';
import { printable, printableJson } from './printable.ts';

/** From the working folder where the file is below it, else in full. A revision's file is named as in git. */
export function displayPath(file: string): string {
  const inRevision = nameInRevision(file);
  if (inRevision) return inRevision;
  const relative = path.relative(process.cwd(), file);
  return relative.startsWith('..') || path.isAbsolute(relative) ? file : relative || '.';
}

export const displayPlace = ({ file, line }: Place): string => `${displayPath(file)}:${line}`;

/** A path or an id as one word of a shell command. */
export function shellWord(word: string): string {
  return /^[\p{L}\p{N}_./=:@+-]+$/u.test(word) ? word : `'${printable(word).replaceAll("'", `'\\''`)}'`;
}

/** By file and position, with errors last so that they stay on the screen. Repeats are dropped. */
export function inReadingOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const rank: Record<Severity, number> = { notice: 0, warning: 1, error: 2 };
  const distinct = new Map(diagnostics.map((d) => [`${d.file}:${d.line}:${d.column}:${d.message}`, d]));
  return [...distinct.values()].sort(
    (a, b) => rank[a.severity] - rank[b.severity] || compare(a.file, b.file) || a.line - b.line || a.column - b.column,
  );
}

export function tally(diagnostics: readonly Diagnostic[]): string[] {
  const groups = Map.groupBy(diagnostics, ({ severity }) => severity);
  return (['error', 'warning', 'notice'] as const).flatMap((severity) => {
    const group = groups.get(severity);
    return group ? [count(group.length, severity)] : [];
  });
}

const COLOURS = { error: 'red', warning: 'yellow', notice: 'cyan' } as const;

export function formatText(diagnostic: Diagnostic, colour = false): string {
  const { severity, code, message, hint, line, column, excerpt, excerptColumn = 1, length = 1 } = diagnostic;
  const paint = (text: string): string =>
    colour ? styleText(['bold', COLOURS[severity]], text, { validateStream: false }) : text;
  const gutter = ' '.repeat(String(line).length);
  const lines = [
    `${paint(`${severity}[${code}]`)}${printable(`: ${message}`)}`,
    `${gutter}--> ${printable(displayPlace(diagnostic))}:${column}`,
  ];
  if (excerpt?.trim()) {
    const indent = Math.max(0, column - excerptColumn);
    const carets = '^'.repeat(Math.max(1, Math.min(length, excerpt.length - indent)));
    const shown = (excerptColumn > 1 ? '... ' : '') + printable(excerpt);
    const padding = ' '.repeat(indent + shown.length - excerpt.length);
    lines.push(`${gutter} |`, `${line} | ${shown}`, `${gutter} | ${padding}${paint(carets)}`);
  }
  for (const [index, text] of hint ? hint.split('\n').entries() : [])
    lines.push(printable(`${gutter} ${index === 0 ? '= hint:' : diagnostic.hasOwnLines ? ' ' : '|'} ${text}`));
  return `${lines.join('\n')}\n`;
}

export function formatJson(diagnostics: readonly Diagnostic[]): string[] {
  const records = diagnostics.map(({ severity, code, file, line, column, message, hint }) => ({
    severity,
    code,
    file: displayPath(file),
    line,
    column,
    message,
    hint: hint ?? null,
  }));
  return printableJson(records);
}

/** A workflow command, which GitHub shows beside the line in a pull request. */
export function formatGithub({ severity, code, file, line, column, message, hint }: Diagnostic): string {
  const data = (text: string): string => printable(text).replaceAll('%', '%25');
  const property = (text: string): string => data(text).replace(/[:,]/g, encodeURIComponent);
  const where = `file=${property(displayPath(file))},line=${line},col=${column},title=${property(code)}`;
  return `::${severity} ${where}::${[message, ...(hint?.split('\n') ?? [])].map(data).join('%0A')}`;
}
