import type { ClientStrings } from './strings.ts';
import type { SHORTCUT_STRINGS } from './strings-shortcuts.ts';

/** The browser's scripts; each is an entry point in `src/site/client`. */
export const SCRIPTS = [
  'site',
  'rules',
  'search',
  'arrival',
  'shortcuts',
  'forward',
  'not-found',
  'rfc-index',
  'rfc-cite',
  'rule-index',
  'diagrams',
] as const;
export type ScriptName = (typeof SCRIPTS)[number];

/** What the first script of every page tells the others. Paths are from the site's root. */
export interface ClientConfig {
  strings: ClientStrings;
  scripts: Record<ScriptName, string>;
  searchPage: string;
  collections: string[];
  /** The site's public URL, if the build was told. */
  siteUrl?: string;
}

export interface ShortcutsConfig {
  strings: typeof SHORTCUT_STRINGS;
  /** The path of the dialog's style sheet. */
  style: string;
}
