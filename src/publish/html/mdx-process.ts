/** The process that `renderMdx` starts. Its job comes on standard input. */
import path from 'node:path';
import { json } from 'node:stream/consumers';
import mdx from '@astrojs/mdx';
import { type AstroInlineConfig, build } from 'astro';
import { passthroughImageService } from 'astro/config';

export interface MdxJob {
  root: string;
  assets: string;
  /** Each page's file, and the source to use in place of what it holds. */
  pages: [string, string][];
}

type Plugin = NonNullable<NonNullable<AstroInlineConfig['vite']>['plugins']>[number];

const { root, assets, pages } = (await json(process.stdin)) as MdxJob;
const sources = new Map(pages.map(([file, source]) => [file.replaceAll('\\', '/'), source]));

const plugin: Plugin = {
  name: 'rulepress-sources',
  enforce: 'pre',
  load: (id) => sources.get(id),
  // A book has no `node_modules` of its own, yet its compiled components import Astro's runtime.
  resolveId(id, importer) {
    return /^astro(?:\/|$)/.test(id) && importer && !importer.startsWith(root)
      ? this.resolve(id, path.join(root, 'package.json'))
      : null;
  },
};

try {
  await build({
    root,
    configFile: false,
    logLevel: 'error',
    cacheDir: path.join(root, 'cache'),
    integrations: [mdx({ syntaxHighlight: false })],
    image: { service: passthroughImageService() },
    build: { format: 'file', assets, inlineStylesheets: 'never' },
    vite: { cacheDir: path.join(root, 'cache/vite'), plugins: [plugin], build: { assetsInlineLimit: 0 } },
  });
} catch (cause) {
  const { message = String(cause), id = '', loc } = cause as { message?: string; id?: string; loc?: { file?: string } };
  const lines = message.split('\n').filter((line) => line.trim() && !line.startsWith('Build failed'));
  console.error(`${id} ${loc?.file ?? ''} ${message}\nMDX failed: ${lines[0] ?? message}`);
  process.exit(1);
}
process.exit(0);
