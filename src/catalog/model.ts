/** What the third stage gives: every page, rule, production and RFC of the site, and how they refer to each other. */

import type { Compiled, Heading, Template } from '../markdown/compiled.ts';
import type { Production } from '../markdown/grammar/model.ts';
import type { Meaning } from '../markdown/rfc/fields.ts';
import type { Lists } from '../shared/collections.ts';
import type { Strings } from '../shared/strings.ts';
import type { Url } from '../shared/url-gate.ts';
import type { Target } from '../shared/urls.ts';
import type { Document, Site, Source } from '../sources/model.ts';
import type { Place } from '../system/diagnostics/diagnostic.ts';
import type { Permitted } from '../system/disk/boundary.ts';
import type { Lock } from './ledger/lock.ts';
import type { Routes } from './routes.ts';
import type { Terms } from './terms/model.ts';

/** Where a link leads: a place in or beside the site, or a URL that stays as it is. */
export type Destination = Target | Url;

/** The same, before its URL has passed the gate. */
export type Unchecked = Target | string;

export interface Page {
  readonly source: Source;
  readonly document: Document;
  /** From the site's root. */
  readonly path: string;
  /** The hash of all that `compiled` depends on. */
  readonly key: string;
  readonly compiled: Compiled;
  readonly title: string;
  readonly searchable: boolean;
  readonly rfc?: Rfc;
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
  readonly id: string;
  readonly page: Page;
  readonly passage: number;
  readonly offset: number;
  readonly text: string;
}

export interface GrammarEntry {
  readonly production: Production;
  readonly category: string;
  readonly page: Page;
}

/** One piece of an RFC's metadata, from the bullet header, the front matter or the side file. */
export interface Statement {
  key: string;
  meaning?: Meaning;
  text: string;
  /** The header's own markup. */
  value?: Template;
  /** The author wrote a link in it. */
  hasLinks?: boolean;
  /** It says more than its value. */
  hasRemark?: boolean;
  /** It is drawn from something that the page already shows. */
  implied?: boolean;
  /** The entries of a list or a table in front matter. */
  items?: string[];
  placeholder: boolean;
  place(): Place;
}

/** Proposals that are numbered together. */
export interface Series {
  readonly prefix: string;
  readonly byNumber: ReadonlyMap<number, readonly Rfc[]>;
}

export interface Rfc {
  readonly page: Page;
  /** `null` for a draft. */
  readonly number: number | null;
  /** What its project calls it: `SE-0296`, `RFC 12` or `Draft`. */
  readonly label: string;
  readonly series: Series;
  readonly title: string;
  readonly date: string | null;
  readonly status: string | null;
  /** Such as the version in `Implemented (Swift 5.5)`. */
  readonly statusDetail: string | null;
  /** Names alone. */
  readonly authors: readonly string[];
  /** The fields that an index can filter by, under their readable names. */
  readonly facets: Readonly<Record<string, readonly string[]>>;
  readonly abstract: string;
  readonly features: readonly string[];
  /** A later statement wins over an earlier one of the same meaning. */
  readonly statements: readonly Statement[];
}

export interface RfcRelations {
  readonly supersedes: readonly Rfc[];
  readonly supersededBy: readonly Rfc[];
  readonly requires: readonly Rfc[];
  readonly requiredBy: readonly Rfc[];
  readonly cites: readonly Rfc[];
  readonly citedBy: readonly Rfc[];
  /** Those that it names, and those that cite it. */
  readonly rules: readonly Rule[];
}

export interface RfcCollection {
  readonly source: Source;
  /** By series and number, with drafts last. */
  readonly rfcs: readonly Rfc[];
  /** The largest first. */
  readonly series: readonly Series[];
  /** The path of the page that lists them. */
  readonly index: string;
  /** By paths such as `296/index.html` and `SE-0296/index.html`. */
  readonly shortLinks: ReadonlyMap<string, readonly Rfc[]>;
}

