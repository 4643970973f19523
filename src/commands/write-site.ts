/** The stages of a build, from the sources to a staged site that is whole. */
import { resultsFor } from '../catalog/examples/results.ts';
import { type Catalog, proposalCount } from '../catalog/model.ts';
import type { Painter } from '../publish/html/painter.ts';
import type { SiteOptions } from '../publish/options.ts';
import type { Outputs } from '../publish/output.ts';
import { FullText, type Shard } from '../publish/search/full-text.ts';
import type { Indexer } from '../publish/search/indexer.ts';
import { survey } from '../publish/survey.ts';
import { SEARCH_FOLDER } from '../shared/search-format.ts';
import { loadSite } from '../sources/load.ts';
import type { Site } from '../sources/model.ts';
import type { Cache } from '../system/cache.ts';
import type { Diagnostics } from '../system/diagnostics/collector.ts';
import { settledStamp } from '../system/disk/read.ts';
import { pageTicker } from '../system/progress.ts';
import type { Stage } from './output/stage.ts';

/** What the caller opens, and closes again whatever happens. */
export interface Workshop {
  cache: Cache;
  diagnostics: Diagnostics;
  painter: Painter;
  indexer: Indexer;
  /** Throws if this site may not be written there. */
  stageFor(site: Site): Stage;
  /** Notes that a stage has ended. */
  lap(name: string): void;
}

export interface Counts {
  pages: number;
  rules: number;
  proposals: number;
  /** Files written; none unless the build is `ok`. */
  files: number;
}

const countsOf = (catalog: Catalog, files = 0): Counts => ({
  pages: catalog.pages.size,
  rules: catalog.rules.size,
  proposals: proposalCount(catalog),
  files,
});

/** With `keyed`, a file that the previous build made from the same input is not made again. */
async function writeAll(
  outputs: Outputs,
  stage: Stage,
  keyed: boolean,
  onProgress?: SiteOptions['onProgress'],
): Promise<void> {
  const tick = pageTicker('writing', outputs.size, onProgress);
  for (const [name, file] of outputs) {
    const key = keyed ? await ('copy' in file ? settledStamp(file.copy) : file.key?.()) : undefined;
    if (!key || !stage.keep(name, key))
      await stage.add('copy' in file ? { name, key, copy: file.copy } : { name, key, content: await file.make() });
    await tick();
  }
}

/** Commits the stage, unless the content has errors. */
export async function writeSite(
  options: SiteOptions & { results?: string },
  { cache, diagnostics, painter, indexer, stageFor, lap }: Workshop,
): Promise<Counts> {
  const { report } = diagnostics;
  indexer.prepare();
  const site = await loadSite(options, report, cache);
  const stage = stageFor(site);
  const fullText = new FullText(site, cache, indexer);
  const indexes: Shard[] = [];
  lap('sources');

  const { catalog, outputs, bodies } = await survey(site, options, {
    cache,
    report,
    painter,
    results: resultsFor(site, options.results),
    onPage: (page) => painter.prepare(page),
    onSource(source, pages) {
      if (!diagnostics.failed) indexes.push(...fullText.shards(source, pages));
    },
  });
  painter.stopWhenDone();
  await stage.inspected;
  lap('catalog');
  if (diagnostics.failed) return countsOf(catalog);

  const mdx = await bodies.mdx();
  lap('mdx');
  if (diagnostics.failed) return countsOf(catalog);

  await stage.expect([...outputs.keys(), ...[...mdx.files].map(([name]) => name)], SEARCH_FOLDER);
  await writeAll(outputs, stage, cache.isOnDisk, options.onProgress);
  for (const [name, content] of mdx.files) await stage.add({ name, content });
  cache.save();
  lap('pages');

  options.onProgress?.({ stage: 'indexing' });
  for (const index of indexes) await writeAll(await index, stage, cache.isOnDisk);
  lap('search');

  await stage.commit();
  return countsOf(catalog, stage.size);
}
