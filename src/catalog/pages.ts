import type { Compiled, CompileOptions } from '../markdown/compiled.ts';
import type { PageCompiler } from '../markdown/plugins/compile-with-plugins.ts';
import type { Strings } from '../shared/strings.ts';
import { readableName } from '../shared/text.ts';
import { type Document, hasProposals, type Source } from '../sources/model.ts';
import type { Cache } from '../system/cache.ts';
import type { Report } from '../system/diagnostics/diagnostic.ts';
import type { TextFile } from '../system/diagnostics/text-file.ts';
import { inWorkTree, isInRevision } from '../system/disk/mounts.ts';
import { relativePath } from '../system/disk/paths.ts';
import { expectLongRun } from '../system/engine-tuning.ts';
import { digest } from '../system/hash.ts';
import { compiledFile, require } from '../system/installation.ts';
import { isProposalText, type Page } from './model.ts';
import { storedPage, storePage } from './stored-page.ts';
import { withSwitchHint } from './syntax-hints.ts';

function isSearchable({ options, contentFolder }: Source, { file, address }: Document): boolean {
  if (address === '404.html') return false;
  const settings = Object.entries(options.searchable);
  if (settings.length === 0) return true;
  const name = relativePath(contentFolder, file);
  const matching = settings.filter(([key]) => key === '' || `${name}/`.startsWith(`${key.replace(/\/$/, '')}/`));
  return matching.sort((a, b) => b[0].length - a[0].length)[0]?.[1] ?? true;
}

function titleOf({ declaredTitle, listedTitle, address }: Document, { headings }: Compiled): string {
  const name =
    address
      .replace(/(?:\/index)?\.html$/, '')
      .split('/')
      .at(-1) ?? address;
  // A template's title is a blank to fill in, such as `<The title>`.
  if (/^<[^<>]* [^<>]*>$/.test(declaredTitle ?? '')) return listedTitle || readableName(name);
  return declaredTitle || listedTitle || headings[0]?.text || readableName(name);
}

const digests = new WeakMap<TextFile, { text: string; digest: string }>();

/** `dev` meets the same unchanged file again and again. */
function digestOf(document: Document): string {
  if (document.digest) return `file ${document.digest}`;
  const { text, map } = document;
  const known = digests.get(map.root);
  if (known?.text === text) return known.digest;
  const fresh = { text, digest: digest(text) };
  digests.set(map.root, fresh);
  return fresh.digest;
}

/** Where an import cannot be waited for. A run whose pages are all cached does not load the compiler. */
const compileAtOnce = (text: string, options: CompileOptions): Compiled =>
  require(compiledFile('markdown/compile.js')).compile(text, options);

const FEW_PAGES = 8;
const GLOSSARY = /(?:^|[/_-])glossary(?:\/index)?\.html$/i;

export interface PageContext {
  trusted: boolean;
  strings: Strings;
  cache: Cache;
  report: Report;
  /** Plugins can depend on anything, so what this compiles is never cached, and its key comes from the result. */
  withPlugins?: PageCompiler;
  onPage?: (page: Page) => void | Promise<void>;
}

export async function compilePages(
  source: Source,
  { trusted, strings, cache, report, withPlugins, onPage }: PageContext,
): Promise<Page[]> {
  const { smartPunctuation, math, definitionLists, hiddenLines } = source.options;
  const shared = {
    trusted,
    smartPunctuation,
    math,
    singleDollars: source.options.singleDollars,
    definitionLists,
    hiddenLines,
    rules: source.options.rules,
    language: source.options.terms ? source.options.language : undefined,
    githubIds: hasProposals(source),
    strings,
  };
  const sharedKey = digest(JSON.stringify(shared));
  // All revisions of a source share a shelf, as most of their pages are the same.
  const isRevision = isInRevision(source.folder);
  const owner = isRevision ? `${inWorkTree(source.folder)} in git` : source.folder;
  const shelf = cache.shelf('pages', `${owner} ${source.name} ${trusted}`);
  const pages: Page[] = [];
  let uncached = 0;
  for (const document of source.documents) {
    const mdx = /\.mdx$/i.test(document.file);
    const options: CompileOptions = {
      ...shared,
      mdx,
      grammar: source.options.grammar && !isProposalText({ source, document }),
      rfc: document.proposal?.slug,
      terms: source.options.terms ? (GLOSSARY.test(document.address) ? 'glossary' : 'page') : undefined,
    };
    const fresh = await withPlugins?.(document, options);
    const key = digest(
      fresh
        ? JSON.stringify(fresh)
        : `${sharedKey} ${options.mdx} ${options.grammar} ${options.rfc} ${options.terms} ${digestOf(document)}`,
    );
    const cached = fresh ? undefined : storedPage(shelf, key, () => compileAtOnce(document.text, options));
    if (!cached && ++uncached > FEW_PAGES) expectLongRun();
    const compiled =
      fresh ??
      cached ??
      storePage(shelf, key, (await import('../markdown/compile.ts')).compile(document.text, options));
    for (const { offset, length, ...problem } of compiled.findings) {
      report({ ...withSwitchHint(problem), ...document.map.place({ offset, length }) });
    }
    const page: Page = {
      source,
      document,
      path: source.mount + document.address,
      key,
      compiled,
      title: titleOf(document, compiled),
      searchable: isSearchable(source, document),
    };
    pages.push(page);
    await onPage?.(page);
  }
  shelf.keepOnly(new Set(pages.map(({ key }) => key)));
  return pages;
}
