/** Whether a target exists in the finished site. */

import type { Target } from '../../shared/urls.ts';
import { servedFile } from '../../shared/urls.ts';
import { hasProposals, type Source } from '../../sources/model.ts';
import type { Gathered, Ids, Page, Part } from '../model.ts';
import { SITE_FILES, SOURCE_FILES } from '../routes.ts';
import { respelt } from './fragments.ts';

/** The chapter that a book or folder also shows as its `index.html`, as mdBook does. */
export function openingPage({ pages }: Part<'pages'>, source: Source): Page | undefined {
  const first =
    source.kind !== 'book' && hasProposals(source)
      ? undefined
      : source.documents.find(({ role }) => role === 'chapter');
  return first && pages.get(source.mount + first.address);
}

/** All that decides which addresses the site has. */
export type Addresses = Gathered & Ids & Part<'redirects' | 'signposts' | 'anchorsOf'>;

export class Landing {
  readonly #catalog: Addresses;
  readonly #generated = new Set<string>();
  readonly #copies = new Map<string, Page>();

  constructor(catalog: Addresses) {
    this.#catalog = catalog;
    const add = (path: string): void => void this.#generated.add(catalog.routes.free(path));
    for (const path of Object.values(SITE_FILES)) add(path);
    for (const source of catalog.site.sources) {
      const { mount, kind, options } = source;
      const opening = openingPage(catalog, source);
      if (opening) this.#copies.set(mount + SOURCE_FILES.index, opening);
      if (kind === 'book' && options.print) add(mount + SOURCE_FILES.print);
      if (kind === 'rfcs') for (const name of Object.values(SOURCE_FILES)) add(mount + name);
      const collection = catalog.collections.get(source);
      if (!collection) continue;
      const exports = [SOURCE_FILES.rfcsJson, SOURCE_FILES.feed].map((name) => mount + name);
      for (const path of [collection.index, ...exports, ...collection.shortLinks.keys()]) add(path);
    }
  }

  pageAt(path: string): Page | undefined {
    const file = servedFile(path);
    return this.#catalog.pages.get(file) ?? this.#copies.get(file);
  }

  exists(path: string): boolean {
    const { files, redirects, signposts, rules, formerIds } = this.#catalog;
    const file = servedFile(path);
    if (this.pageAt(file) || files.has(file) || redirects.has(file) || signposts.has(file) || this.#generated.has(file))
      return true;
    const id = /^r\/([^/]+)\/index\.html$/.exec(file)?.[1];
    return id !== undefined && (rules.has(id) || formerIds.has(id));
  }

  /** The target with its fragment as the page spells it. */
  spelt(target: Target): Target {
    const page = this.lacking(target);
    return page ? respelt(this.#catalog, page, target) : target;
  }

  /** The page that lacks the fragment of a target whose file exists. Only pages made from Markdown are looked into. */
  lacking({ path, fragment }: Target, hops = 0): Page | undefined {
    if (!fragment || fragment === 'top' || fragment.startsWith(':~:')) return undefined;
    if (this.#catalog.signposts.get(path)?.some(({ anchor }) => anchor === fragment)) return undefined;
    const page = this.pageAt(path);
    if (page) return this.#catalog.anchorsOf(page).has(fragment) ? undefined : page;
    const onward = this.#catalog.redirects.get(path);
    return typeof onward === 'object' && hops < 8
      ? this.lacking({ fragment, ...(onward.fragment ? onward : { path: onward.path }) }, hops + 1)
      : undefined;
  }
}
