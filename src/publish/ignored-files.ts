/** A file that git ignores is often private or left over, and a build from a fresh clone would lack it. */
import path from 'node:path';
import { count } from '../shared/text.ts';
import { decode } from '../shared/urls.ts';
import type { Site, Source } from '../sources/model.ts';
import { notice, type Report, startOf } from '../system/diagnostics/diagnostic.ts';
import { displayPath } from '../system/diagnostics/format.ts';
import { ignoredPaths } from '../system/git/ignored.ts';

const SHOWN = 3;

async function ignoredIn({ kind, documents, assets, boundary, contentFolder, folder }: Source): Promise<string[]> {
  // A book's pages are listed, and the home page is named.
  const pages = kind === 'book' ? [] : documents.filter(({ role }) => role !== 'home');
  const files = [...pages.map(({ file }) => file), ...assets.values()];
  if (files.length === 0) return [];
  const ignored = await ignoredPaths(boundary.root, kind === 'book' ? contentFolder : folder);
  const isIgnored = (file: string): boolean =>
    ignored.has(file) || (file !== path.dirname(file) && isIgnored(path.dirname(file)));
  // A source that is ignored as a whole was generated or fetched to be published.
  return ignored.size === 0 || isIgnored(contentFolder) ? [] : files.filter(isIgnored);
}

/** A file whose name a page spells out, such as a generated picture, is meant. */
function unnamed(files: string[], { sources }: Site): string[] {
  const words = (text: string): string[] => text.match(/[^\s/()<>[\]"'`#?=]+/g) ?? [];
  const texts = sources.flatMap(({ documents }) => documents.map(({ text }) => text));
  const names = new Set(texts.flatMap((text) => words(text).filter((word) => word.includes('.'))).map(decode));
  const isNamed = (name: string): boolean => names.has(name) || names.has(words(name).at(-1) ?? name);
  return files.filter((file) => !isNamed(path.basename(file).normalize()));
}

export async function reportIgnoredFiles(site: Site, report: Report): Promise<void> {
  const ignored = (await Promise.all(site.sources.map(ignoredIn))).flat();
  const files = ignored.length > 0 ? unnamed(ignored, site) : [];
  if (!files[0]) return;
  const names = files.slice(0, SHOWN).map((file) => displayPath(file));
  const list = names.join(', ') + (files.length > SHOWN ? ', …' : '');
  const message = `the site has ${count(files.length, 'file')} that git ignores: ${list}`;
  report(notice('published-ignored', startOf(files[0]), message, '`exclude` in rulepress.toml leaves files out'));
}
