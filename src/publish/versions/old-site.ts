/** A revision as a site that lies two folders inside the newest one. */
import { leavesSource } from '../../catalog/links/outside.ts';
import type { Catalog, Destination, Page } from '../../catalog/model.ts';
import { collectionsOf, type Site, type Source } from '../../sources/model.ts';
import { readSiteAt } from '../../sources/revision.ts';
import { notice, type Report, startOf } from '../../system/diagnostics/diagnostic.ts';
import type { Commit, Repository } from '../../system/git/repository.ts';

/** From a version's root to the site's. */
export const UP = '../../';

/** Sources that only the call brings together are read one by one, and put where the newest site has them. */
function readSources(repository: Repository, commit: Commit, newest: Site, report: Report): Site | undefined {
  const read = (folder: Site['folder']): Site | undefined =>
    readSiteAt(repository, folder, commit, report, { trusted: newest.trusted });
  if (newest.settingsFile || newest.sources.length < 2) return read(newest.folder);
  const parts = newest.sources.flatMap(({ folder, name, mount }) => {
    const site = read(folder);
    const source = site && collectionsOf(site)[0];
    if (!source) report(notice('outside-source', startOf(folder), `\`${name}\` is not part of this revision`));
    return site && source ? [{ site, source: { ...source, name, mount } }] : [];
  });
  const { title, description, settings, settingsFile } = newest;
  const sources = parts.map(({ source }) => source);
  return parts[0] && { ...parts[0].site, title, description, settings, settingsFile, sources };
}

/** It speaks in the newest site's words, and offers no way to edit what is past. */
export function readOldSite(repository: Repository, commit: Commit, newest: Site, report: Report): Site | undefined {
  const site = readSources(repository, commit, newest, report);
  return (
    site && {
      ...site,
      settings: { ...site.settings, strings: newest.settings.strings },
      sources: site.sources.map((source) => ({ ...source, options: { ...source.options, editUrl: '' } })),
    }
  );
}

/** A relative link to what lies beside the site has further to climb. */
export function nested(catalog: Catalog): Catalog {
  const { pages, files, redirects, signposts } = catalog;
  const lifted = (to: Destination, source?: Source): Destination => {
    if (typeof to === 'string' || [pages, files, redirects, signposts].some((own) => own.has(to.path))) return to;
    const leaves = source ? leavesSource(catalog, source, to.path) : to.path.startsWith('../');
    return leaves ? { ...to, path: UP + to.path } : to;
  };
  const sourceAt = (path: string): Source | undefined =>
    catalog.site.sources.findLast(({ mount }) => path.startsWith(mount));
  const destinations = new Map<Page, (Destination | undefined)[]>(
    pages.values().map((page) => [page, catalog.destinationsOf(page).map((to) => to && lifted(to, page.source))]),
  );
  return {
    ...catalog,
    destinationsOf: (page) => destinations.get(page) ?? [],
    redirects: new Map(redirects.entries().map(([path, to]) => [path, lifted(to, sourceAt(path))])),
    signposts: new Map(
      signposts
        .entries()
        .map(([path, posts]) => [
          path,
          posts.map((post) => ({ ...post, to: post.to && lifted(post.to, sourceAt(path)) })),
        ]),
    ),
  };
}
