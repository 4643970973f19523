/** The notation of `grammar,CATEGORY` fences; docs/grammar.md describes it. */
import { error, type Finding, Refusal } from '../../system/diagnostics/diagnostic.ts';
import { LIMITS } from '../../system/limits.ts';
import type { Expression, Production, Token } from './model.ts';
import { syntaxError, tokenize } from './tokenize.ts';

const RANGE = /^\{(?:(\p{L}\w*):)?(\d*)\.\.(=?)(\d*)\}$/u;

function repetition(body: Expression, { text, offset }: Token): Expression {
  if (!text.startsWith('{')) {
    return {
      type: 'repeat',
      body,
      optional: text[0] !== '+',
      many: text !== '?',
      label: text.length > 1 ? text : undefined,
    };
  }
  const label = text.slice(1, -1);
  if (/^\w+$/.test(label)) return { type: 'repeat', body, optional: false, many: true, label };
  const [range, , from, inclusive, to] = RANGE.exec(text) ?? [];
  if (!range || (inclusive && !to))
    throw syntaxError(offset, `\`${text}\` is no repetition such as \`{2..=4}\` or \`{n}\``, text.length);
  if (to && Number(to) + (inclusive ? 1 : 0) <= Number(from))
    throw syntaxError(offset, `the range \`${text}\` is empty`, text.length);
  return { type: 'repeat', body, optional: Number(from) === 0, many: true, label };
}

class Parser {
  readonly #tokens: Token[];
  readonly #end: number;
  #at = 0;

  constructor(tokens: Token[], end: number) {
    this.#tokens = tokens;
    this.#end = end;
  }

  #take(operator: string): boolean {
    const token = this.#tokens[this.#at];
    const found = token?.type === 'operator' && token.text === operator;
    if (found) this.#at++;
    return found;
  }

  #unexpected(expected: string): Refusal {
    const token = this.#tokens[this.#at];
    const found = token ? `\`${token.text}\`` : 'the end of the production';
    return syntaxError(token?.offset ?? this.#end, `expected ${expected}, and found ${found}`);
  }

  #descend(depth: number): number {
    if (depth < LIMITS.grammarDepth) return depth + 1;
    const offset = this.#tokens[this.#at]?.offset ?? this.#end;
    throw new Refusal(
      error('limit', { offset }, `this production is nested more than ${LIMITS.grammarDepth} levels deep`),
    );
  }

  #character(): Expression {
    const token = this.#tokens[this.#at];
    if (token?.type !== 'terminal' && token?.type !== 'unicode' && token?.type !== 'name')
      throw this.#unexpected('a character, a name or `]`');
    this.#at++;
    return { type: token.type === 'name' ? 'name' : 'terminal', text: token.text };
  }

  #set(): Expression {
    const items: Expression[] = [];
    do {
      const first = this.#character();
      const last = this.#take('-') ? this.#character() : undefined;
      items.push(
        last && 'text' in first && 'text' in last ? { type: 'terminal', text: `${first.text} – ${last.text}` } : first,
      );
    } while (!this.#take(']'));
    return { type: 'set', items };
  }

  #primary(depth: number): Expression {
    if (this.#take('~')) return { type: 'not', body: this.#primary(this.#descend(depth)) };
    if (this.#take('!')) return { type: 'lookahead', body: this.#primary(this.#descend(depth)) };
    if (this.#take('[')) return this.#set();
    if (this.#take('(')) {
      const body = this.#choice(this.#descend(depth));
      if (!this.#take(')')) throw this.#unexpected('`)`');
      return body;
    }
    const token = this.#tokens[this.#at];
    if (token?.type === 'terminal' || token?.type === 'unicode' || token?.type === 'name') return this.#character();
    if (token?.type !== 'prose') throw this.#unexpected('a terminal, a name or a group');
    this.#at++;
    return { type: 'prose', text: plain(token) };
  }

  #item(start: number): Expression {
    if (this.#take('^')) return { type: 'cut' };
    let body = this.#primary(start);
    for (let depth = start; ; depth = this.#descend(depth)) {
      const token = this.#tokens[this.#at];
      if (token?.type === 'repeat') body = repetition(body, token);
      else if (token?.type === 'suffix') body = { type: 'suffix', body, text: plain(token) };
      else return body;
      this.#at++;
    }
  }

  #choice(depth: number): Expression {
    const options: Expression[] = [];
    this.#take('|');
    do {
      const items = [this.#item(depth)];
      while (!this.#endsSequence()) items.push(this.#item(depth));
      options.push(items.length === 1 ? (items[0] as Expression) : { type: 'sequence', items });
    } while (this.#take('|'));
    return options.length === 1 ? (options[0] as Expression) : { type: 'choice', items: options };
  }

  #endsSequence(): boolean {
    const token = this.#tokens[this.#at];
    return !token || (token.type === 'operator' && (token.text === '|' || token.text === ')'));
  }

  expression(): Expression {
    const body = this.#choice(0);
    if (this.#at < this.#tokens.length) throw this.#unexpected('the end of the production');
    return body;
  }
}

const plain = ({ pieces = [] }: Token): string => pieces.map(({ text }) => text).join('');

function parseProduction(text: string, start: number, end: number): Production | undefined {
  const tokens = tokenize(text, start, end);
  while (tokens[0]?.type === 'space') tokens.shift();
  while (tokens.at(-1)?.type === 'space') tokens.pop();
  const significant = tokens.filter(({ type }) => type !== 'space' && type !== 'comment' && type !== 'footnote');
  if (significant.length === 0) return undefined;
  const root = significant[0]?.type === 'root';
  const [name, arrow, ...rest] = significant.slice(Number(root));
  if (name?.type !== 'name' || arrow?.type !== 'arrow') {
    throw syntaxError((name ?? significant[0])?.offset ?? start, 'a production starts with `Name ->`');
  }
  const expression = new Parser(rest, tokens.at(-1)?.offset ?? start).expression();
  name.type = 'definition';
  if (root) tokens.splice(tokens.indexOf(significant[0] as Token), 2);
  return { name: name.text, root, offset: name.offset, tokens, expression };
}

/** Where each production starts, with the comment lines straight above it. */
function starts(text: string): number[] {
  const offsets = [0];
  let comments: number | undefined;
  for (const { 0: line, index } of text.matchAll(/^.*$/gm)) {
    if (/^[ \t]*(?:@root[ \t]+)?\p{L}[\p{L}\p{N}_]*[ \t]*->|^@root[ \t]*$/u.test(line)) {
      const followsRoot = /@root\s*$/.test(text.slice(Math.max(0, index - 20), index));
      if (!followsRoot) offsets.push(comments ?? index);
    }
    comments =
      line.startsWith('//') || (line.trim() === '' && comments !== undefined) ? (comments ?? index) : undefined;
  }
  return offsets;
}

/** A fault costs only its own production. */
export function parseGrammar(text: string, report: (finding: Finding) => void): Production[] {
  return starts(text).flatMap((start, index, all) => {
    try {
      return parseProduction(text, start, all[index + 1] ?? text.length) ?? [];
    } catch (cause) {
      if (!(cause instanceof Refusal)) throw cause;
      report(cause.finding);
      return [];
    }
  });
}
