/** Links to a language's standard library: one cached run of its documentation tool for each source. */

import type { DocumentationTool } from '../../languages/language.ts';
import { languageNamed } from '../../languages/languages.ts';
import type { Link } from '../../markdown/compiled.ts';
import { unique } from '../../shared/collections.ts';
import { decode, withSlash } from '../../shared/urls.ts';
import type { Source } from '../../sources/model.ts';
import type { Cache } from '../../system/cache.ts';
import { EnvironmentError, notice, type Report, startOf } from '../../system/diagnostics/diagnostic.ts';
import { digest } from '../../system/hash.ts';
import type { Page } from '../model.ts';

/** The URL of an item; `null` if the library has no such item. */
export type LibraryLinks = ReadonlyMap<string, string | null>;

/** A bare word in brackets is prose, so a reference needs code, a path or a text of its own to count. */
export function libraryItem({ options }: Source, { kind, url, full }: Link): string | undefined {
  const library = options.library ? languageNamed(options.library)?.library : undefined;
  const isMeant = kind === 'link' ? !url.includes('/') : kind === 'reference' && (full || /^`|::|@|!$/.test(url));
  return isMeant ? library?.itemOf(decode(url)) : undefined;
}

async function lookUp(
  { version, resolve }: DocumentationTool,
  items: string[],
  source: Source,
  cache: Cache,
): Promise<(string | null)[]> {
  const shelf = cache.shelf('library', source.folder);
  const keyOf = (item: string): string => digest(`${version} ${item}`);
  const known = new Map(items.map((item) => [item, shelf.get<string | null>(keyOf(item))]));
  const missing = items.filter((item) => known.get(item) === undefined);
  const found = missing.length > 0 ? await resolve(missing) : [];
  for (const [index, item] of missing.entries()) known.set(item, shelf.set(keyOf(item), found[index] ?? null));
  return items.map((item) => known.get(item) ?? null);
}

export async function resolveLibraryLinks(
  source: Source,
  pages: Page[],
  cache: Cache,
  report: Report,
): Promise<LibraryLinks> {
  const library = languageNamed(source.options.library)?.library;
  if (!library) return new Map();
  const own = new Set(
    pages.flatMap(({ compiled }) => [
      ...compiled.rules.map(({ id }) => id),
      ...compiled.grammar.flatMap(({ productions }) => productions.map(({ name }) => name)),
    ]),
  );
  const links = pages.flatMap(({ compiled }) => compiled.links).filter(({ url }) => !own.has(url));
  const items = unique(links.flatMap((link) => libraryItem(source, link) ?? []));
  if (items.length === 0) return new Map();

  let { url } = library;
  let paths: (string | null)[];
  try {
    const tool = await library.findTool(source.options.newestLibrary);
    if (!tool) throw new EnvironmentError('it is not on PATH');
    paths = await lookUp(tool, items, source, cache);
    url = tool.url;
  } catch (cause) {
    if (!(cause instanceof EnvironmentError)) throw cause;
    const message = `\`${library.toolName}\` could not be used (${cause.message}), so standard library links lead to its search page`;
    report(notice('library-search', startOf(source.folder), message));
    paths = items.map(library.searchPath);
  }
  const base = withSlash(source.options.libraryUrl ?? url);
  return new Map(items.map((item, index) => [item, paths[index] ? base + paths[index] : null]));
}
