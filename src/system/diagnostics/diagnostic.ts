export type Severity = 'error' | 'warning' | 'notice';

/** A position in a file that an author edits. Lines and columns count from 1. */
export interface Place {
  file: string;
  line: number;
  column: number;
  /** Characters to underline. */
  length?: number;
  /** The line's text, from column `excerptColumn` if the line is long. */
  excerpt?: string;
  excerptColumn?: number;
}

export interface Problem {
  severity: Severity;
  code: string;
  message: string;
  hint?: string;
  /** No line of the hint starts with a source's text. Its lines are commands to copy, and get no mark in front. */
  hasOwnLines?: true;
}

export type Diagnostic = Problem & Place;
export type Report = (diagnostic: Diagnostic) => void;

/** A stretch of one text, before anyone knows which file it came from. */
export interface Span {
  offset: number;
  length?: number;
}

export type Finding = Problem & Span;

export const startOf = (file: string): Place => ({ file, line: 1, column: 1 });

const problem =
  (severity: Severity) =>
  <Where extends Place | Span>(code: string, where: Where, message: string, hint?: string): Problem & Where => ({
    severity,
    code,
    message,
    hint,
    ...where,
  });

export const error = problem('error');
export const warning = problem('warning');
export const notice = problem('notice');

/** The call is wrong, not the content. The command exits with 2. */
export class UsageError extends Error {}

/** The machine lacks something or refused it. The command exits with 1. */
export class EnvironmentError extends Error {}

/** Abandons one text that cannot be processed any further. */
export class Refusal extends Error {
  readonly finding: Finding;
  constructor(finding: Finding) {
    super(finding.message);
    this.finding = finding;
  }
}

export const messageOf = (cause: unknown): string => (cause instanceof Error ? cause.message : String(cause));
export const codeOf = (cause: unknown): string | undefined => (cause as NodeJS.ErrnoException | undefined)?.code;

/** The operating system refused, as with `ENOSPC`. */
export const isSystemError = (cause: unknown): boolean => /^E[A-Z]+$/.test(codeOf(cause) ?? '');
