export { type BuildOptions, type BuildResult, build } from './commands/build.ts';
export { type CheckOptions, type CheckResult, check } from './commands/check.ts';
export { type RulepressOptions, rulepress } from './commands/integration.ts';
export { type PdfOptions, type PdfResult, pdf } from './commands/pdf.ts';
export { type RemarkRulesOptions, remarkRules } from './markdown/rules/remark-rules.ts';
export { type Diagnostic, EnvironmentError, type Severity, UsageError } from './system/diagnostics/diagnostic.ts';
export { formatText as formatDiagnostic } from './system/diagnostics/format.ts';
export type { Progress } from './system/progress.ts';
