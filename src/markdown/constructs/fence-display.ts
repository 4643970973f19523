import type { Code } from 'mdast';
import type { Display, Snippet } from '../../languages/code-lines.ts';
import { hasNotation, markedLines } from '../../languages/line-marks.ts';
import { count } from '../../shared/text.ts';
import { startOffset } from '../../shared/tree.ts';
import { warning } from '../../system/diagnostics/diagnostic.ts';
import type { State } from '../state.ts';
import type { FenceOptions } from './fence-options.ts';

function warn(node: Code, state: State, { written, message, hint }: FenceOptions['faults'][number]): void {
  const start = startOffset(node);
  const [firstLine = ''] = state.source.text.slice(start, start + 1000).split('\n');
  const column = firstLine.indexOf(written);
  const span = column < 0 ? { offset: start } : { offset: start + column, length: written.length };
  state.report(warning('fence-option', span, message, hint));
}

/** For a fence that becomes a grammar, a formula or a diagram. */
export function refuseDisplay(node: Code, { display }: FenceOptions, language: string, state: State): void {
  for (const written of display.written) {
    const message = `\`${written}\` has no effect on a \`${language}\` fence`;
    warn(node, state, { written, message, hint: 'only code has a title, line numbers and marked lines' });
  }
}

/** Nothing for a plain block. */
export function displayOf(node: Code, options: FenceOptions, snippet: Snippet, state: State): Display | undefined {
  const { display, faults } = options;
  for (const fault of faults) warn(node, state, fault);
  if (display.written.length === 0 && !hasNotation(snippet.code)) return undefined;
  const lines = snippet.code === '' ? [] : markedLines({ ...snippet, display });
  const shown = lines.filter(({ hidden }) => !hidden).length;
  for (const { to } of display.ranges.filter(({ to }) => to > shown)) {
    warn(node, state, {
      written: display.written.find((each) => each.includes('{') && each.includes(String(to))) ?? '',
      message: `line ${to} is marked, and this block shows ${count(shown, 'line')}`,
      hint: shown < lines.length ? 'hidden lines are not counted' : "ranges count from the block's first line, as 1",
    });
  }
  return display;
}
