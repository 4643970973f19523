/** Which lines of a block are marked: by ranges on its fence, and by comments such as `// [!code highlight]`. */
import { codeLines, type Mark, type MarkedRange, type Snippet } from './code-lines.ts';
import type { CodeLine } from './language.ts';

export interface MarkedLine extends CodeLine {
  mark?: Mark;
}

const NOTATION = /\[!code (highlight|hl|focus|warning|error|\+\+|--)(?::(\d{1,6}))?\]/;
const AT_END = new RegExp(String.raw`${NOTATION.source}\s*(\*/\}?|-->|\*\)|-\})?\s*$`);
const OPENER = String.raw`(?://+|\{?/\*+|<!--|\(\*|\{-|(?<!\S)(?:#+|--|;+|%+))`;
const [HAS_COMMENT, EMPTY_COMMENT] = [new RegExp(OPENER), new RegExp(`${OPENER}$`)];
const LONGEST_LINE = 2000;

function notationIn(line: string): { text: string; mark: Mark; count: number } | undefined {
  const found = line.length < LONGEST_LINE ? AT_END.exec(line) : null;
  const before = line.slice(0, found?.index).trimEnd();
  if (!found || !HAS_COMMENT.test(before)) return undefined;
  const [, kind, count = '1', closer] = found;
  const kept = closer ? `${before} ${closer}` : before;
  const text = EMPTY_COMMENT.test(before) ? before.replace(EMPTY_COMMENT, '').trimEnd() : kept;
  return { text, mark: kind === '++' ? 'ins' : kind === '--' ? 'del' : 'mark', count: Number(count) };
}

export const hasNotation = (code: string): boolean => NOTATION.test(code) && code.split('\n').some(notationIn);

/** The lines as the reader sees them. A comment that is only a mark goes, and if it stood alone it marks the next line. */
export function markedLines(snippet: Snippet): MarkedLine[] {
  const { display } = snippet;
  if (!display) return codeLines(snippet);
  let shown = 0;
  let running: MarkedRange | undefined;
  return codeLines(snippet).flatMap(({ text, hidden }) => {
    if (hidden) return { text, hidden };
    const notation = notationIn(text);
    if (notation) running = { mark: notation.mark, from: shown + 1, to: shown + notation.count };
    if (notation?.text === '') return [];
    shown++;
    const range = [running, ...display.ranges].find((each) => each && each.from <= shown && shown <= each.to);
    return { text: notation?.text ?? text, hidden, mark: range?.mark };
  });
}
