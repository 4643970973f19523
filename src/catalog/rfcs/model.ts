import type { Template } from '../../markdown/compiled.ts';
import type { Meaning } from '../../markdown/rfc/fields.ts';
import type { Source } from '../../sources/model.ts';
import type { Place } from '../../system/diagnostics/diagnostic.ts';
import type { Page, Rule } from '../model.ts';

/** One piece of metadata, from the bullet header, the front matter or the side file. */
export interface Statement {
  key: string;
  meaning?: Meaning;
  text: string;
  /** The header's own markup. */
  value?: Template;
  /** The author wrote a link in it. */
  hasLinks?: boolean;
  placeholder: boolean;
  place(): Place;
}

export interface Rfc {
  page: Page;
  /** `null` for a draft. */
  number: number | null;
  title: string;
  date: string | null;
  status: string | null;
  abstract: string;
  features: string[];
  /** A later statement wins over an earlier one of the same meaning. */
  statements: Statement[];
  supersedes: Rfc[];
  supersededBy: Rfc[];
  cites: Rfc[];
  citedBy: Rfc[];
  /** Those that it names, and those that cite it. */
  rules: Rule[];
}

export interface RfcCollection {
  source: Source;
  /** By number, with drafts last. */
  rfcs: Rfc[];
  byNumber: Map<number, Rfc[]>;
}
