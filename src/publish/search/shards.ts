import { isProposalText, type Page } from '../../catalog/model.ts';
import type { Source } from '../../sources/model.ts';
import { digest } from '../../system/hash.ts';

/**
 * An edit has its whole shard indexed again, so shards are small. But a query downloads from every shard, so there are
 * only a few, unless Pagefind's memory would grow too large.
 */
const [FEW, SMALL, LARGEST] = [5, 700_000, 8_000_000];

/** Pagefind refuses to make an index with no word in it. */
const hasWords = ({ compiled }: Page): boolean => compiled.passages.some(({ text }) => /[\p{L}\p{N}]/u.test(text));

/** The searchable pages of one source, in groups that are indexed side by side and cached apart. */
export function shardsOf(pages: readonly Page[]): Page[][] {
  const indexed = pages.filter((page) => page.searchable && hasWords(page));
  const characters = indexed.reduce((sum, { document }) => sum + (document.gist ?? document.text).length, 0);
  const count = Math.max(Math.min(FEW, Math.ceil(characters / SMALL)), Math.ceil(characters / LARGEST));
  const groups = Map.groupBy(indexed, ({ document }) => Number.parseInt(digest(document.address, 4), 16) % count);
  return [...groups].sort(([a], [b]) => a - b).map(([, group]) => group);
}

/** Whether a source's index ranks below rules. One that states rules beside its proposals does not. */
export const holdsProposals = (source: Source, pages: Page[]): boolean =>
  source.kind === 'rfcs' ||
  (pages.filter(isProposalText).length > pages.length / 2 &&
    pages.every((page) => isProposalText(page) || page.compiled.rules.length === 0));

/** The language in which a source is stemmed. Unspaced scripts are split before Pagefind sees them. */
export function languageOf({ options }: Source): string {
  const language = options.language.toLowerCase().split(/[-_]/)[0] ?? '';
  return /^(?!zh|ja|ko|th)[a-z]{2,3}$/.test(language) ? language : 'en';
}
