import { defineConfig } from 'astro/config';

export default defineConfig({ srcDir: './src/site', outDir: './site' });
