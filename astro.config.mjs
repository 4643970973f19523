import { defineConfig, passthroughImageService } from 'astro/config';

// The type checker needs no files, and must work before anything is compiled.
const files = process.env.RULEPRESS_TYPES_ONLY ? undefined : await import('./dist/commands/own-files.js');

/** The site of `content/`. The theme that the command uses is compiled by `astro.theme.config.mjs`. */
export default defineConfig({
  srcDir: './src/site',
  outDir: './astro-site',
  cacheDir: './.astro/cache',
  build: { format: 'preserve' },
  integrations: [files?.ownFiles()],
  image: { service: passthroughImageService() },
  devToolbar: { enabled: false },
  vite: { cacheDir: './.astro/vite' },
});
