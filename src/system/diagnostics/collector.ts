import type { Diagnostic, Report } from './diagnostic.ts';
import { inReadingOrder } from './format.ts';

export interface Outcome {
  /** False if there is an error among the diagnostics. */
  ok: boolean;
  diagnostics: Diagnostic[];
}

export class Diagnostics {
  readonly #found: Diagnostic[] = [];
  readonly #strict: boolean;
  failed = false;

  constructor(strict = false) {
    this.#strict = strict;
  }

  readonly report: Report = (diagnostic) => {
    const severity = this.#strict && diagnostic.severity === 'warning' ? 'error' : diagnostic.severity;
    this.failed ||= severity === 'error';
    this.#found.push({ ...diagnostic, severity });
  };

  /** For commands that only need the rules, and leave other faults to `check`. */
  readonly reportErrors: Report = (diagnostic) => {
    if (diagnostic.severity === 'error') this.report(diagnostic);
  };

  outcome(): Outcome {
    return { ok: !this.failed, diagnostics: inReadingOrder(this.#found) };
  }
}
