/** One state of the sources, as `dev` serves it. Pages, MDX and search indexes are made when they are first asked for. */

import { resultsFor } from '../../catalog/examples/results.ts';
import type { Painter } from '../../publish/html/painter.ts';
import { addressOf, type SiteOptions } from '../../publish/options.ts';
import type { Content } from '../../publish/output.ts';
import { FullText, type IndexFiles } from '../../publish/search/full-text.ts';
import { survey } from '../../publish/survey.ts';
import { fullTextFolder } from '../../shared/search-format.ts';
import { ASSETS } from '../../shared/urls.ts';
import { collectionsOf, type Source } from '../../sources/model.ts';
import { readSite } from '../../sources/site.ts';
import type { Cache } from '../../system/cache.ts';
import { Diagnostics } from '../../system/diagnostics/collector.ts';
import type { Diagnostic } from '../../system/diagnostics/diagnostic.ts';
import { readBytes } from '../../system/disk/read.ts';
import { foldersOf } from './watch.ts';

export interface Preview {
  read(path: string): Promise<Content | undefined>;
  /** All of them; or with a page's path, every error and that page's own warnings. */
  diagnostics(path?: string): Diagnostic[];
  folders(): Set<string>;
}

export async function makePreview(options: SiteOptions, cache: Cache, painter: Painter): Promise<Preview> {
  const diagnostics = new Diagnostics(options.strict);
  const { report } = diagnostics;
  const site = readSite(options.sources ?? [], options.trusted, report);
  const address = { ...addressOf(site, options), base: options.base ?? '/' };
  const results = resultsFor(site, undefined);
  const { catalog, outputs, bodies } = await survey(site, options, { cache, report, address, results, painter });

  const fullText = new FullText(site, cache);
  const indexes = new Map<Source, Promise<IndexFiles>>();
  const searchFile = async (source: Source, path: string): Promise<Content | undefined> => {
    const index =
      indexes.get(source) ??
      fullText.index(
        source,
        [...catalog.pages.values()].filter((page) => page.source === source),
      );
    indexes.set(source, index);
    return (await index).find(([name]) => name === path)?.[1];
  };

  return {
    async read(path) {
      const file = outputs.get(path);
      if (file) return 'copy' in file ? readBytes(file.copy) : file.make();
      if (path.startsWith(`${ASSETS}/mdx/`)) return (await bodies.mdx()).files.get(path);
      const source = collectionsOf(site).find((_, index) => path.startsWith(fullTextFolder(index)));
      return source && searchFile(source, path);
    },
    diagnostics(path) {
      const all = diagnostics.outcome().diagnostics;
      const own = path === undefined ? [] : (catalog.pages.get(path)?.document.map.files() ?? []);
      return path === undefined
        ? all
        : all.filter(({ severity, file }) => severity === 'error' || (severity === 'warning' && own.includes(file)));
    },
    folders: () => foldersOf(site, [...catalog.files.values(), ...(options.lock ? [options.lock] : [])]),
  };
}
