import type { LoaderContext } from 'astro/loaders';
import { compiledFile, require } from '../../system/installation.ts';
import type { ReadingOptions } from './options.ts';
import type { StoredCollection } from './store.ts';

/**
 * Vite evaluates this module, and closes its runner before Astro calls a loader, after which nothing more could be
 * imported. So Node loads the rest.
 */
export const load = (collection: StoredCollection, options: ReadingOptions) => (context: LoaderContext) =>
  (require(compiledFile('site/loaders/load.js')) as typeof import('./load.ts')).load(collection, options, context);
