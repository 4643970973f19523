/** Just enough of Rust's lexer to tell the statements of an example apart. */

export interface Token {
  /** A word or a sign. `"` stands for a string or a character, and an opening bracket for its whole group. */
  text: string;
  start: number;
  end: number;
}

const TOKEN =
  /\/\/.*|\/\*|(?<!\w)[bc]?r(#*)"[\s\S]*?(?:"\1|$)|"(?:[^"\\]|\\[\s\S])*"?|'(?:[^'\\\n]|\\.[^'\n]{0,8})'|(?:r#)?\p{XID_Continue}+|\S/gu;

function blockCommentEnd(code: string, start: number): number {
  const delimiter = /\/\*|\*\//g;
  delimiter.lastIndex = start;
  let depth = 0;
  for (let match = delimiter.exec(code); match; match = delimiter.exec(code)) {
    depth += match[0] === '/*' ? 1 : -1;
    if (depth === 0) return delimiter.lastIndex;
  }
  return code.length;
}

/** Every token, with each bracket by itself and without comments. */
export function* flatTokens(code: string): Generator<Token> {
  const pattern = new RegExp(TOKEN);
  for (let match = pattern.exec(code); match; match = pattern.exec(code)) {
    const [text] = match;
    if (text === '/*') pattern.lastIndex = blockCommentEnd(code, match.index);
    else if (!text.startsWith('//'))
      yield { text: /"|^'./.test(text) ? '"' : text, start: match.index, end: pattern.lastIndex };
  }
}

/** The tokens outside all brackets. */
export function outerTokens(code: string): Token[] {
  const tokens: Token[] = [];
  let depth = 0;
  for (const token of flatTokens(code)) {
    const group = depth > 0 ? tokens.at(-1) : undefined;
    if (group) group.end = token.end;
    else tokens.push(token);
    if ('([{'.includes(token.text)) depth++;
    else if (group && ')]}'.includes(token.text)) depth--;
  }
  return tokens;
}
