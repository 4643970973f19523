/** One state of the sources, as `dev` and the loaders see it. Pages, MDX and search indexes are made when they are first asked for. */

import { resultsFor } from '../catalog/examples/results.ts';
import { fullTextFolder } from '../shared/search-format.ts';
import { ASSETS } from '../shared/urls.ts';
import { loadSite } from '../sources/load.ts';
import { collectionsOf, type Source } from '../sources/model.ts';
import type { Cache } from '../system/cache.ts';
import { Diagnostics } from '../system/diagnostics/collector.ts';
import type { Diagnostic, Report } from '../system/diagnostics/diagnostic.ts';
import { readBytes } from '../system/disk/read.ts';
import { followedFolders } from './followed-folders.ts';
import type { Painter } from './html/painter.ts';
import { addressOf, type SiteOptions } from './options.ts';
import type { Content } from './output.ts';
import { FullText, type Shard } from './search/full-text.ts';
import { Indexer } from './search/indexer.ts';
import { type Survey, type SurveyContext, survey } from './survey.ts';

export interface Preview extends Survey {
  /** Every path that `read` answers. This makes the search indexes and runs MDX. */
  paths(): Promise<string[]>;
  read(path: string): Promise<Content | undefined>;
  /** All of them; or with a page's path, every error and that page's own warnings. */
  diagnostics(path?: string): Diagnostic[];
  report: Report;
  folders(): Set<string>;
}

export interface PreviewContext extends Pick<SurveyContext, 'host'> {
  cache: Cache;
  painter: Painter;
  /** The base, if a server decides it and not the site's settings. */
  servedAt?: string;
}

export async function makePreview(
  options: SiteOptions & { results?: string },
  { servedAt, ...context }: PreviewContext,
): Promise<Preview> {
  const diagnostics = new Diagnostics(options.strict);
  const { report } = diagnostics;
  const site = await loadSite(options, report);
  const address = { ...addressOf(site, options), ...(servedAt && { base: servedAt }) };
  const results = resultsFor(site, options.results);
  const surveyed = await survey(site, options, { ...context, report, address, results });
  const { catalog, outputs, bodies } = surveyed;

  const fullText = new FullText(site, context.cache, new Indexer({ stopsWhenIdle: true }));
  const indexes = new Map<Source, Shard>();
  const indexOf = (source: Source): Shard => {
    const index =
      indexes.get(source) ??
      fullText.index(
        source,
        [...catalog.pages.values()].filter((page) => page.source === source),
      );
    indexes.set(source, index);
    return index;
  };

  return {
    ...surveyed,
    report,
    async paths() {
      const search = (await Promise.all(collectionsOf(site).map(indexOf))).flatMap((files) => [...files.keys()]);
      return [...outputs.keys(), ...(await bodies.mdx()).files.keys(), ...search];
    },
    async read(path) {
      const file = outputs.get(path);
      if (file) return 'copy' in file ? readBytes(file.copy) : file.make();
      if (path.startsWith(`${ASSETS}/mdx/`)) return (await bodies.mdx()).files.get(path);
      const source = collectionsOf(site).find((_, index) => path.startsWith(fullTextFolder(index)));
      return source && (await indexOf(source)).get(path)?.make();
    },
    diagnostics(path) {
      const all = diagnostics.outcome().diagnostics;
      const own = path === undefined ? [] : (catalog.pages.get(path)?.document.map.files() ?? []);
      return path === undefined
        ? all
        : all.filter(({ severity, file }) => severity === 'error' || (severity === 'warning' && own.includes(file)));
    },
    folders: () => followedFolders(site, options, catalog.files.values()),
  };
}
