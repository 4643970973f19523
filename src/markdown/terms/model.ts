/** What a page says about terms. Which words become links depends on other pages, so the catalog decides that. */

/** Stands in a block's text for what is no prose, such as code. */
export const OPAQUE = '\uFFFC';

export interface TermDefinition {
  kind: 'glossary' | 'list' | 'dfn' | 'rule';
  /** As written. The first is the term, and the others are its aliases. */
  names: string[];
  /** It opens a heading or a sentence, so its capitals may not be its own. */
  anyCase: boolean;
  anchor: string;
  /** The index of the heading above it, or -1. */
  heading: number;
  /** Its first paragraph. */
  text: string;
  /** Of a glossary's entry: the indexes of its links. */
  links?: number[];
}

/** A paragraph, a cell or the like. It is whole, so that a term is seen in its context whatever markup cuts it. */
export interface ProseBlock {
  text: string;
  heading: number;
  rule?: string;
  /** The indexes of the definitions that it is part of. */
  within: number[];
  /** The stretches that may get links, each with its slot. One without a slot can be a use, but stays as it is. */
  runs: { start: number; end: number; slot?: number }[];
}

export interface PageTerms {
  definitions: TermDefinition[];
  blocks: ProseBlock[];
}
