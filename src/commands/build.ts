import { resultsFor } from '../catalog/examples/results.ts';
import { proposalCount } from '../catalog/model.ts';
import { Painter } from '../publish/html/painter.ts';
import { checkSiteOptions, requireFile, type SiteOptions } from '../publish/options.ts';
import type { Outputs } from '../publish/output.ts';
import { FullText, type Shard } from '../publish/search/full-text.ts';
import { Indexer } from '../publish/search/indexer.ts';
import { survey } from '../publish/survey.ts';
import { SEARCH_FOLDER } from '../shared/search-format.ts';
import { loadSite } from '../sources/load.ts';
import { Cache } from '../system/cache.ts';
import type { Outcome } from '../system/diagnostics/collector.ts';
import { Diagnostics } from '../system/diagnostics/collector.ts';
import { EnvironmentError, isSystemError, messageOf, UsageError } from '../system/diagnostics/diagnostic.ts';
import { displayPath } from '../system/diagnostics/format.ts';
import { Boundary, ownPath } from '../system/disk/boundary.ts';
import { realPath } from '../system/disk/paths.ts';
import { settledStamp } from '../system/disk/read.ts';
import { pageTicker } from '../system/progress.ts';
import { checkHoldsNoSource, hasManifest } from './output/guard.ts';
import { openStage, type Stage } from './output/stage.ts';

export interface BuildOptions extends SiteOptions {
  /** The folder to replace. `site` by default. */
  out?: string;
  /** A file that `rulepress test --results` wrote. */
  results?: string;
}

export interface BuildResult extends Outcome {
  out: string;
  pages: number;
  rules: number;
  proposals: number;
  /** Files written; none unless the build is `ok`. */
  files: number;
  /** Milliseconds spent in each stage. Work that runs beside another stage counts only where it was waited for. */
  timings: Record<string, number>;
}

/** With `keyed`, a file that the previous build made from the same input is not made again. */
async function writeAll(
  outputs: Outputs,
  stage: Stage,
  keyed: boolean,
  onProgress?: BuildOptions['onProgress'],
): Promise<void> {
  const tick = pageTicker('writing', outputs.size, onProgress);
  for (const [name, file] of outputs) {
    const key = keyed ? await ('copy' in file ? settledStamp(file.copy) : file.key?.()) : undefined;
    if (!key || !stage.keep(name, key))
      await stage.add('copy' in file ? { name, key, copy: file.copy } : { name, key, content: await file.make() });
    await tick();
  }
}

/**
 * Builds the site. If the content has errors, the result says so and `out` stays as it was.
 * Throws a `UsageError` if an option is wrong, and an `EnvironmentError` if the site cannot be written.
 */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  checkSiteOptions(options);
  requireFile(options.results, 'file of results');
  const timings: Record<string, number> = {};
  let last = performance.now();
  const lap = (name: string): void => {
    timings[name] = Math.round(performance.now() - last);
    last = performance.now();
  };

  const diagnostics = new Diagnostics(options.strict);
  const { report } = diagnostics;
  const out = realPath(options.out ?? 'site');
  const cache = new Cache({ disk: options.cache ?? true });
  const painter = new Painter(cache);
  const indexes: Shard[] = [];
  const indexer = new Indexer();
  let stage: Stage | undefined;
  try {
    // The usual folder is not one that the call named, so the source could have put a symlink there.
    const leadsOut = options.out === undefined && !Boundary.around(ownPath('.')).admit(out);
    // The writer has much to do with an earlier site, and a core is idle while the sources are read.
    if (!leadsOut && hasManifest(out)) stage = openStage(out, cache);
    const site = await loadSite(options, report, cache);
    checkHoldsNoSource(out, [
      site.folder,
      ...site.sources.flatMap(({ folder, contentFolder }) => [folder, contentFolder]),
    ]);
    if (leadsOut && site.confined)
      throw new UsageError('will not build into `site`: it is a symlink that leads out of the work tree');
    stage ??= openStage(out, cache);
    indexer.prepare();
    const fullText = new FullText(site, cache, indexer);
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
    const result = (files = 0): BuildResult => ({
      ...diagnostics.outcome(),
      out,
      pages: catalog.pages.size,
      rules: catalog.rules.size,
      proposals: proposalCount(catalog),
      files,
      timings,
    });
    painter.stopWhenDone();
    await stage.inspected;
    lap('catalog');
    if (diagnostics.failed) return result();

    const mdx = await bodies.mdx();
    lap('mdx');
    if (diagnostics.failed) return result();

    await stage.expect([...outputs.keys(), ...[...mdx.files].map(([name]) => name)], SEARCH_FOLDER);
    await writeAll(outputs, stage, cache.isOnDisk, options.onProgress);
    for (const [name, content] of mdx.files) await stage.add({ name, content });
    cache.save();
    lap('pages');

    options.onProgress?.({ stage: 'indexing' });
    for (const index of indexes) await writeAll(await index, stage, cache.isOnDisk);
    lap('search');

    await stage.commit();
    return result(stage.size);
  } catch (cause) {
    if (!isSystemError(cause)) throw cause;
    throw new EnvironmentError(
      `could not write the site, so \`${displayPath(out)}\` stays as it was: ${messageOf(cause)}`,
    );
  } finally {
    await Promise.all([indexer.stop(), painter.stop(), stage?.close()]);
    cache.save();
    lap('finish');
  }
}
