import { permalinkPath } from '../shared/urls.ts';

/** The addresses of generated pages. One that an author has taken moves aside: `search.html` to `search-1.html`. */
export class Routes {
  readonly #isAuthored: (path: string) => boolean;

  constructor(isAuthored: (path: string) => boolean) {
    this.#isAuthored = isAuthored;
  }

  free(path: string): string {
    let candidate = path;
    for (let step = 1; this.#isAuthored(candidate); step++) candidate = path.replace(/(?=\.\w+$)/, `-${step}`);
    return candidate;
  }

  permalinkFile(id: string): string {
    return this.free(`${permalinkPath(id)}index.html`);
  }

  /** As people cite it, without `index.html`. */
  permalink(id: string): string {
    return this.permalinkFile(id).replace(/index\.html$/, '');
  }
}

export const SITE_FILES = {
  home: 'index.html',
  search: 'search.html',
  openSearch: 'opensearch.xml',
  notFound: '404.html',
  ruleIndex: 'rules.html',
  rulesJson: 'rules.json',
  inventory: 'objects.inv',
  sitemap: 'sitemap.xml',
  changes: 'changes.html',
  changesFeed: 'changes.xml',
} as const;

/** Below a source's mount. */
export const SOURCE_FILES = {
  index: 'index.html',
  print: 'print.html',
  rfcsJson: 'rfcs.json',
  feed: 'feed.xml',
} as const;
