import type { TermDefinition } from '../../markdown/terms/model.ts';
import type { Page } from '../model.ts';

export interface Definition extends TermDefinition {
  readonly page: Page;
}

/** The first use of a term in a section. */
export interface TermUse {
  page: Page;
  heading: number;
  rule?: string;
}

export interface Term {
  readonly name: string;
  /** Links lead to the first. A glossary's entry that only repeats another definition is not among them. */
  readonly definitions: readonly [Definition, ...Definition[]];
  /** Why no word links to it. */
  readonly unlinked?: 'ambiguous' | 'everyday' | 'suppressed';
  readonly uses: TermUse[];
}

/** A stretch of a `prose` slot's text. */
export interface TermLink {
  start: number;
  end: number;
  term: Term;
}

export interface Terms {
  readonly all: readonly Term[];
  /** By page, then by the index of a slot. */
  readonly links: ReadonlyMap<Page, ReadonlyMap<number, readonly TermLink[]>>;
}
