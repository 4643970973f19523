/** A fence that is never closed makes code of all that follows, and so of the rules there. */
import type { Nodes, Root } from 'mdast';
import { lastAtOrBefore } from '../../shared/collections.ts';
import { endOffset, holdsPhrasing, startOffset, walk } from '../../shared/tree.ts';
import { type Finding, warning } from '../../system/diagnostics/diagnostic.ts';
import { isRuleId } from './rule-id.ts';

/** The marks that open a fence, if none close it. An indented block has no marks, and its text is all code. */
function unclosedMarks(written: string, code: string): string | undefined {
  const [first = '', ...lines] = written.trim().split('\n');
  const marks = /^(?:`{3,}|~{3,})/.exec(first)?.[0];
  if (!marks || (code.trimStart().startsWith(first) && code.trim().split('\n').length > lines.length)) return undefined;
  const last = lines.at(-1)?.replace(/^[\s>]*/, '') ?? '';
  return last.startsWith(marks) && /^(?:`+|~+)$/.test(last) ? undefined : marks;
}

/** One finding for each such fence that holds marker lines, at the first of them. */
export function swallowedMarkers(
  tree: Root,
  text: string,
  lines: { id: string; start: number; end: number }[],
): Finding[] {
  const findings: Finding[] = [];
  const before = (offset: number): number => lastAtOrBefore(lines, offset, ({ start }) => start) + 1;
  walk<Nodes>(tree, (node) => {
    if (node.type !== 'code') return !holdsPhrasing(node);
    const [start, end] = [startOffset(node), endOffset(node)];
    const [first, ...more] = lines.slice(before(start), before(end - 1)).filter(({ id }) => isRuleId(id));
    const marks = first && unclosedMarks(text.slice(start, end), node.value);
    if (!first || !marks) return false;
    const rules = `the rule \`${first.id}\`${more.length > 0 ? ` and ${more.length} more are` : ' is'}`;
    const message = `${rules} lost in a fence that is never closed`;
    const hint = `close the ${marks} above; in a list item, indent every line of a fence`;
    findings.push(warning('unclosed-fence', { offset: first.start, length: first.end - first.start }, message, hint));
    return false;
  });
  return findings;
}
