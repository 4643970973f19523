import { buildCatalog, type ConnectOptions, type GatherContext } from '../catalog/catalog.ts';
import type { Catalog, Page } from '../catalog/model.ts';
import { copyOf } from '../publish/copies.ts';
import type { Outputs } from '../publish/output.ts';
import type { Site } from '../sources/model.ts';
import { fileOfSetting } from '../sources/setting-paths.ts';
import { connectOptions, pageCount, pageTicker, type SiteOptions } from './options.ts';

export interface Survey {
  catalog: Catalog;
  /** The author's other files, as they will be published. */
  copies: Outputs;
}

/** Every check that `build`, `check` and `dev` have in common. */
export async function survey(
  site: Site,
  options: SiteOptions & Pick<ConnectOptions, 'checkTemplate'>,
  context: GatherContext,
): Promise<Survey> {
  const { report } = context;
  const connect = { ...connectOptions(site, options, report), checkTemplate: options.checkTemplate };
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
  for (const [address, file] of catalog.files) copies.set(address, await copyOf(file, address, site.trusted, report));
  const { logo, css = [] } = site.settings;
  if (logo) fileOfSetting(site, 'logo', logo, report);
  for (const written of css) fileOfSetting(site, 'css', written, report);
  return { catalog, copies };
}
