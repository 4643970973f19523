/** The fourth stage: from the catalog to the list of the site's files. Nothing is rendered until it is asked for. */

import { SITE_FILES } from '../catalog/routes.ts';
import { reportMdBookVariables } from '../sources/mdbook-variables.ts';
import { collectionsOf } from '../sources/model.ts';
import { placeOfSetting } from '../sources/setting-paths.ts';
import type { Report } from '../system/diagnostics/diagnostic.ts';
import { addAssets } from './assets.ts';
import { checkNotReserved, checkPlan } from './conflicts.ts';
import { openSearch, sitemap } from './exports/discovery.ts';
import { inventory } from './exports/inventory.ts';
import { rulesJson } from './exports/rules-json.ts';
import type { RenderContext } from './html/context.ts';
import { reportIgnoredFiles } from './ignored-files.ts';
import { originsOf } from './origins.ts';
import type { Content, Outputs } from './output.ts';
import { Bodies } from './pages/bodies.ts';
import { addChanges } from './pages/changes.ts';
import { addChapter, addChapterEntry, addOpeningPage } from './pages/chapters.ts';
import { addContentsPages } from './pages/contents-pages.ts';
import { type Entries, entryId } from './pages/entries.ts';
import { addHome } from './pages/home.ts';
import { addPrintPage } from './pages/print-page.ts';
import { Publisher } from './pages/publisher.ts';
import { addRfcPages } from './pages/rfc-pages.ts';
import { addRuleEntries } from './pages/rule-entries.ts';
import { addRulePages } from './pages/rule-pages.ts';
import { addFormerPages } from './pages/stubs.ts';
import { addTermIndex } from './pages/term-index.ts';
import { addExactIndex } from './search/exact-index.ts';

export interface Plan {
  outputs: Outputs;
  bodies: Bodies;
  entries: Entries;
}

/** What every version of a site has. Search, the 404 page and the sitemap are the newest one's alone. */
export function addContent(publisher: Publisher, bodies: Bodies): void {
  const { catalog } = publisher.context;
  const { pages, routes } = catalog;
  const ownNotFound = pages.get(SITE_FILES.notFound);
  for (const page of pages.values()) if (!page.rfc) addChapterEntry(page, publisher, bodies);
  for (const source of collectionsOf(catalog.site)) {
    for (const page of pages.values()) {
      if (page.source === source && !page.rfc && page !== ownNotFound) addChapter(page, publisher, bodies);
    }
    const collection = catalog.collections.get(source);
    if (collection) addRfcPages(collection, publisher, bodies);
    addOpeningPage(source, publisher, bodies);
    addPrintPage(source, publisher, bodies);
  }
  if (collectionsOf(catalog.site).every(({ mount }) => mount)) addHome(pages.get(SITE_FILES.home), publisher);
  addRuleEntries(publisher, bodies);
  addContentsPages(publisher);
  addRulePages(publisher);
  addTermIndex(publisher);
  addChanges(publisher);
  addFormerPages(publisher);
  publisher.outputs.set(routes.free(SITE_FILES.rulesJson), { make: () => rulesJson(catalog) });
  publisher.outputs.set(routes.free(SITE_FILES.inventory), { make: () => inventory(catalog) });
}

/** `copies` are the author's own files, which no generated one may replace. `extend` adds to the plan before it is checked. */
export async function planSite(
  context: RenderContext,
  copies: Outputs,
  report: Report,
  extend?: (publisher: Publisher) => Promise<void>,
): Promise<Plan> {
  const { catalog } = context;
  const { routes, strings, pages } = catalog;
  // Git answers while the plan is made.
  const ignoredFiles = reportIgnoredFiles(catalog.site, report);
  reportMdBookVariables(catalog.site, report);
  const outputs: Outputs = new Map(copies);
  const publisher = new Publisher(context, outputs, await addAssets(outputs, context, report));
  const bodies = new Bodies(publisher, report);
  const ownNotFound = pages.get(SITE_FILES.notFound);

  publisher.page({
    path: routes.free(SITE_FILES.search),
    title: strings.search,
    noindex: true,
    scripts: ['search'],
    view: () => ({ route: 'search' }),
  });
  publisher.page({
    path: ownNotFound?.path ?? routes.free(SITE_FILES.notFound),
    title: ownNotFound?.title ?? strings['not-found'],
    shows: ownNotFound && [ownNotFound],
    noindex: true,
    scripts: ['not-found'],
    view: () => ({ route: 'not-found', id: ownNotFound && entryId(ownNotFound) }),
  });
  addContent(publisher, bodies);
  // Its links start at the site's root, so the same file serves at any address.
  const { notFoundAddress } = ownNotFound?.source.options ?? {};
  const notFound = outputs.get(SITE_FILES.notFound);
  if (notFound && notFoundAddress && !outputs.has(notFoundAddress) && !notFoundAddress.startsWith('../'))
    outputs.set(notFoundAddress, notFound);

  const add = (name: string, make: () => Content): void => void outputs.set(routes.free(name), { make });
  add(SITE_FILES.sitemap, () => sitemap(publisher.indexed, context));
  add(SITE_FILES.openSearch, () => openSearch(context));
  // Without it, GitHub Pages drops an author's files whose names start with `_`.
  outputs.set('.nojekyll', { make: () => '' });
  addExactIndex(outputs, catalog);
  await extend?.(publisher);

  const origins = originsOf(catalog);
  for (const [path, place] of origins) checkNotReserved(path, place, report);
  checkPlan(outputs.keys(), (path) => origins.get(path)?.(), placeOfSetting(catalog.site), report);
  await ignoredFiles;
  return { outputs, bodies, entries: publisher.entries };
}
