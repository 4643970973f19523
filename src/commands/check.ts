import { checkCitations } from '../catalog/ledger/citations.ts';
import { proposalCount } from '../catalog/model.ts';
import { Painter } from '../publish/html/painter.ts';
import { addressOf, checkSiteOptions, requireFolder, type SiteOptions } from '../publish/options.ts';
import { survey } from '../publish/survey.ts';
import { loadSite } from '../sources/load.ts';
import { Cache } from '../system/cache.ts';
import type { Outcome } from '../system/diagnostics/collector.ts';
import { Diagnostics } from '../system/diagnostics/collector.ts';
import { ownPath } from '../system/disk/boundary.ts';

export interface CheckOptions extends SiteOptions {
  /** A tree of files in which to check the site's rule URLs. */
  citations?: string;
  /** Compare each RFC with the template, whatever the settings say. */
  template?: boolean;
}

export interface CheckResult extends Outcome {
  pages: number;
  rules: number;
  proposals: number;
  /** Every dead link, as the lines of a baseline. */
  deadLinks: string[];
}

/** Finds every fault that a build would, and writes no site. Throws a `UsageError` if an option is wrong. */
export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  checkSiteOptions(options);
  requireFolder(options.citations);
  const diagnostics = new Diagnostics(options.strict);
  const { report } = diagnostics;
  const cache = new Cache({ disk: options.cache ?? true });
  const site = await loadSite(options, report, cache);
  const { catalog } = await survey(
    site,
    { ...options, checkTemplate: options.template },
    { cache, report, results: new Map(), painter: new Painter(cache) },
  );
  if (options.citations) {
    const { origin, base } = addressOf(site, options);
    checkCitations(catalog, ownPath(options.citations), origin ? origin + base : undefined, report);
  }
  cache.save();
  return {
    ...diagnostics.outcome(),
    pages: catalog.pages.size,
    rules: catalog.rules.size,
    proposals: proposalCount(catalog),
    deadLinks: [...catalog.deadLinks],
  };
}
