/** Colours a language that has no TextMate grammar, by what the book's productions say of it. */
import type { Expression, Production } from '../../markdown/grammar/model.ts';
import { escapeText } from '../../shared/html.ts';
import { escapeRegExp } from '../../shared/text.ts';
import { LIMITS } from '../../system/limits.ts';
import type { ColourLines } from '../html/line-markup.ts';

const LETTERS = String.raw`[\p{L}\p{M}\p{N}_]+`;
/** Also `end-if`, `#include` and `defined?`. */
const WORD = `[@#]?${LETTERS}(?:-${LETTERS})*[!?]?`;
const KEYWORD = new RegExp(String.raw`^(?=[@#]?_*\p{L}[\p{L}\p{M}\p{N}_-])${WORD}$`, 'u');
const PLAIN_WORDS = new RegExp(LETTERS, 'gu');
/** An apostrophe beside a letter is a prime or a label. */
const STRING = String.raw`"(?:[^"\\]|\\.)*"|(?<![\p{L}\p{N}_'])'(?:[^'\\]|\\.)*'(?![\p{L}\p{N}_])`;

/** What opens a comment, and what closes it unless the line's end does. */
type Comments = Map<string, string | undefined>;

const USUAL_COMMENTS: [string, string?][] = [['//'], ['/*', '*/'], ['# '], ['-- ']];
const MOST_COMMENTS = 32;

const terminalsOf = ({ tokens }: Production): string[] =>
  tokens.flatMap(({ type, text }) => (type === 'terminal' ? text : []));

export const keywordsOf = (productions: Production[]): Set<string> =>
  new Set(
    productions
      .flatMap(terminalsOf)
      .flatMap((text) => text.split(' '))
      .filter((word) => KEYWORD.test(word)),
  );

const punctuation = (item: Expression | undefined): string | undefined =>
  item?.type === 'terminal' && /^[\p{P}\p{S}]{1,8}$/u.test(item.text) ? item.text : undefined;

function delimitersIn(expression: Expression): [string, string?][] {
  if (expression.type === 'choice') return expression.items.flatMap(delimitersIn);
  if (expression.type !== 'sequence') return [];
  const [opener, closer] = [punctuation(expression.items[0]), punctuation(expression.items.slice(1).at(-1))];
  return opener ? [[opener, closer]] : [];
}

/** Those of the productions that are named for comments, else the usual ones that mean nothing else in this grammar. */
function commentsOf(productions: Production[]): Comments {
  const stated = productions.flatMap(({ name, expression }) => (/comment/i.test(name) ? delimitersIn(expression) : []));
  const terminals = new Set(productions.flatMap(terminalsOf));
  const found = stated.length > 0 ? stated : USUAL_COMMENTS.filter(([opener]) => !terminals.has(opener.trim()));
  const longestFirst = found.slice(0, MOST_COMMENTS).sort(([a], [b]) => b.length - a.length);
  return new Map(longestFirst.map(([opener, closer]) => [opener, closer]));
}

const span = (kind: string, text: string): string => text && `<span class="t-${kind}">${escapeText(text)}</span>`;

export function keywordColourer(productions: Production[]): ColourLines {
  const [keywords, comments] = [keywordsOf(productions), commentsOf(productions)];
  const openers = [...comments.keys()].map(escapeRegExp).join('|') || '(?!)';
  const token = new RegExp(`(${openers})|(${STRING})|${WORD}`, 'gu');
  const keyword = (word: string): string | undefined => (keywords.has(word) ? span('keyword', word) : undefined);

  return (lines) => {
    let closer: string | undefined;
    return lines.map((line) => {
      if (line.length >= LIMITS.highlightedLineCharacters) return escapeText(line);
      let [markup, at] = ['', 0];
      const comment = (from: number): void => {
        const closed = closer === undefined ? -1 : line.indexOf(closer, from);
        const end = closed < 0 ? line.length : closed + (closer?.length ?? 0);
        if (closed >= 0) closer = undefined;
        markup += span('comment', line.slice(at, end));
        at = end;
      };
      if (closer) comment(0);
      for (;;) {
        token.lastIndex = at;
        const found = token.exec(line);
        markup += escapeText(line.slice(at, found?.index));
        if (!found) return markup;
        const [text, opener, string] = found;
        at = found.index;
        if (opener) {
          closer = comments.get(opener);
          comment(at + opener.length);
          continue;
        }
        markup += string ? span('string', text) : (keyword(text) ?? text.replace(PLAIN_WORDS, (w) => keyword(w) ?? w));
        at += text.length;
      }
    });
  };
}
