import type { Url } from './url-gate.ts';

/** The data behind the menu of each rule, which a page carries as JSON. */
export interface RuleMenu {
  /** An index into `files`; 0 if missing. */
  file?: number;
  line: number;
  /** Only where it is not `r/ID/`. */
  permalink?: string;
  /** The release whose text this is. */
  release?: string;
  since?: string;
  former?: readonly string[];
  from?: [name: string, href: Url][];
}

export interface RuleMenus {
  files: { name: string; url?: Url }[];
  /** The page of timelines, on which each rule has the same anchor as here. */
  history?: { title: string; href: Url };
  /** By anchor. */
  rules: Record<string, RuleMenu>;
}
