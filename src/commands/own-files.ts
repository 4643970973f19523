import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig, AstroIntegration } from 'astro';
import type { Preview } from '../publish/preview.ts';
import { decode, servedFile } from '../shared/urls.ts';
import { OWN_SITE } from '../site/loaders/own-site.ts';
import { knownReading } from '../site/loaders/reading.ts';
import { fileHandler } from './server/http.ts';

function isPage({ outputs }: Preview, name: string): boolean {
  const file = outputs.get(name);
  return file !== undefined && 'view' in file;
}

/** Adds to the project's own Astro site the files that are not pages: assets, search, exports and permalinks. */
export function ownFiles(): AstroIntegration {
  let config: AstroConfig;
  const current = async (): Promise<Preview | undefined> =>
    (await knownReading(OWN_SITE, config.root)?.current)?.preview;
  return {
    name: 'rulepress-files',
    hooks: {
      'astro:config:done': (event) => {
        config = event.config;
      },
      'astro:server:setup': ({ server }) => {
        server.middlewares.use(async (request, response, next) => {
          try {
            const preview = await current();
            const name = servedFile(decode((request.url ?? '/').replace(/^\/|\?.*/gs, '')).normalize());
            if (!preview || isPage(preview, name)) return next();
            const isKnown = preview.outputs.has(`${name}/index.html`) || (await preview.read(name)) !== undefined;
            return isKnown ? await fileHandler(preview.read)(request, response) : next();
          } catch (cause) {
            next(cause);
          }
        });
      },
      'astro:build:done': async ({ dir }) => {
        const preview = await current();
        if (!preview) throw new Error('the content collections were not loaded');
        for (const name of await preview.paths()) {
          if (isPage(preview, name)) continue;
          const file = path.join(fileURLToPath(dir), name);
          fs.mkdirSync(path.dirname(file), { recursive: true });
          fs.writeFileSync(file, (await preview.read(name)) ?? '');
        }
      },
    },
  };
}
