/** Runs a TextMate grammar over lines, and writes its tokens straight to HTML. */

import type { Grammar } from 'shiki/core';
import { EncodedTokenMetadata, INITIAL, type StateStack } from 'shiki/textmate';
import { escapeText } from '../../shared/html.ts';
import { LIMITS } from '../../system/limits.ts';

/** Bounds the memory of a `dev` that runs for days. */
const REMEMBERED_LINES = 50_000;

export class LineColourer {
  readonly #grammar: Grammar;
  readonly #classes: (string | undefined)[];
  /** Lines that began and ended outside every construct. Wherever one recurs outside them, it looks the same. */
  readonly #outermost = new Map<string, string>();

  /** `classes` has the class for each colour of the grammar's theme. */
  constructor(grammar: Grammar, classes: (string | undefined)[]) {
    this.#grammar = grammar;
    this.#classes = classes;
  }

  /** `tokens` holds a start and a style for each token. */
  #markup(line: string, tokens: Uint32Array): string {
    // Joined once, since a string that grew by `+=` keeps all its pieces alive for the collector to move.
    const pieces: string[] = [];
    for (let at = 0; at < tokens.length; at += 2) {
      const text = escapeText(line.slice(tokens[at], tokens[at + 2]));
      const kind = this.#classes[EncodedTokenMetadata.getForeground(tokens[at + 1] ?? 0)];
      pieces.push(kind && text ? `<span class="t-${kind}">${text}</span>` : text);
    }
    return pieces.join('');
  }

  colour(lines: string[]): string[] {
    if (this.#outermost.size > REMEMBERED_LINES) this.#outermost.clear();
    let state: StateStack = INITIAL;
    return lines.map((line) => {
      if (line === '' || line.length >= LIMITS.highlightedLineCharacters) return escapeText(line);
      // A grammar may treat the first line apart.
      const isOutermost = state !== INITIAL && state.depth === 1;
      const known = isOutermost ? this.#outermost.get(line) : undefined;
      if (known !== undefined) return known;
      const { tokens, ruleStack } = this.#grammar.tokenizeLine2(line, state, 0);
      const markup = this.#markup(line, tokens);
      if (isOutermost && ruleStack === state) this.#outermost.set(line, markup);
      state = ruleStack;
      return markup;
    });
  }
}
