/** Where a place in a rulepress site is, in a site that has routes only for chapters and RFCs. */
import { destinationOfId } from '../../catalog/ledger/former-ids.ts';
import { openingPage } from '../../catalog/links/landing.ts';
import type { Catalog, Destination, Page } from '../../catalog/model.ts';
import { SOURCE_FILES } from '../../catalog/routes.ts';
import { servedFile, type Target } from '../../shared/urls.ts';

/** A generated page that only leads on is skipped: a permalink, a redirect, an RFC's number, a book's index. */
function forwarded(catalog: Catalog, path: string): Destination | undefined {
  const id = /^r\/([^/]+)\/index\.html$/.exec(path)?.[1];
  const known = catalog.redirects.get(path) ?? (id === undefined ? undefined : destinationOfId(catalog, id));
  if (known) return known;
  for (const source of catalog.site.sources.filter(({ mount }) => path.startsWith(mount))) {
    const name = path.slice(source.mount.length);
    const rfcs = catalog.collections.get(source)?.shortLinks.get(path);
    const isIndex = name === SOURCE_FILES.index;
    const page = isIndex ? openingPage(catalog, source) : rfcs?.length === 1 ? rfcs[0]?.page : undefined;
    if (page) return { path: page.path };
  }
  return undefined;
}

export type Landing = Target & ({ kind: 'page'; page: Page } | { kind: 'file' | 'outside' | 'missing' });

export function landingOf(catalog: Catalog, start: Target): Landing | Extract<Destination, string> {
  const seen = new Set<string>();
  for (let target = start; ; ) {
    if (target.path.startsWith('../')) return { ...target, kind: 'outside' };
    const path = [target.path, servedFile(target.path), `${target.path}/index.html`, `${target.path}.html`].find(
      (each) => catalog.pages.has(each) || catalog.files.has(each) || forwarded(catalog, each),
    );
    if (path === undefined || seen.has(path)) return { ...target, kind: 'missing' };
    seen.add(path);
    const page = catalog.pages.get(path);
    if (page) return { ...target, kind: 'page', page };
    const next = catalog.files.has(path) ? undefined : forwarded(catalog, path);
    if (next === undefined) return { ...target, path, kind: 'file' };
    if (typeof next === 'string') return next;
    target = { ...next, fragment: next.fragment ?? target.fragment };
  }
}
