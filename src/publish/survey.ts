import { buildCatalog, type ConnectOptions, type GatherContext } from '../catalog/catalog.ts';
import type { Catalog, Page } from '../catalog/model.ts';
import type { Address } from '../shared/url-gate.ts';
import type { Site } from '../sources/model.ts';
import { pageCount } from '../sources/model.ts';
import { pageTicker } from '../system/progress.ts';
import { copyOf } from './copies/copies.ts';
import type { Href, RenderContext } from './html/context.ts';
import { addressOf, connectOptions, type SiteOptions } from './options.ts';
import type { Outputs } from './output.ts';
import { ownColoursOf } from './own-code/own-colours.ts';
import type { Publisher } from './pages/publisher.ts';
import type { Plan } from './plan.ts';
import { planSite } from './plan.ts';
import { requestsOf } from './versions/requests.ts';

export interface Survey extends Plan {
  catalog: Catalog;
}

/** What a site's files are made with. */
type Materials = Pick<RenderContext, 'results' | 'painter'>;

export interface SurveyContext extends GatherContext, Materials {
  address?: Address;
  /** Gives the links of a site that shows the entries under routes of its own. */
  host?: (catalog: Catalog) => Href;
}

/** Every check that `build`, `check` and `dev` have in common, up to the plan of the output. */
export async function survey(
  site: Site,
  options: SiteOptions & Pick<ConnectOptions, 'checkTemplate'>,
  context: SurveyContext,
): Promise<Survey> {
  const { report, cache, results, painter, address = addressOf(site, options) } = context;
  const connect = { ...connectOptions(site, options, report), checkTemplate: options.checkTemplate };
  // A site that shows the entries under its own routes has no place for old versions.
  const versions = context.host ? [] : requestsOf(site, options.versions, report);
  const tick = pageTicker('reading', pageCount(site), options.onProgress);
  const onPage = (page: Page): Promise<void> | undefined => {
    context.onPage?.(page);
    return tick();
  };
  const catalog = await buildCatalog(site, connect, {
    ...context,
    onPage,
  });
  const copies: Outputs = new Map();
  const shelf = cache.isOnDisk ? cache.shelf('copies', site.folder) : undefined;
  for (const [address, file] of catalog.files)
    copies.set(address, await copyOf(file, address, site.trusted, report, shelf));
  const ownColours = await ownColoursOf(catalog, cache, report);
  const hostHref = context.host?.(catalog);
  const extend = async (publisher: Publisher): Promise<void> => {
    if (versions.length > 0)
      await (await import('./versions/versions.ts')).addVersions(versions, publisher, cache, report);
  };
  return {
    catalog,
    ...(await planSite({ catalog, address, results, painter, ownColours, cache, hostHref }, copies, report, extend)),
  };
}
