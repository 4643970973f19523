import { error, Refusal } from '../../system/diagnostics/diagnostic.ts';
import type { Piece, Token, TokenType } from './model.ts';

const PATTERNS: [TokenType, RegExp][] = [
  ['space', /(\s+)/y],
  ['comment', /\/\/(.*)/y],
  ['root', /(@root)(?=\s)/y],
  ['arrow', /(->)/y],
  ['terminal', /`` (.+?) ``|`([^`\n]+)`/y],
  ['unicode', /(U\+[\dA-Fa-f]{4,6})(?!\w)/y],
  ['name', /(\p{L}[\p{L}\p{N}_]*)/uy],
  ['prose', /<((?:`[^`\n]*`|[^>`\n])+)>/y],
  ['suffix', /_((?:`[^`\n]*`|[^_`\n]|_(?=[\p{L}\p{N}]))+)_/uy],
  ['footnote', /\[\^([^\]\s]+)\]/y],
  ['repeat', /([*+]\??|\?|\{[^{}\n]*\})/y],
  ['operator', /([|()[\]~!^-])/y],
];

const UNCLOSED: Record<string, string> = {
  '`': 'this terminal is empty or has no closing backtick',
  '<': 'this description has no closing `>`',
  _: 'this suffix has no closing `_`',
  '{': 'this repetition has no closing `}`',
};

export function syntaxError(offset: number, message: string, length = 1): Refusal {
  return new Refusal(error('grammar-syntax', { offset, length }, message));
}

const INLINE = /`([^`]+)`|\[([^[\]]+)\](?:\[([^[\]]*)\]|\(([^()\s]+)\))?/g;

function piecesOf(text: string, withLinks: boolean): Piece[] {
  const pieces: Piece[] = [];
  let done = 0;
  for (const { 0: whole, 1: code, 2: shown = '', 3: label, 4: url, index } of text.matchAll(INLINE)) {
    if (code === undefined && !withLinks) continue;
    pieces.push({ text: text.slice(done, index) });
    const target = url === undefined ? { label: label || shown } : { url };
    pieces.push(
      code === undefined
        ? { text: shown.replaceAll('`', ''), code: shown.startsWith('`'), target }
        : { text: code, code: true },
    );
    done = index + whole.length;
  }
  return [...pieces, { text: text.slice(done) }];
}

/** Reads `text` from `start` to `end`. Throws a `Refusal` at the first character that starts no token. */
export function tokenize(text: string, start: number, end: number): Token[] {
  const part = text.slice(start, end);
  const tokens: Token[] = [];
  for (let at = 0; at < part.length; ) {
    const offset = start + at;
    const before = tokens.length;
    for (const [type, pattern] of PATTERNS) {
      pattern.lastIndex = at;
      const match = pattern.exec(part);
      if (!match) continue;
      const token: Token = { type, text: match[1] ?? match[2] ?? '', offset };
      if (type === 'suffix' || type === 'prose' || type === 'comment')
        token.pieces = piecesOf(token.text, type === 'suffix');
      tokens.push(token);
      at = pattern.lastIndex;
      break;
    }
    const character = String.fromCodePoint(part.codePointAt(at) ?? 0);
    if (tokens.length === before)
      throw syntaxError(offset, UNCLOSED[character] ?? `\`${character}\` has no meaning in a grammar`);
  }
  return tokens;
}
