import type { AstroConfig } from 'astro';
import { Painter } from '../../publish/html/painter.ts';
import { checkSiteOptions, requireFile } from '../../publish/options.ts';
import { makePreview, type Preview } from '../../publish/preview.ts';
import type { Cache } from '../../system/cache.ts';
import { Host } from './host.ts';
import { fromRoot, type ReadingOptions } from './options.ts';

/** The sources at one moment, with every diagnostic known. */
export interface State {
  preview: Preview;
  /** Missing in the project's own theme. */
  host?: Host;
}

export async function readState(written: ReadingOptions, config: AstroConfig, cache: Cache): Promise<State> {
  const host = written.ownTheme ? undefined : new Host(written, config);
  const base = host?.base ?? (config.base === '/' ? undefined : config.base);
  const options = { ...fromRoot(written, config.root), base, site: config.site };
  checkSiteOptions(options);
  requireFile(options.results, 'file of results');
  const painter = new Painter(cache);
  try {
    const preview = await makePreview(options, { cache, painter, host: host && ((catalog) => host.hrefIn(catalog)) });
    await Promise.all([...preview.catalog.pages.values()].map((page) => painter.paint(page)));
    await preview.bodies.mdx();
    await host?.publish(preview);
    return { preview, host };
  } finally {
    await painter.stop();
    cache.save();
  }
}
