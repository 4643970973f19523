/**
 * The third stage. `gather` compiles every page and finds the rules, which is all that `lock`, `diff` and `test`
 * need. `buildCatalog` also resolves what pages say about each other, and makes every check that takes the whole site.
 */

import { STRINGS, type Strings } from '../shared/strings.ts';
import type { Site, Source } from '../sources/model.ts';
import type { Cache } from '../system/cache.ts';
import type { Report } from '../system/diagnostics/diagnostic.ts';
import type { Permitted } from '../system/disk/boundary.ts';
import { collectCitingTests, type TestFolder } from './examples/citing-tests.ts';
import { applyLedgers } from './ledger/former-ids.ts';
import { readLedgers } from './ledger/ledger.ts';
import { reportLostIds } from './ledger/lost-ids.ts';
import { Baseline } from './links/baseline.ts';
import { type LibraryLinks, resolveLibraryLinks } from './links/library.ts';
import { resolveLinks } from './links/links.ts';
import { collectRedirects } from './links/redirects.ts';
import { collectReferrers } from './links/referrers.ts';
import type { Catalog, Page } from './model.ts';
import { compilePages } from './pages.ts';
import { relateRfcs } from './rfcs/citations.ts';
import { collectRfcs } from './rfcs/collection.ts';
import { checkAgainstTemplate } from './rfcs/template.ts';
import { Routes } from './routes.ts';
import { collectGrammar } from './rules/grammar.ts';
import { collectRules } from './rules/rules.ts';
import { Suggester } from './rules/suggester.ts';

export interface GatherContext {
  cache: Cache;
  report: Report;
  onPage?: (page: Page) => void | Promise<void>;
  /** Told of each source as soon as its pages are compiled, so that slow work can start beside the rest. */
  onSource?: (source: Source, pages: Page[], strings: Strings) => void;
}

export async function gather(site: Site, context: GatherContext): Promise<Catalog> {
  const strings = { ...STRINGS, ...site.settings.strings } as Strings;
  const [pages, files] = [new Map<string, Page>(), new Map<string, Permitted>()];
  const collections: Catalog['collections'] = new Map();
  for (const source of site.sources) {
    const own = await compilePages(source, { ...context, trusted: site.trusted, strings });
    for (const page of own) pages.set(page.path, page);
    for (const [address, file] of source.assets) files.set(source.mount + address, file);
    if (source.kind === 'rfcs') collections.set(source, collectRfcs(source, own, context.report));
    context.onSource?.(source, own, strings);
  }
  const redirects: Catalog['redirects'] = new Map();
  return {
    site,
    strings,
    pages,
    files,
    rules: collectRules(pages.values(), context.report),
    grammars: new Map(),
    collections,
    ledgers: [],
    formerIds: new Map(),
    signposts: new Map(),
    redirects,
    origins: new Map(),
    routes: new Routes((path) => pages.has(path) || files.has(path) || redirects.has(path)),
    hasTests: false,
    deadLinks: [],
  };
}

export interface ConnectOptions {
  /** The path under which the site is served. */
  base: string;
  lock?: Permitted;
  baseline?: Permitted;
  tests?: TestFolder;
  checkTemplate?: boolean;
}

export async function buildCatalog(site: Site, options: ConnectOptions, context: GatherContext): Promise<Catalog> {
  const { cache, report } = context;
  const lookups = new Map<Source, Promise<LibraryLinks>>();
  const catalog = await gather(site, {
    ...context,
    onSource(source, pages, strings) {
      lookups.set(source, resolveLibraryLinks(source, pages, cache, report));
      context.onSource?.(source, pages, strings);
    },
  });

  const suggester = new Suggester();
  collectGrammar(catalog, suggester, report);
  const redirects = collectRedirects(catalog, report);
  catalog.ledgers = readLedgers(catalog, options.lock, report);
  applyLedgers(catalog, report);
  for (const ledger of catalog.ledgers) reportLostIds(catalog, ledger, report);

  const libraries = new Map<Source, LibraryLinks>();
  for (const [source, lookup] of lookups) libraries.set(source, await lookup);
  const baseline = new Baseline(site, options.baseline, report);
  resolveLinks(catalog, redirects, { base: options.base, libraries, baseline, suggester, report });
  collectReferrers(catalog);
  relateRfcs(catalog, suggester, report);
  for (const [source, collection] of catalog.collections) {
    if (options.checkTemplate ?? source.options.checkTemplate) checkAgainstTemplate(collection, report);
  }
  if (options.tests) await collectCitingTests(catalog, options.tests, suggester, report);
  return catalog;
}
