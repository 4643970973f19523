/** Scripts and styles that only some pages load, and that a site has only if one of its pages does. */

import type { Catalog, Page } from '../catalog/model.ts';
import { hasLiveExample } from './html/playground.ts';

/** By compiled name: a script of `site/client/entries`, or a sheet of `site/styles/extras`. */
const EXTRAS: Record<string, (page: Page, catalog: Catalog) => boolean> = {
  // A page that only defines terms counts too, so that the site has the sheet for its index of them.
  'terms.css': (page, { terms }) => Boolean(terms?.links.has(page) || page.compiled.terms?.definitions.length),
  'code-lines.css': ({ compiled }) => compiled.code.some(({ display }) => display),
  'scheme.js': ({ compiled }) => compiled.asksForScheme === true,
  'examples.js': hasLiveExample,
  'examples.css': hasLiveExample,
  'zoom.js': ({ compiled }) => compiled.links.some(({ kind }) => kind === 'picture'),
};

export const extrasOf = (pages: readonly Page[], catalog: Catalog): string[] =>
  Object.entries(EXTRAS).flatMap(([name, isNeeded]) => (pages.some((page) => isNeeded(page, catalog)) ? name : []));