/** A lock, tied to the part of a site that it records. */
export interface Ledger {
  readonly lock: Lock;
  /** Goes before the lock's page addresses. */
  readonly mount: string;
  /** The call that updates this lock. */
  readonly command: string;
  placeOf(id: string): Place;
}

/** An anchor that a page once had, and where its content is now. */
export interface Signpost {
  anchor: string;
  label: string;
  to: Destination;
  /** It stands for a rule, which the page's own redirect may not lead to. */
  isRule?: boolean;
  /** Its content is gone, and `to` is only the nearest place. */
  gone?: Removal;
}

/** What a page or a section was, and when it went. */
export interface Removal {
  title: string;
  opening?: string;
  date?: string;
  release?: string;
}

/** A page that the lock records and the site no longer has. */
export interface FormerPage {
  /** Where it went; or if it is gone, the nearest place. */
  to: Destination;
  gone?: Removal;
}

interface Parts {
  site: Site;
  strings: Strings;
  /** By path, in reading order. */
  pages: ReadonlyMap<string, Page>;
  /** Files to copy, by path. */
  files: ReadonlyMap<string, Permitted>;
  rules: ReadonlyMap<string, Rule>;
  collections: ReadonlyMap<Source, RfcCollection>;

  /** Each source has its own production names. */
  grammars: ReadonlyMap<Source, ReadonlyMap<string, GrammarEntry>>;
  usersOf: Lists<GrammarEntry, GrammarEntry>;
  /** A page's own headings, and those of the grammar summary if it shows that. */
  headingsOf: Lists<Page, Heading>;

  /** Whole pages that lead elsewhere, by path. */
  redirects: ReadonlyMap<string, Destination>;
  routes: Routes;
  ledgers: readonly Ledger[];
  /** Ids that no rule has any more, with the ledger that recorded each. */
  formerIds: ReadonlyMap<string, Ledger>;
  /** The former ids that have an anchor beside a rule's own. */
  aliasesOf: Lists<Rule, string>;
  anchorsOf: (page: Page) => ReadonlySet<string>;
  /** By the path of a page, which may itself be gone. */
  signposts: ReadonlyMap<string, readonly Signpost[]>;
  formerPages: ReadonlyMap<string, FormerPage>;
  /** The former ids of a page's headings, each with the id that the heading has now. */
  headingAliasesOf: Lists<Page, readonly [former: string, id: string]>;
  /** The setting or the line of a lock that asks for each redirect and each former page. */
  origins: ReadonlyMap<string, () => Place>;

  /** One for each of a page's links; nothing for text that stays text. */
  destinationsOf: Lists<Page, Destination | undefined>;
  /** Every dead link as a line of a baseline, whether or not one excused it. */
  deadLinks: readonly string[];
  referrersOf: Lists<Rule, Referrer>;
  relationsOf: (rfc: Rfc) => RfcRelations;
  rfcsOf: Lists<Rule, Rfc>;
  /** Missing unless a folder of tests was read. */
  testsOf: Lists<Rule, CitingTest> | undefined;
  /** Missing unless a source asks for terms. */
  terms: Terms | undefined;
}

export type Catalog = Readonly<Parts>;

/** What a pass needs, or what it gives. */
export type Part<Names extends keyof Catalog> = Pick<Catalog, Names>;

/** What can be known without following a link. */
export type Gathered = Part<'site' | 'strings' | 'pages' | 'files' | 'rules' | 'collections'>;

/** What it takes to say where an id leads today. */
export type Ids = Part<'rules' | 'formerIds' | 'routes'>;

/** A proposal or a page about proposals, as against a specification in force. */
export const isProposalText = ({ source, document }: Pick<Page, 'source' | 'document'>): boolean =>
  source.kind === 'rfcs' || document.proposal !== undefined;

export const proposalCount = ({ collections }: Part<'collections'>): number =>
  collections.values().reduce((sum, { rfcs }) => sum + rfcs.length, 0);

export const placeOfRule = ({ page, offset, id }: Rule): Place =>
  page.document.map.place({ offset, length: id.length + 3 });
