/** All that rulepress knows of a programming language. A book about any other needs none of it. */
import type { Fields, Protocol } from '../shared/playground.ts';

export interface CodeLine {
  text: string;
  hidden: boolean;
}

export interface Example {
  code: string;
  attributes: readonly string[];
  /** The book's edition. An attribute may override it. */
  edition?: string;
}

/** The program that knows a standard library's documentation. */
export interface DocumentationTool {
  version: string;
  /** Where the documentation of that version is. */
  url: string;
  /** For each item its path below `url`, or `null` if there is no such item. */
  resolve(items: readonly string[]): Promise<(string | null)[]>;
}

/** Links from prose to the language's standard library. */
export interface Library {
  /** Where its documentation is, if no tool says. */
  url: string;
  toolName: string;
  /** The item that a link's label or destination names, reduced to a form that is safe to give to the tool. */
  itemOf(written: string): string | undefined;
  /** Nothing if it is not installed. With `newest`, a prerelease is preferred. */
  findTool(newest: boolean): Promise<DocumentationTool | undefined>;
  searchPath(item: string): string;
}

/** How an example behaved. All but `failed` are what its fence asked for. */
export interface Outcome {
  result: 'ran' | 'compiled' | 'rejected' | 'panicked' | 'failed';
  /** Why it failed. */
  reason?: string;
  output: string;
  /** The machine may be to blame, so this outcome is not to be cached. */
  transient?: boolean;
}

export interface RunLimits {
  /** An empty folder that is deleted afterwards. */
  scratch: string;
  seconds: number;
}

export interface Runner {
  /** Names the compiler and its version. Throws an `EnvironmentError` if there is none. */
  version(): Promise<string>;
  run(example: Example, limits: RunLimits): Promise<Outcome>;
}

/** What a fence asks of the playground, beside a link to it. */
export interface Offer {
  /** It asks even in a book whose examples have no playground by default. */
  insists: boolean;
  runs: boolean;
  editable: boolean;
}

export interface Playground {
  /** Its address, if the settings give no other. */
  url: string;
  /** Where requests go, below the address. */
  runPath: string;
  protocol: Protocol;
  /** Nothing if the example is kept from the playground. */
  offer(attributes: readonly string[]): Offer | undefined;
  /** The query of the example's link, which holds the whole program and is also its part of a request. */
  fieldsOf(example: Example): Fields;
}

/** The names under which mdBook gives a language features of its own. */
export interface MdBookNames {
  /** The table of `book.toml` that holds the `edition`. With it, a fence that names no language is in this one. */
  table: string;
  /** The preprocessor that links to the standard library. */
  libraryPreprocessor: string;
  /** The directive that includes a whole file and hides the lines that are not selected. */
  hidingInclude: string;
  /** The directives that include a file as a fence in this language. */
  fencedIncludes: readonly string[];
}

export interface Language {
  name: string;
  aliases: readonly string[];
  /** Hides the line that it starts. */
  hiddenPrefix: string;
  /** Whether a word of a fence is one of this language's attributes. */
  isAttribute(word: string): boolean;
  /** The attributes that a reader cares about. */
  badges(attributes: readonly string[]): string[];
  /** The edition that a fence's attributes ask for, if any. */
  editionOf(attributes: readonly string[]): string | undefined;
  lines(code: string): CodeLine[];
  /** May ask the compiler for its target. */
  isIgnored(attributes: readonly string[]): Promise<boolean>;
  playground: Playground;
  library: Library;
  runner: Runner;
  mdBook?: MdBookNames;
}
