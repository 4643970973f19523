/**
 * The third stage. `gather` compiles every page and finds the rules, which is all that `lock`, `diff` and `test`
 * need. `buildCatalog` also resolves what pages say about each other, and makes every check that takes the whole site.
 * Each pass takes the parts of the catalog that it needs, and returns new ones.
 */

import { loadPlugins, type PluginOptions } from '../markdown/plugins/load.ts';
import { joinLists } from '../shared/collections.ts';
import { STRINGS, type Strings } from '../shared/strings.ts';
import { hasProposals, type Site, type Source } from '../sources/model.ts';
import type { Cache } from '../system/cache.ts';
import type { Report } from '../system/diagnostics/diagnostic.ts';
import type { Permitted } from '../system/disk/boundary.ts';
import { collectAnchors } from './anchors.ts';
import { collectCitingTests, type TestFolder } from './examples/citing-tests.ts';
import type { FormerAddress } from './ledger/former-addresses.ts';
import { followAddresses } from './ledger/former-addresses.ts';
import { collectAliases, postFormerIds } from './ledger/former-anchors.ts';
import { collectFormerIds } from './ledger/former-ids.ts';
import { readLedgers } from './ledger/ledger.ts';
import { reportLostIds } from './ledger/lost-ids.ts';
import { postAddresses } from './ledger/post-addresses.ts';
import { Baseline } from './links/baseline.ts';
import { type LibraryLinks, resolveLibraryLinks } from './links/library.ts';
import { resolveLinks } from './links/links.ts';
import type { PlacedRedirect } from './links/redirects.ts';
import { collectRedirects } from './links/redirects.ts';
import { collectReferrers } from './links/referrers.ts';
import type { Catalog, Gathered, Page, RfcCollection } from './model.ts';
import { compilePages } from './pages.ts';
import { relateRfcs } from './rfcs/citations.ts';
import { collectRfcs, postIntroductions } from './rfcs/collection.ts';
import { checkAgainstTemplate } from './rfcs/template.ts';
import { Routes } from './routes.ts';
import { collectGrammar } from './rules/grammar.ts';
import { collectRules } from './rules/rules.ts';
import { Suggester } from './rules/suggester.ts';
import { withSwitchHint } from './syntax-hints.ts';

export interface GatherContext {
  cache: Cache;
  report: Report;
  plugins?: PluginOptions;
  onPage?: (page: Page) => void | Promise<void>;
  /** Told of each source as soon as its pages are compiled, so that slow work can start beside the rest. */
  onSource?: (source: Source, pages: Page[], strings: Strings) => void;
}

export async function gather(site: Site, context: GatherContext): Promise<Gathered> {
  const strings = { ...STRINGS, ...site.settings.strings } as Strings;
  const [pages, files] = [new Map<string, Page>(), new Map<string, Permitted>()];
  const collections = new Map<Source, RfcCollection>();
  const compilers = await loadPlugins(site, context.plugins ?? {}, context.report);
  for (const source of site.sources) {
    const compiled = await compilePages(source, {
      ...context,
      trusted: site.trusted,
      strings,
      withPlugins: compilers.get(source),
    });
    const rfcs = hasProposals(source) ? collectRfcs(source, compiled, strings, context.report) : undefined;
    const own = rfcs?.pages ?? compiled;
    for (const page of own) pages.set(page.path, page);
    for (const [address, file] of source.assets) files.set(source.mount + address, file);
    if (rfcs) collections.set(source, rfcs.collection);
    context.onSource?.(source, own, strings);
  }
  const rules = collectRules(pages.values(), (fault) => context.report(withSwitchHint(fault)));
  return { site, strings, pages, files, collections, rules };
}

export interface ConnectOptions {
  /** The path under which the site is served. */
  base: string;
  lock?: Permitted;
  baseline?: Permitted;
  tests?: TestFolder;
  checkTemplate?: boolean;
  plugins?: PluginOptions;
}

/** The parts that come after the links. */
type Linked =
  | 'formerPages'
  | 'headingAliasesOf'
  | 'destinationsOf'
  | 'deadLinks'
  | 'referrersOf'
  | 'relationsOf'
  | 'rfcsOf'
  | 'terms'
  | 'testsOf';

/** The passes that settle which addresses the site has, now and formerly. */
function settleAddresses(
  gathered: Gathered,
  lock: Permitted | undefined,
  suggester: Suggester,
  { cache, report }: GatherContext,
): { addresses: Omit<Catalog, Linked>; placed: PlacedRedirect[]; moved: Map<string, FormerAddress> } {
  const { pages, files, rules } = gathered;
  const grammar = collectGrammar(gathered, suggester, (fault) => report(withSwitchHint(fault)));
  const { redirects, placed, ...redirected } = collectRedirects(gathered, report);
  const routes = new Routes((path) => pages.has(path) || files.has(path) || redirects.has(path));
  const ledgers = readLedgers(gathered, lock, report, cache);
  for (const ledger of ledgers) reportLostIds(gathered, ledger, report);
  const ids = { rules, routes, ...collectFormerIds({ rules, ledgers }, report) };
  const named = { ...gathered, ...grammar, ...ids, ...collectAliases(ids), redirects, ledgers };
  const anchored = { ...named, ...collectAnchors(named) };
  const former = postFormerIds(anchored);
  const signposts = joinLists(redirected.signposts, former.signposts, postIntroductions(anchored).signposts);
  return {
    placed,
    moved: followAddresses({ ...anchored, signposts: redirected.signposts }),
    addresses: { ...anchored, signposts, origins: new Map([...former.origins, ...redirected.origins]) },
  };
}

export async function buildCatalog(site: Site, options: ConnectOptions, context: GatherContext): Promise<Catalog> {
  const { cache, report } = context;
  const lookups = new Map<Source, Promise<LibraryLinks>>();
  const gathered = await gather(site, {
    ...context,
    plugins: options.plugins,
    onSource(source, pages, strings) {
      lookups.set(source, resolveLibraryLinks(source, pages, cache, report));
      context.onSource?.(source, pages, strings);
    },
  });
  const suggester = new Suggester();
  const { addresses, placed, moved } = settleAddresses(gathered, options.lock, suggester, context);

  const libraries = new Map<Source, LibraryLinks>();
  for (const [source, lookup] of lookups) libraries.set(source, await lookup);
  const baseline = new Baseline(site, options.baseline, report);
  const links = resolveLinks(addresses, placed, { base: options.base, libraries, baseline, moved, suggester, report });
  // Only now, so that the book's own links to a former address are still told from those that are right.
  const posts = postAddresses({ ...addresses, ...links }, moved);
  const linked = { ...addresses, ...links, ...posts, signposts: joinLists(addresses.signposts, posts.signposts) };

  for (const [source, collection] of gathered.collections) {
    if (options.checkTemplate ?? source.options.checkTemplate) checkAgainstTemplate(collection, report);
  }
  const hasTerms = site.sources.some((source) => source.options.terms);
  return {
    ...linked,
    terms: hasTerms ? (await import('./terms/terms.ts')).collectTerms(linked, report) : undefined,
    ...collectReferrers(linked),
    ...relateRfcs(linked, suggester, report),
    ...(options.tests ? await collectCitingTests(linked, options.tests, suggester, report) : { testsOf: undefined }),
  };
}
