/** A diagram that Mermaid cannot parse would stay as its source, and only a reader would see that. */
import { type Finding, warning } from '../../system/diagnostics/diagnostic.ts';
import { mermaidFault } from '../../system/mermaid-parser.ts';

/** Kinds that Mermaid's small build may lack, and so cannot judge. */
const OTHER_KINDS = /^(?:mindmap|architecture|zenuml|flowchart-elk)|-beta/;
/** Mermaid draws nothing longer. */
const LONGEST = 50_000;
/** Front matter, directives and comments, which Mermaid takes out before it counts lines. */
const UNCOUNTED = /(?<![\s\S])\s*---\n[\s\S]*?\n\s*---\n|%%\{[\s\S]*?\}%%|^(?:[ \t]*\n){0,20}[ \t]*%%(?!\{).+\n?/gm;

/** Where each line that Mermaid counts has its first character. */
function countedLines(source: string): number[] {
  const counted = source.replace(UNCOUNTED, (run) => '\0'.repeat(run.length));
  const lines = [...counted.matchAll(/^.*$/gm)].map(({ 0: line, index }) => ({
    offset: index + line.search(/[^\0\s]|$/),
    isBlank: !/[^\0\s]/.test(line),
  }));
  return lines.slice(lines.findIndex(({ isBlank }) => !isBlank)).map(({ offset }) => offset);
}

/** The offset is one in `source`. */
export function diagramSyntaxFault(source: string): Finding | undefined {
  const fault = source.length > LONGEST ? undefined : mermaidFault(source);
  if (!fault) return undefined;
  const lines = countedLines(source);
  const line = Number(/error on line:? (\d+)/.exec(fault.message)?.[1] ?? 1);
  const offset = lines[Math.min(line, lines.length) - 1] ?? 0;
  const kind = /^\S{0,60}/.exec(source.slice(offset))?.[0] ?? '';
  if (fault.isUnknownKind && OTHER_KINDS.test(kind)) return undefined;
  const said = /^Expecting .*/m.exec(fault.message)?.[0] ?? fault.message.split('\n')[0] ?? '';
  const unknown = kind ? `\`${kind}\` is no kind of diagram` : 'it is empty';
  const cause = fault.isUnknownKind ? unknown : said.replace(/^.*error on line[^:.]*[:.] ?(?=\S)/, '').slice(0, 300);
  return warning('diagram-syntax', { offset }, `this diagram does not parse, and is shown as text: ${cause}`);
}
