/** What rustdoc makes of an example: its hidden lines, its edition, and the `main` around it. */
import type { CodeLine, Example } from '../language.ts';
import { type Statement, statementsOf } from './statements.ts';
import { flatTokens } from './tokens.ts';

function lineOf(line: string): CodeLine {
  const trimmed = line.trim();
  if (trimmed.startsWith('##')) return { text: line.replace('##', '#'), hidden: false };
  if (trimmed === '#') return { text: '', hidden: true };
  return trimmed.startsWith('# ') ? { text: line.replace('# ', ''), hidden: true } : { text: line, hidden: false };
}

export const rustLines = (code: string): CodeLine[] => code.split('\n').map(lineOf);

export const statedEdition = (attributes: readonly string[]): string | undefined =>
  attributes.findLast((word) => /^edition\d{4}$/.test(word))?.slice('edition'.length);

export const editionOf = ({ attributes, edition = '2015' }: Example): string => statedEdition(attributes) ?? edition;

/** A hidden line keeps its indentation on the page, but not in the program, where a string can tell. */
const compiledText = (code: string): string =>
  code
    .split('\n')
    .map((line) => (lineOf(line).hidden ? line.trim().slice('# '.length) : lineOf(line).text))
    .join('\n');

/** Without comments and line breaks, so that it can move and leave the lines their numbers. */
function onOneLine(code: string): string {
  let [line, previous] = ['', 0];
  for (const { start, end } of flatTokens(code)) {
    line += (start > previous ? ' ' : '') + code.slice(start, end);
    previous = end;
  }
  return line;
}

/** A whole program in which each line of the example keeps its number. */
export function programOf(example: Example): string {
  const code = compiledText(example.code);
  const statements = statementsOf(code);
  const has = (wanted: Statement['kind']): boolean => statements.some(({ kind }) => kind === wanted);
  // Beside a statement, `main` is one more local function, and is not called.
  if ((has('main') && !has('other')) || example.attributes.includes('test_harness')) return `${code}\n`;

  // Crate attributes and `extern crate` items have to stay outside `main`, and a later `extern crate` joins them.
  let [head, body, done] = ['', '', 0];
  let last: Statement | undefined;
  for (const statement of statements) {
    const { kind, start, end } = statement;
    if (!last && (kind === 'crate-attribute' || kind === 'extern-crate')) [head, done] = [code.slice(0, end), end];
    else if (kind === 'extern-crate') {
      head += onOneLine(code.slice(start, end));
      body += code.slice(done, start) + code.slice(start, end).replace(/[^\n]/g, '');
      done = end;
    } else last = statement;
  }
  body += code.slice(done);
  if (head.includes('![no_std]')) return `${code}\n`;
  if (!code.endsWith('(())', last?.end ?? 0)) return `${head}fn main() { ${body}\n}\n`;
  return `${head}fn main() { fn example() -> core::result::Result<(), impl core::fmt::Debug> { ${body}\n} example().unwrap() }\n`;
}
