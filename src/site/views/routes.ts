import { type CollectionEntry, getCollection } from 'astro:content';

const INDEX = /(?:^|\/)index\.html$/;

/** Astro writes `a.html` and `a/index.html` from different routes. `step` is the path without that ending. */
export async function pagesOfKind(
  kind: 'file' | 'folder',
): Promise<{ step: string | undefined; props: CollectionEntry<'pages'>['data'] }[]> {
  const pages = await getCollection('pages', ({ id }) => id !== '404.html' && INDEX.test(id) === (kind === 'folder'));
  return pages.map(({ id, data }) => ({
    step: id.replace(kind === 'folder' ? INDEX : /\.html$/, '') || undefined,
    props: data,
  }));
}
