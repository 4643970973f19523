import type { LoaderContext } from 'astro/loaders';
import type { CollectionName } from '../../publish/pages/entries.ts';
import type { State } from './state.ts';

/** `pages` says, for each page of the project's own site, which view and frame it has. */
export type StoredCollection = CollectionName | 'pages';

type Stored = Parameters<LoaderContext['store']['set']>[0];

async function* entriesOf(collection: StoredCollection, { preview, host }: State, name: string): AsyncIterable<Stored> {
  if (collection === 'pages') {
    for (const [id, file] of preview.outputs)
      if ('view' in file && file.view) yield { id, data: { ...(await file.view()) } };
    return;
  }
  for (const [id, make] of preview.entries[collection]) {
    const entry = { id, ...(await make()) };
    yield host ? host.dress(collection, entry, name) : entry;
  }
}

/** The digest covers the finished entry, because a page also changes when another page's rules do. */
export async function fillStore(collection: StoredCollection, state: State, context: LoaderContext): Promise<void> {
  const entries: Stored[] = [];
  for await (const entry of entriesOf(collection, state, context.collection))
    entries.push({ ...entry, data: await context.parseData(entry), digest: context.generateDigest({ ...entry }) });
  // An entry that is replaced keeps its place, so a new one is in reading order only if all are stored anew.
  // The collection may have another loader too, whose entries stay.
  const key = `rulepress ${collection} ${state.preview.catalog.site.folder}`;
  const [before = '[]', after] = [context.meta.get(key), JSON.stringify(entries.map(({ id }) => id))];
  if (before !== after) for (const id of JSON.parse(before) as string[]) context.store.delete(id);
  context.meta.set(key, after);
  for (const entry of entries) context.store.set(entry);
}
