/** One content collection for each kind of source. They are live: each request brings the entries that it needs. */
import { defineLiveCollection } from 'astro:content';
import type { LiveLoader } from 'astro/loaders';
import { bookSchema, folderSchema, rfcSchema, siteSchema } from '../publish/pages/schemas.ts';
import type { Entry } from '../publish/pages/views.ts';

function loader<Data extends Record<string, unknown>>(): LiveLoader<
  Data,
  { entry: Entry<Data> },
  { entries: Entry<Data>[] }
> {
  return {
    name: 'rulepress',
    loadEntry: async ({ filter }) => filter.entry,
    loadCollection: async ({ filter }) => ({ entries: filter?.entries ?? [] }),
  };
}

export const collections = {
  sites: defineLiveCollection({ loader: loader(), schema: siteSchema }),
  books: defineLiveCollection({ loader: loader(), schema: bookSchema }),
  rfcs: defineLiveCollection({ loader: loader(), schema: rfcSchema }),
  folders: defineLiveCollection({ loader: loader(), schema: folderSchema }),
};
