/**
 * The entry of the precompiled theme. It calls Astro's renderer with no request, router or response, which would cost
 * more than most pages do. The renderer is bundled with this file, so the two cannot drift apart in an installation.
 */
import type { SSRResult } from 'astro';
import { renderToString } from 'astro/runtime/server/index.js';
import type { RenderPage } from '../../publish/pages/views.ts';
import View from '../views/View.astro';
import { siteEntries } from './content.ts';

/** What the renderer needs for components that bring no styles, scripts or islands, and read only props and locals. */
function renderState(): SSRResult {
  const locals = {};
  return {
    createAstro: (props: unknown) => ({ props, locals }),
    compressHTML: true,
    componentMetadata: new Map(),
    clientDirectives: new Map(),
    styles: new Set(),
    scripts: new Set(),
    links: new Set(),
    _metadata: { extraHead: [], propagators: new Set(), pendingSlotEvaluations: [] },
  } as unknown as SSRResult;
}

export const renderPage: RenderPage = (page, entries) =>
  siteEntries.run(entries, async () => {
    const html = await renderToString(renderState(), View, page, {}, true);
    if (typeof html !== 'string') throw new Error(`Astro could not render ${page.frame.path}`);
    return html;
  });
