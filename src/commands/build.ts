import { Painter } from '../publish/html/painter.ts';
import { checkSiteOptions, requireFile, type SiteOptions } from '../publish/options.ts';
import { Indexer } from '../publish/search/indexer.ts';
import type { Site } from '../sources/model.ts';
import { Cache } from '../system/cache.ts';
import type { Outcome } from '../system/diagnostics/collector.ts';
import { Diagnostics } from '../system/diagnostics/collector.ts';
import { EnvironmentError, isSystemError, messageOf, UsageError } from '../system/diagnostics/diagnostic.ts';
import { displayPath } from '../system/diagnostics/format.ts';
import { Boundary, ownPath } from '../system/disk/boundary.ts';
import { realPath } from '../system/disk/paths.ts';
import { checkHoldsNoSource, hasManifest } from './output/guard.ts';
import { openStage, type Stage } from './output/stage.ts';
import type { Counts } from './write-site.ts';

export interface BuildOptions extends SiteOptions {
  /** The folder to replace. `site` by default. */
  out?: string;
  /** A file that `rulepress test --results` wrote. */
  results?: string;
}

export interface BuildResult extends Outcome, Counts {
  out: string;
  /** Milliseconds spent in each stage. Work that runs beside another stage counts only where it was waited for. */
  timings: Record<string, number>;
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
  const out = realPath(options.out ?? 'site');
  const cache = new Cache({ disk: options.cache ?? true });
  const painter = new Painter(cache);
  const indexer = new Indexer();
  let stage: Stage | undefined;
  try {
    // The usual folder is not one that the call named, so the source could have put a symlink there.
    const leadsOut = options.out === undefined && !Boundary.around(ownPath('.')).admit(out);
    // The writer has much to do with an earlier site, and a core is idle while the code loads and the sources are read.
    if (!leadsOut && hasManifest(out)) stage = openStage(out, cache);
    const stageFor = (site: Site): Stage => {
      checkHoldsNoSource(out, [
        site.folder,
        ...site.sources.flatMap(({ folder, contentFolder }) => [folder, contentFolder]),
      ]);
      if (leadsOut && site.confined)
        throw new UsageError('will not build into `site`: it is a symlink that leads out of the work tree');
      stage ??= openStage(out, cache);
      return stage;
    };
    const { writeSite } = await import('./write-site.ts');
    lap('loading');
    const counts = await writeSite(options, { cache, diagnostics, painter, indexer, stageFor, lap });
    return { ...diagnostics.outcome(), out, ...counts, timings };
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
