/** An example's statements, sorted as far as rustdoc's choice of a `main` depends on them. */
import { outerTokens, type Token } from './tokens.ts';

export interface Statement {
  /** A macro call counts as an item. What is `other` can stand only inside a function. */
  kind: 'crate-attribute' | 'extern-crate' | 'main' | 'item' | 'other';
  start: number;
  end: number;
}

// These match the texts of tokens, joined by spaces.
const PREAMBLE = /^(?:# \[ )*(?:pub (?:\( )?)?/;
const UP_TO_SEMICOLON = /^(?:use|type|let|static|const(?= \S+ :)) /;
const ITEM =
  /^(?:(?:const|async|unsafe|safe|auto|extern|") )*(?:(?:fn|struct|enum|trait|impl|mod|use|type|static) |(?:union|macro) \p{XID_Start}|const \S+ :|extern (?:" )?\{|macro_rules ! \S+ [([{])/u;
const MAIN = /^(?:(?:const|async|unsafe|extern|") )*fn (?:r#)?main /;
const MACRO_CALL = /^(?:: : )?(?:\S+ : : )*(?!(?:if|while|match|return) )\S+ ! (?:[([{] ;|\{)$/;

const outline = (tokens: readonly Token[]): string => tokens.map(({ text }) => text).join(' ');
const headOf = (tokens: readonly Token[]): string => outline(tokens).replace(PREAMBLE, '');

function kindOf(tokens: readonly Token[], code: string): Statement['kind'] {
  const head = headOf(tokens);
  if (head === '# ! [') return 'crate-attribute';
  if (head.startsWith('extern crate ')) return 'extern-crate';
  if (MAIN.test(head)) return 'main';
  if (ITEM.test(head)) return 'item';
  const input = MACRO_CALL.test(head) && tokens.findLast(({ text }) => text !== ';');
  if (!input) return 'other';
  return /(?:^| )fn main \(/.test(outline(outerTokens(code.slice(input.start + 1, input.end - 1)))) ? 'main' : 'item';
}

/** An expression with several blocks, such as `if` with `else`, may come out as several statements. */
export function statementsOf(code: string): Statement[] {
  const tokens = outerTokens(code);
  const statements: Statement[] = [];
  let first = 0;
  let needsSemicolon = false;
  for (const [index, { text, end }] of tokens.entries()) {
    const next = tokens[index + 1]?.text;
    let isLast = text === ';' || next === undefined;
    if (text === '[' && index === first + 2) isLast ||= tokens[index - 1]?.text === '!' && tokens[first]?.text === '#';
    // Before `>` or `,`, a block is a const argument.
    if (text === '{' && !needsSemicolon && next !== '>' && next !== ',') {
      const head = headOf(tokens.slice(first, index + 1));
      needsSemicolon = UP_TO_SEMICOLON.test(head) || (next === ';' && MACRO_CALL.test(head));
      isLast ||= !needsSemicolon;
    }
    if (!isLast) continue;
    statements.push({ kind: kindOf(tokens.slice(first, index + 1), code), start: tokens[first]?.start ?? 0, end });
    [first, needsSemicolon] = [index + 1, false];
  }
  return statements;
}
