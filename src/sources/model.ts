/** What the first stage gives: folders as documents and settings, with no Markdown parsed but `SUMMARY.md`. */

import type { Place } from '../system/diagnostics/diagnostic.ts';
import type { TextFile } from '../system/diagnostics/text-file.ts';
import type { Boundary, Permitted } from '../system/disk/boundary.ts';
import type { Excludes } from './exclusions.ts';
import type { SiteSettings } from './settings.ts';
import type { SourceMap } from './source-map.ts';

export type SourceKind = 'book' | 'rfcs' | 'folder';

/** `home` is the introduction on a site's home page; `aside` is published but in no table of contents. */
export type DocumentRole = 'chapter' | 'rfc' | 'aside' | 'home';

/** What a proposal's path says about it. */
export interface ProposalName {
  /** 0 for a draft. */
  number: number;
  digits: string;
  /** The words after the number, or the whole name if there are none. */
  slug: string;
  /** The file's name without its extension, or its folder's if it is that folder's README. */
  name: string;
  /** The folder that holds it, from the source's. */
  folder: string;
  /** In capitals. */
  prefix?: string;
  /** From a folder such as `withdrawn/`. */
  status?: string;
}

/** What every build asks of a document's text. */
export interface Gist {
  length: number;
  /** What looks like a link to a file. */
  paths: string[];
}

export interface Document {
  role: DocumentRole;
  /** The page's address from its source's root. */
  address: string;
  file: Permitted;
  /** Markdown with its includes expanded and its front matter taken off. */
  readonly text: string;
  /** Of its file, if nothing else goes into the text. */
  digest?: string;
  /** With this, the text may still be on the disk, and is best left there. */
  gist?: Gist;
  map: SourceMap;
  frontMatter: Record<string, unknown>;
  /** From `{{#title}}`, front matter or a `% Title` line. */
  declaredTitle?: string;
  /** From `SUMMARY.md`. */
  listedTitle?: string;
  /** A proposal's role is `rfc`, unless a book lists it as a chapter. */
  proposal?: ProposalName;
  /** A preprocessor made it, and there is nothing at `file`. */
  isGenerated?: true;
}

export interface NavTarget {
  address?: string;
  /** A part of that page. `isFirst` if no earlier entry names the page. */
  section?: { fragment: string; written: string; place: Place; isFirst: boolean };
  /** Another site. */
  url?: string;
}

export type NavItem =
  | { kind: 'part'; title: string }
  | { kind: 'separator' }
  /** Without an address or a URL it is a draft or a folder. Without a title it takes its page's. */
  | ({ kind: 'chapter'; title?: string; number?: string; children: NavItem[] } & NavTarget);

export interface Redirect {
  from: string;
  to: string;
  place: Place;
}

export interface SourceOptions {
  language: string;
  direction: 'ltr' | 'rtl';
  smartPunctuation: boolean;
  math: boolean;
  /** Whether `$x$` is math too, which it is not to MathJax. */
  singleDollars: boolean;
  definitionLists: boolean;
  /** Whether rule markers are read, and `grammar` fences. */
  rules: boolean;
  grammar: boolean;
  /** Whether uses of defined terms become links, and the exceptions either way. */
  terms?: boolean;
  termsAlways?: string[];
  termsNever?: string[];
  /** Levels of the contents that start open. */
  foldLevel: number;
  sectionLabels: boolean;
  print: boolean;
  repository?: string;
  /** With `{path}` for a file's path from the source's folder. */
  editUrl?: string;
  /** Where the source is published: a path, or a whole URL. */
  publishedUrl?: string;
  /** Whether search covers a file or folder below the content folder; the longest match decides. */
  searchable: Record<string, boolean>;
  /** By language, the prefix of lines that are hidden at first. */
  hiddenLines: Record<string, string>;
  /** By a fence's attribute, the words of its badge. */
  badges?: Record<string, string>;
  edition?: string;
  /** The language that `rulepress test` takes a fence without one to be. */
  exampleLanguage?: string;
  playground: boolean;
  /** Whether a fence that insists gets the playground even without `playground`. */
  playgroundIfAsked: boolean;
  playgroundUrl?: string;
  runsExamples: boolean;
  editsExamples: boolean;
  /** The language whose standard library links may name. */
  library?: string;
  /** Prefer a prerelease of that library, as the Reference's own plugin does. */
  newestLibrary: boolean;
  libraryUrl?: string;
  /** Goes before relative links that leave the source. */
  outsideUrl?: string;
  /** A further address of the 404 page: mdBook names it after its file, and a host may be set up for that. */
  notFoundAddress?: string;
  redirects: Redirect[];
  checkTemplate: boolean;
  /** What proposals are called: in the whole source, or by folder. */
  proposalPrefix?: string | Record<string, string>;
}

export interface NamedPlugin {
  kind: 'remark' | 'rehype';
  module: string;
  options: unknown[];
  /** Where the search for the module starts. */
  folder: Permitted;
  place: Place;
}

/** A TextMate grammar. Without a name, it has the one in its file. */
export interface NamedGrammar {
  file: Permitted;
  name?: string;
  aliases: string[];
}

export interface Highlighting {
  grammars: NamedGrammar[];
  /** The languages in which the terminals of the productions are coloured. */
  keywords: string[];
  placeOfKeywords: Place;
}

export interface Source {
  kind: SourceKind;
  name: string;
  /** Where in the site it is published: empty, or its name and a slash. */
  mount: string;
  folder: Permitted;
  /** The folder whose files keep their paths in the site. */
  contentFolder: Permitted;
  boundary: Boundary;
  /** What is known of its RFCs, kept beside them. */
  sideFile?: Permitted;
  title: string;
  description?: string;
  options: SourceOptions;
  plugins: NamedPlugin[];
  highlighting?: Highlighting;
  nav: NavItem[];
  documents: Document[];
  /** Files to copy, by address. */
  assets: Map<string, Permitted>;
  /** What is not published, even if a page links to it. */
  excludes: Excludes;
  /** A book's folder for mdBook's theme, with a place if `book.toml` names it. */
  theme?: { path: string; place?: Place };
}

export interface Site {
  title: string;
  description?: string;
  settings: SiteSettings;
  /** The site's `rulepress.toml`, if it has one. Paths in the settings start at `folder`. */
  settingsFile?: TextFile;
  /** The folder of `rulepress.toml`, else of the first source. */
  folder: Permitted;
  boundary: Boundary;
  trusted: boolean;
  /** The call forbade trust, so not even a folder that the settings name in so many words may lie outside. */
  confined: boolean;
  /** With an introduction on the home page, the first is a source at the root that holds only that. */
  sources: Source[];
}

/** The sources that a reader sees as collections: all but the home page's introduction. */
export const collectionsOf = ({ sources }: Site): Source[] =>
  sources.filter(({ documents }) => documents[0]?.role !== 'home');

export const hasProposals = ({ kind, documents }: Pick<Source, 'kind' | 'documents'>): boolean =>
  kind === 'rfcs' || documents.some(({ proposal }) => proposal);

export const pageCount = ({ sources }: Site): number =>
  sources.reduce((sum, { documents }) => sum + documents.length, 0);
