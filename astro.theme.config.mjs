import { fileURLToPath } from 'node:url';
import { defineConfig, passthroughImageService } from 'astro/config';

/**
 * The theme is compiled once, into a module that renders a page on request. `rulepress build` and `dev` call that
 * module, so neither starts Vite nor writes into the installation.
 */
const renderer = {
  name: 'rulepress-renderer',
  hooks: {
    'astro:config:done': ({ setAdapter }) =>
      setAdapter({
        name: 'rulepress-renderer',
        entrypointResolution: 'auto',
        serverEntrypoint: new URL('./src/site/precompiled/renderer.ts', import.meta.url),
        supportedAstroFeatures: { serverOutput: 'stable', sharpImageService: 'stable' },
      }),
  },
};

export default defineConfig({
  srcDir: './src/site/precompiled',
  outDir: './dist/theme',
  output: 'server',
  adapter: renderer,
  image: { service: passthroughImageService() },
  vite: {
    ssr: { noExternal: true },
    resolve: {
      alias: { 'astro:content': fileURLToPath(new URL('./src/site/precompiled/content.ts', import.meta.url)) },
    },
  },
});
