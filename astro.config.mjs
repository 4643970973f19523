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
        serverEntrypoint: new URL('./src/site/renderer.ts', import.meta.url),
        supportedAstroFeatures: { serverOutput: 'stable', sharpImageService: 'stable' },
      }),
  },
};

export default defineConfig({
  srcDir: './src/site',
  outDir: './dist/theme',
  output: 'server',
  adapter: renderer,
  image: { service: passthroughImageService() },
  vite: { ssr: { noExternal: true } },
});
