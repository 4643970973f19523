import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig, AstroIntegration } from 'astro';
import { normalBase } from '../publish/options.ts';
import { fromRoot, log, type ProjectOptions } from '../site/loaders/options.ts';
import { tally } from '../system/diagnostics/format.ts';
import { type BuildOptions, build } from './build.ts';
import { type LiveSite, liveSite } from './server/live.ts';

export interface RulepressOptions extends ProjectOptions {
  /** Where in the site to publish them. `spec` by default. */
  path?: string;
}

/** Publishes rulepress sources under one path of an existing Astro site, in `astro build` and in `astro dev`. */
export function rulepress({ path: mount = 'spec', ...options }: RulepressOptions): AstroIntegration {
  let config: AstroConfig;
  let live: LiveSite | undefined;
  const resolved = (): BuildOptions & { base: string } => ({
    ...fromRoot(options, config.root),
    base: normalBase(path.posix.join(config.base, mount)),
    site: config.site,
  });
  return {
    name: 'rulepress',
    hooks: {
      'astro:config:done': (event) => {
        config = event.config;
      },
      'astro:server:setup': async ({ server, logger }) => {
        const { base } = resolved();
        const site = await liveSite(resolved(), (diagnostics) => log(logger, diagnostics));
        live = site;
        server.middlewares.use((request, response, next) => {
          // Astro has taken its own base off the URL by now.
          const url = request.originalUrl ?? request.url ?? '';
          if (url.startsWith(base) || `${url}/` === base)
            site.handle(Object.assign(request, { url }), response).catch(next);
          else next();
        });
      },
      'astro:server:done': () => live?.close(),
      'astro:build:done': async ({ dir, logger }) => {
        const { ok, diagnostics, pages, rules } = await build({
          ...resolved(),
          out: path.join(fileURLToPath(dir), mount),
        });
        log(logger, diagnostics);
        if (!ok) throw new Error(`rulepress found ${tally(diagnostics).join(', ')}`);
        logger.info(`published ${pages} pages and ${rules} rules under ${resolved().base}`);
      },
    },
  };
}

export default rulepress;
