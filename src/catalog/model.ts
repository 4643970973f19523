/** What the third stage gives: every page, rule, production and RFC of the site, and how they refer to each other. */

import type { Compiled, Heading } from '../markdown/compiled.ts';
import type { Production } from '../markdown/grammar/model.ts';
import type { Strings } from '../shared/strings.ts';
import type { Url } from '../shared/url-gate.ts';
import type { Target } from '../shared/urls.ts';
import type { Document, Site, Source } from '../sources/model.ts';
import type { Place } from '../system/diagnostics/diagnostic.ts';
import type { Permitted } from '../system/disk/boundary.ts';
import type { Ledger } from './ledger/ledger.ts';
import type { Rfc, RfcCollection } from './rfcs/model.ts';
import type { Routes } from './routes.ts';

/** Where a link leads: a place in or beside the site, or a URL that stays as it is. */
export type Destination = Target | Url;

/** The same, before its URL has passed the gate. */
export type Unchecked = Target | string;

export interface Page {
  source: Source;
  document: Document;
  /** From the site's root. */
  path: string;
  /** The hash of all that `compiled` depends on. */
  key: string;
  compiled: Compiled;
  title: string;
  headings: Heading[];
  anchors: Set<string>;
  /** One for each of `compiled.links`; nothing for text that stays text. */
  destinations: (Destination | undefined)[];
  searchable: boolean;
  rfc?: Rfc;
}

export interface Referrer {
  page: Page;
  /** An index into the page's passages. */
  passage: number;
}

export interface CitingTest {
  /** From the folder of tests. */
  path: string;
  url?: Url;
}

export interface Rule {
  id: string;
  page: Page;
  passage: number;
  offset: number;
  text: string;
  formerIds: string[];
  referrers: Referrer[];
  rfcs: Rfc[];
  tests: CitingTest[];
}

export interface GrammarEntry {
  production: Production;
  category: string;
  page: Page;
  usedBy: GrammarEntry[];
}

/** An anchor that a page once had, and where its content is now. */
export interface Signpost {
  anchor: string;
  label: string;
  to: Destination;
  /** It stands for a rule, which the page's own redirect may not lead to. */
  isRule?: boolean;
}

export interface Catalog {
  site: Site;
  strings: Strings;
  /** By path, in reading order. */
  pages: Map<string, Page>;
  /** Files to copy, by path. */
  files: Map<string, Permitted>;
  rules: Map<string, Rule>;
  /** Each source has its own production names. */
  grammars: Map<Source, Map<string, GrammarEntry>>;
  collections: Map<Source, RfcCollection>;
  ledgers: Ledger[];
  /** Ids that no rule has any more, with the ledger that recorded each. */
  formerIds: Map<string, Ledger>;
  /** By the path of a page, which may itself be gone. */
  signposts: Map<string, Signpost[]>;
  /** Whole pages that lead elsewhere, by path. */
  redirects: Map<string, Destination>;
  /** The setting or the line of a lock that asks for each redirect and each former page. */
  origins: Map<string, () => Place>;
  routes: Routes;
  /** Whether a folder of tests was read. */
  hasTests: boolean;
  /** Every dead link as a line of a baseline, whether or not one excused it. */
  deadLinks: string[];
}

export const placeOfRule = ({ page, offset, id }: Rule): Place =>
  page.document.map.place({ offset, length: id.length + 3 });
