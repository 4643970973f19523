export { type BuildOptions, type BuildResult, build } from './commands/build.ts';
export { type CheckOptions, type CheckResult, check } from './commands/check.ts';
export type { Progress } from './commands/options.ts';
export { type Diagnostic, EnvironmentError, type Severity, UsageError } from './diagnostics/diagnostic.ts';
export { formatText as formatDiagnostic } from './diagnostics/format.ts';
export { type RulepressOptions, rulepress } from './integration/astro.ts';
export { type RemarkRulesOptions, remarkRules } from './markdown/remark-rules.ts';
