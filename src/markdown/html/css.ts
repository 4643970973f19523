/** Takes out of CSS whatever would load from another origin. It goes by tokens, so no escape can hide a URL. */
import { type CSSToken, TokenType, tokenizer } from '@csstools/css-tokenizer';
import { isElsewhere, isOwnStyleSheet } from './origins.ts';

/** In these functions a string is a URL. */
const TAKES_URLS = /^(?:url|src|image|(?:-\w+-)?image-set)$/;
/** These could hand such a function a string that is written somewhere else. */
const SUBSTITUTES = /^(?:var|env|attr|if|inherit|random-item|first-valid|--.*)$/;
const CLOSERS: Partial<Record<TokenType, TokenType>> = {
  [TokenType.Function]: TokenType.CloseParen,
  [TokenType.OpenParen]: TokenType.CloseParen,
  [TokenType.OpenSquare]: TokenType.CloseSquare,
  [TokenType.OpenCurly]: TokenType.CloseCurly,
};

const textOf = (token: CSSToken): string => (token[4] && 'value' in token[4] ? String(token[4].value) : '');

function mayLoad(url: string, atRule: string): boolean {
  if (atRule === 'import') return isOwnStyleSheet(url);
  return atRule === 'namespace' || /^\s*data:/i.test(url) || !isElsewhere(url);
}

/** A URL that may not be loaded is left empty. `onDrop` gets its offset. */
export function cleanCss(css: string, onDrop: (offset: number) => void): string {
  const tokens = tokenizer({ css });
  const open: { closer: TokenType; takesUrls: boolean }[] = [];
  /** The at-rule whose URL could come next. */
  let atRule = '';
  let output = '';
  let copied = 0;
  const replace = (token: CSSToken, text: string): void => {
    onDrop(token[2]);
    output += css.slice(copied, token[2]) + text;
    copied = token[3] + 1;
  };

  for (let token = tokens.nextToken(); token[0] !== TokenType.EOF; token = tokens.nextToken()) {
    const [type] = token;
    if (type === TokenType.Whitespace || type === TokenType.Comment) continue;
    const value = textOf(token);
    const name = type === TokenType.Function ? value.toLowerCase() : '';
    const takesUrls = open.at(-1)?.takesUrls ?? false;
    const isUrl = type === TokenType.URL || (type === TokenType.String && (takesUrls || atRule === 'import'));
    if (isUrl && !mayLoad(value, atRule)) replace(token, type === TokenType.URL ? 'url()' : '""');
    else if (takesUrls && SUBSTITUTES.test(name)) replace(token, ' dropped(');

    const closer = CLOSERS[type];
    if (closer) open.push({ closer, takesUrls: TAKES_URLS.test(name) });
    else if (type === open.at(-1)?.closer) open.pop();
    const leadsToUrl = name === 'url' || name === 'src' || (atRule === 'namespace' && type === TokenType.Ident);
    if (type === TokenType.AtKeyword) atRule = value.toLowerCase();
    else if (!leadsToUrl) atRule = '';
  }
  return output + css.slice(copied);
}

export function cssLoads(css: string): boolean {
  let loads = false;
  cleanCss(css, () => {
    loads = true;
  });
  return loads;
}

export const LOADING_STYLE = 'this URL in a style, which could load from elsewhere,';
