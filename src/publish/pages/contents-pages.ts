import type { Publisher } from './publisher.ts';

/** The whole contents of each source that is too large to have them on every page. */
export function addContentsPages(publisher: Publisher): void {
  const title = publisher.context.catalog.strings.contents;
  for (const [source, tree] of publisher.navigation.trees) {
    const path = tree.ownPage;
    if (path)
      publisher.page({ path, title, source, view: (href) => ({ route: 'contents', entries: tree.whole(href) }) });
  }
}
