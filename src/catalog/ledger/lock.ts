/** What `rules.lock` records. docs/lock.md gives the format. */
import { digest } from '../../system/hash.ts';

export const LOCK_FILE = 'rules.lock';

export interface Release {
  label: string;
  date: string;
}

export interface Change {
  kind: 'added' | 'reworded' | 'moved' | 'renamed';
  /** The text, page or id before. */
  from?: string;
  /** Missing until a lock is labelled. */
  release?: string;
}

export interface Retirement {
  release?: string;
  reason?: string;
  successor?: string;
}

/** One id. It is live unless it has `renamedTo` or `retired`. */
export interface Entry {
  id: string;
  /** Where it was last published, from the root of what was locked. */
  page: string;
  formerPages?: string[];
  renamedTo?: string;
  retired?: Retirement;
  /** The rule above it on its page. */
  after?: string;
  hash?: string;
  history?: Change[];
  text?: string;
}

/** One page or heading. It is live unless it has `movedTo` or `gone`. */
export interface AddressEntry {
  /** `page.html` or `page.html#id`, from the root of what was locked. */
  address: string;
  movedTo?: string;
  /** `near` is the address of the closest section that was left. */
  gone?: { date?: string; release?: string; near?: string };
  /** The author said where it went, so no guess replaces that. */
  stated?: true;
  title?: string;
  /** The heading that it is below, and the one before it, as ids on its page. */
  under?: string;
  after?: string;
  /** Of its text, up to the next heading. So are the rest. */
  hash?: string;
  rules?: string[];
  /** How many different words it has. */
  size?: number;
  /** The words that best set it apart, by which it is known again. */
  words?: string;
  opening?: string;
}

export interface Lock {
  /** Oldest first. */
  releases: Release[];
  entries: Map<string, Entry>;
  addresses: Map<string, AddressEntry>;
  /** The stretch of git history that has been read into it. */
  git?: { first: string; last: string };
}

export const emptyLock = (): Lock => ({ releases: [], entries: new Map(), addresses: new Map() });

/** A rule as it is now, or as a lock recorded it. */
export interface Snapshot {
  id: string;
  page: string;
  after?: string;
  hash: string;
  text: string;
}

export const isLive = ({ renamedTo, retired }: Entry): boolean => renamedTo === undefined && retired === undefined;

export function liveRules({ entries }: Lock): Snapshot[] {
  return [...entries.values()]
    .filter(isLive)
    .map(({ id, page, after, text = '', hash = hashOfText(text) }) => ({ id, page, after, hash, text }));
}

/** The live or retired entry at the end of a chain of renames. */
export function finalEntry({ entries }: Lock, id: string): Entry | undefined {
  let entry = entries.get(id);
  while (entry?.renamedTo !== undefined) entry = entries.get(entry.renamedTo);
  return entry;
}

const PLAIN: Record<string, string> = { '‘': "'", '’': "'", '“': '"', '”': '"', '…': '...', '–': '--', '—': '---' };

/** Blind to line breaks and to smart punctuation. Stored locks depend on this staying as it is. */
export function hashOfText(text: string): string {
  const plain = text
    .normalize()
    .replace(/[‘’“”…–—]/g, (character) => PLAIN[character] ?? character)
    .replace(/\s{2,}|[^\S ]/g, ' ')
    // Chinese and Japanese lines can be broken where there was no space.
    .replace(/(?<=[\u3000-\u30FF\u3400-\u9FFF\uFF00-\uFFEF]) (?=[\u3000-\u30FF\u3400-\u9FFF\uFF00-\uFFEF])/g, '');
  return digest(plain.trim(), 16);
}
