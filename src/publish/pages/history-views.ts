import type { Run } from '../../catalog/ledger/word-diff.ts';
import type { Anchor } from './views.ts';

export interface ChangedRule extends Anchor {
  from?: string;
  to?: string;
  words?: Run[];
}

export interface ReleaseView {
  id: string;
  title: string;
  date: string;
  /** Said in place of any lists. */
  remark?: string;
  groups: { title: string; rules: ChangedRule[] }[];
}

export type HistoryView = { route: 'changes'; releases: ReleaseView[] };
