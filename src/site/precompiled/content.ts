/**
 * Stands for `astro:content` in the precompiled theme. Where Astro's store is filled before any page is rendered,
 * this makes an entry when a page asks for it, from the site that the page belongs to.
 */
import { AsyncLocalStorage } from 'node:async_hooks';
import { createComponent, renderTemplate, unescapeHTML } from 'astro/runtime/server/index.js';
import type { CollectionName, Entries, Entry } from '../../publish/pages/entries.ts';

/** One process may build several sites at once. */
export const siteEntries = new AsyncLocalStorage<Entries>();

export const getEntry = (collection: CollectionName, id: string): Promise<Entry> | undefined =>
  siteEntries.getStore()?.[collection].get(id)?.();

export const render = ({ rendered }: Entry) => ({
  Content: createComponent(() => renderTemplate`${unescapeHTML(rendered.html)}`),
  headings: rendered.metadata.headings,
});
