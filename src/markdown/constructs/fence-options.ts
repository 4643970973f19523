/** A fence's title, line numbers and marked lines, as Shiki and the tools built on it spell them. */
import type { Display, Mark } from '../../languages/code-lines.ts';

const VALUE = String.raw`"[^"]*"|'[^']*'|\{[^{}]*\}`;
const OPTION = new RegExp(
  [
    // A prefix may be any punctuation, and a quotation or a pattern may hold anything.
    String.raw`hidelines=[^\s,]*|(?<=\s)(?:"[^"]*"|'[^']*'|/[^/]+/\S*)`,
    String.raw`(?<![^\s,{}])(?<key>[\w-]+)=(?<value>${VALUE}|[^\s,}]*)`,
    String.raw`(?<![^\s,{}])showLineNumbers(?:\{(?<start>[^{}]*)\}|(?![^\s,}]))`,
    String.raw`:(?<no>no-)?line-numbers(?:=(?<from>[^\s,{}]*))?`,
    String.raw`\[(?<label>(?:[^[\]]|\[[^[\]]*\])+)\]`,
    String.raw`\{(?<lines>[\s,-]*\d[^{}]*)(?<end>\}(?:#\w+)?)?`,
  ].join('|'),
  'g',
);

const MARKS = new Map<string, Mark>([
  ['mark', 'mark'],
  ['highlight', 'mark'],
  ['hl_lines', 'mark'],
  ['ins', 'ins'],
  ['del', 'del'],
]);

export interface FenceOptions {
  /** The language and the attributes. */
  rest: string;
  display: Display;
  faults: { written: string; message: string; hint: string }[];
}

export function readFenceOptions(info: string): FenceOptions {
  const display: Display = { ranges: [], written: [] };
  const faults: FenceOptions['faults'] = [];
  let start: number | undefined;

  const readNumber = (text: string, written: string): number | undefined => {
    if (/^\d{1,9}$/.test(text)) return Number(text);
    faults.push({ written, message: `\`${written}\` gives no line number`, hint: 'write `showLineNumbers=5`' });
    return undefined;
  };
  const number = (text: string | undefined, written: string): void => {
    const isPlain = text === undefined || text === 'true';
    display.firstNumber = text === 'false' ? undefined : isPlain ? 1 : (readNumber(text, written) ?? 1);
  };
  const mark = (kind: Mark, list: string, written: string): void => {
    for (const part of list.replace(/\s*-\s*/g, '-').match(/[^\s,]+/g) ?? []) {
      const [, first = '0', last = first] = /^(\d+)(?:(?:-|\.\.)(\d+))?$/.exec(part) ?? [];
      const [from, to] = [Number(first), Number(last)];
      if (from >= 1 && from <= to) display.ranges.push({ mark: kind, from, to });
      else faults.push({ written, message: `\`${part}\` is no range of lines`, hint: 'count from 1, as in `{1,3-5}`' });
    }
  };
  const readPair = (key: string, value: string, written: string): boolean => {
    const inner = /^(?:".*"|'.*'|\{.*\})$/.test(value) ? value.slice(1, -1) : value;
    const kind = MARKS.get(key);
    if (key === 'title' || key === 'filename') {
      display.title = inner.replace(/^["']/, (quote) => (inner === value ? '' : quote)) || undefined;
      if (inner === value && /^["']/.test(value))
        faults.push({ written, message: "this title's quotation is not closed", hint: 'write `title="a b"`' });
    } else if (key === 'showLineNumbers' || key === 'linenums') number(inner, written);
    else if (key === 'startLineNumber') start = readNumber(inner, written);
    else if (kind && (value.startsWith('{') || key === 'hl_lines')) mark(kind, inner, written);
    else return false;
    return true;
  };

  let [rest, done] = ['', 0];
  for (const { 0: written, index, groups = {} } of info.matchAll(OPTION)) {
    const { key, value = '', label, lines } = groups;
    rest += info.slice(done, index);
    done = index + written.length;
    let kept: string | undefined;
    // The words of another tool's value are no attributes.
    if (key) kept = readPair(key, value, written) ? undefined : `${key}=`;
    else if (label) display.title = label.trim();
    else if (lines && groups.end) mark('mark', lines, written);
    else if (lines)
      faults.push({ written: written.trim(), message: 'this `{` is not closed', hint: 'write `{1,3-5}`' });
    else if (/^(?::|show)/.test(written)) number(groups.no ? 'false' : (groups.start ?? groups.from), written);
    else kept = written;
    rest += kept ?? ' ';
    if (kept === undefined) display.written.push(written);
  }
  if (display.firstNumber !== undefined) display.firstNumber = start ?? display.firstNumber;
  return { rest: rest + info.slice(done), display, faults };
}
