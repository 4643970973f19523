/** All that the theme is told about a page. Every URL is ready to use from that page. */

import type { Strings } from '../../shared/strings.ts';
import type { Url } from '../../shared/url-gate.ts';
import type { VersionsView } from '../versions/switcher.ts';
import type { Entries } from './entries.ts';
import type { HistoryView } from './history-views.ts';
import type { RfcFilter } from './rfc-filters.ts';
import type { Footer, RfcData } from './schemas.ts';
import type { SignpostView } from './signposts.ts';
import type { TermRow } from './term-index.ts';

export interface Anchor {
  title: string;
  href: Url;
}

export interface NavNode {
  /** A `gap` stands for entries that are left out. */
  kind: 'chapter' | 'part' | 'separator' | 'gap';
  id?: string;
  title: string;
  number?: string;
  href?: Url;
  current?: boolean;
  open?: boolean;
  children: NavNode[];
}

export interface SlashScript {
  src: Url;
  /** `/index` or `/index.html`, if the page's folder has that name. */
  folder?: string;
}

/** What surrounds the content. */
export interface Frame {
  path: string;
  title: string;
  shortTitle: string;
  description?: string;
  language: string;
  direction: 'ltr' | 'rtl';
  strings: Strings;
  canonical?: Url;
  noindex: boolean;
  home: Anchor;
  logo?: Url;
  icon: Url;
  styles: Url[];
  slashScript?: SlashScript;
  bootScript: Url;
  scripts: Url[];
  /** HTML from the settings of a trusted site. */
  head?: string;
  search: Url;
  openSearch?: Url;
  feed?: Anchor;
  tabs: (Anchor & { current: boolean })[];
  links: Anchor[];
  nav: NavNode[];
  tools: Anchor[];
  outline: (Anchor & { deep: boolean })[];
  hasLabels: boolean;
  editions: string[];
  signposts: SignpostView[];
  versions?: VersionsView;
}

/** A source, as the home page presents it. */
export interface Shelf extends Anchor {
  description?: string;
  facts: string[];
  sample: Anchor[];
}

export type RfcRow = Anchor &
  Pick<RfcData, 'number' | 'date' | 'status' | 'abstract' | 'label' | 'authors' | 'statusDetail'>;

export interface RuleTree {
  /** The id's last segment. */
  segment: string;
  id: string;
  href?: Url;
  text?: string;
  size: number;
  children: RuleTree[];
}

/** An `id` or an `introduction` names an entry, which the page looks up. */
export type View =
  | { route: 'home'; title: string; description?: string; introduction?: string; collections: Shelf[] }
  /** A `copy` stands at another address than its entry, so it has links of its own. */
  | { route: 'chapter'; id: string; list?: Anchor; copy?: { html: string; footer: Footer } }
  | { route: 'rfc'; id: string }
  | { route: 'rfc-index'; title: string; description?: string; rfcs: RfcRow[]; filters: RfcFilter[] }
  | { route: 'print'; html: string; hasRules: boolean }
  | { route: 'contents'; entries: NavNode[] }
  | { route: 'search' }
  | { route: 'not-found'; id?: string }
  | { route: 'choices'; heading: string; text?: string; choices: Anchor[]; forward?: Url }
  | { route: 'rule-index'; trees: RuleTree[] }
  | { route: 'term-index'; terms: TermRow[] }
  | HistoryView
  | {
      route: 'retired';
      id: string;
      notice: string;
      reason?: string;
      lastText: string[];
      successor?: Anchor;
      closest: (Anchor & { text: string })[];
    };

export type ViewOf<Route extends View['route']> = Extract<View, { route: Route }>;

export interface PageView {
  frame: Frame;
  view: View;
}

export type RenderPage = (page: PageView, entries: Entries) => Promise<string>;
