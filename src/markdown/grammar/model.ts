import type { Citation } from '../constructs/footnotes.ts';

/** A run of the text in a suffix, a comment or `<prose>`. */
export interface Piece {
  text: string;
  code?: boolean;
  target?: { label?: string; url?: string };
  /** The index of that target among the page's links. */
  link?: number;
}

export type TokenType =
  | 'space'
  | 'comment'
  | 'root'
  | 'definition'
  | 'arrow'
  | 'terminal'
  | 'unicode'
  | 'name'
  | 'prose'
  | 'suffix'
  | 'footnote'
  | 'repeat'
  | 'operator';

export interface Token {
  type: TokenType;
  /** Without its delimiters. */
  text: string;
  offset: number;
  pieces?: Piece[];
  citation?: Citation;
}

export type Expression =
  | { type: 'choice' | 'sequence' | 'set'; items: Expression[] }
  | { type: 'terminal' | 'name' | 'prose'; text: string }
  | { type: 'not' | 'lookahead'; body: Expression }
  | { type: 'repeat'; body: Expression; optional: boolean; many: boolean; label?: string }
  | { type: 'suffix'; body: Expression; text: string }
  | { type: 'cut' };

/** The tokens keep the author's layout, for the text; the expression is for the diagram. */
export interface Production {
  name: string;
  root: boolean;
  offset: number;
  tokens: Token[];
  expression: Expression;
}

export interface GrammarBlock {
  category: string;
  productions: Production[];
  /** The index of the page's passage that holds it. */
  passage: number;
}
