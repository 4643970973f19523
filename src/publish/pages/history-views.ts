import type { Run } from '../../catalog/ledger/word-diff.ts';
import type { Url } from '../../shared/url-gate.ts';
import type { Anchor, ViewOf } from './views.ts';

export interface ChangedRule extends Anchor {
  from?: string;
  to?: string;
  words?: Run[];
}

/** `href` leads to the release's own page. */
export interface ReleaseView extends Anchor {
  id: string;
  /** Missing where the label is a date. */
  date?: string;
  /** Said in place of any lists. */
  remark?: string;
  /** An overview gives only the size of each. */
  groups: { title: string; size: number; rules: ChangedRule[] }[];
}

/** What one release did to one rule. */
export interface Moment {
  title: string;
  href?: Url;
  date?: string;
  events: { title: string; from?: string; to?: string; words?: Run[] }[];
}

export interface TimelinesView {
  heading: string;
  chapter: Anchor;
  rules: (Anchor & { id: string; moments: Moment[] })[];
}

export interface ReleasePageView {
  heading: string;
  release: ReleaseView;
  overview: Url;
  previous?: Anchor;
  next?: Anchor;
}

export type HistoryView = { route: 'changes' } & (
  | { kind: 'overview'; releases: ReleaseView[]; isBrief: boolean }
  | ({ kind: 'release' } & ReleasePageView)
  | ({ kind: 'timelines' } & TimelinesView)
);

export type RetiredView = ViewOf<'retired'> & { timeline?: Moment[] };
