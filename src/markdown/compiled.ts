/**
 * What the second stage gives for one page: plain data that depends on nothing but the page's text and options,
 * so it can be cached. All that depends on other pages is left as a slot in the HTML.
 */

import type { Display } from '../languages/code-lines.ts';
import { markCode } from '../shared/marked-text.ts';
import type { Strings } from '../shared/strings.ts';
import type { Finding, Problem, Span } from '../system/diagnostics/diagnostic.ts';
import type { GrammarBlock } from './grammar/model.ts';
import type { PageTerms } from './terms/model.ts';

export interface CompileOptions {
  mdx: boolean;
  /** The name in an RFC's file name. With it, the header is read and the page gets one `h1`. */
  rfc?: string;
  /** Read `grammar` fences. In a proposal they are sketches, and stay plain code. */
  grammar: boolean;
  /** With `false`, a marker line is text. */
  rules?: boolean;
  /** Headings also get the ids that GitHub gives them. */
  githubIds?: boolean;
  trusted: boolean;
  smartPunctuation: boolean;
  math: boolean;
  singleDollars?: boolean;
  definitionLists: boolean;
  /** Record definitions and prose. On a `glossary`, the headings are terms. */
  terms?: 'page' | 'glossary';
  /** Given only with `terms`. */
  language?: string;
  hiddenLines: Record<string, string>;
  strings: Strings;
}

/** HTML in pieces. A number is an index into the page's slots. */
export type Template = (string | number)[];

export type Slot =
  | { kind: 'url'; link: number }
  /** The two ends of text that is a link only if the catalog knows its target. */
  | { kind: 'open' | 'close'; link: number; otherwise: string }
  | { kind: 'code' | 'grammar' | 'rule'; index: number }
  | { kind: 'grammar-summary' | 'test-summary' }
  /** Text in which defined terms may become links. */
  | { kind: 'prose'; text: string }
  | { kind: 'math'; html: string; tex: string }
  | { kind: 'jsx' | 'esm'; source: string };

export interface Link extends Span {
  /** A `reference` is `[label]` with no definition on its page. A `mention` is "RFC 12" in prose. */
  kind: 'link' | 'picture' | 'reference' | 'mention';
  url: string;
  /** The index of the passage that holds it. */
  passage: number;
  /** The words that it shows, if they are few. */
  text?: string;
  /** For a reference: it has both text and label, so it is surely meant as a link. */
  full?: boolean;
  /** For a reference: what to report if nothing has its name. */
  unresolved?: Problem;
  /** For a mention: the name that stands before it. */
  qualifier?: string;
  /** For a mention: its letters, such as `RFC`. */
  prefix?: string;
}

/** A stretch of a page with one address: a rule, or what follows a heading outside any rule. */
export interface Passage {
  anchor?: string;
  rule?: string;
  /** The index of the nearest heading above, or -1. */
  heading: number;
  /** Whether it begins with that heading. */
  opens: boolean;
  /** One line to a block. */
  text: string;
  /** Where code stands in the text, inline or as a block: each start, then its end. */
  spans?: number[];
  /** Its short pieces of inline code. */
  codes: string[];
  /** What it sets in italics or as a term of a list, which is how a definition shows. */
  terms?: string[];
}

export const textBelowHeading = ({ text, opens }: Pick<Passage, 'text' | 'opens'>): string =>
  opens ? text.replace(/^.*\n?/, '') : text;

/** The same, with its code marked. */
export const markedBelowHeading = ({ text, opens, spans }: Pick<Passage, 'text' | 'opens' | 'spans'>): string =>
  textBelowHeading({ text: markCode(text, spans), opens });

export interface Heading {
  id: string;
  depth: number;
  text: string;
  codes: string[];
}

export interface RuleMark extends Span {
  id: string;
  passage: number;
}

export interface CodeBlock extends Span {
  /** Lower case; empty if the fence names none. */
  language: string;
  attributes: string[];
  /** The attributes that mean nothing here, for the author's own styles and scripts. */
  classes?: string[];
  code: string;
  hiddenPrefix?: string;
  display?: Display;
  rule?: string;
}

/** A table row that starts with code and goes on with links, as in an index of keywords. */
export interface IndexRow {
  tokens: string[];
  links: number[];
}

export interface HeaderField extends Span {
  key: string;
  text: string;
  urls: string[];
  value: Template;
  /** Part of it is struck out, and not in `text`. */
  hasStruck?: boolean;
  /** It is read from a section, which stays where it is. */
  inBody?: boolean;
}

export interface Compiled {
  body: Template;
  slots: Slot[];
  headings: Heading[];
  anchors: string[];
  rules: RuleMark[];
  passages: Passage[];
  links: Link[];
  code: CodeBlock[];
  grammar: GrammarBlock[];
  indexRows: IndexRow[];
  editions: string[];
  /** A picture or a drawing of it depends on `prefers-color-scheme`. */
  asksForScheme?: boolean;
  findings: Finding[];
  terms?: PageTerms;
  /** Of an RFC: its title heading and its header, both taken out of the body. */
  title?: { id?: string; text: string; value: Template };
  header: HeaderField[];
  abstract?: string;
  /** Its file's name made readable. */
  fallbackTitle?: string;
}

export function emptyPage(): Compiled {
  return {
    body: [],
    slots: [],
    headings: [],
    anchors: [],
    rules: [],
    passages: [],
    links: [],
    code: [],
    grammar: [],
    indexRows: [],
    editions: [],
    findings: [],
    header: [],
  };
}
