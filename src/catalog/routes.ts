import { permalinkPath } from '../shared/urls.ts';
import { digest } from '../system/hash.ts';

/** Names that mean something to Windows or to a web server. */
const SPECIAL_NAME = /^(?:con|prn|aux|nul|com\d|lpt\d|index|404)(?:\.|$)/;

/** A name that any disk can hold, and that no other text is given, even where case does not count. */
function fileName(text: string): string {
  const plain = (text.toLowerCase().match(/[a-z\d]+(?:[._][a-z\d]+)*/g) ?? []).join('-').slice(0, 60);
  if (plain && plain === text && !SPECIAL_NAME.test(plain)) return plain;
  return `${SPECIAL_NAME.test(plain) ? '_' : ''}${plain}~${digest(text, 10)}`;
}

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

  /** An author's file may have the very name of a generated folder. */
  #folder(name: string): string {
    let candidate = name;
    for (let step = 1; this.#isAuthored(candidate); step++) candidate = `${name}-${step}`;
    return `${candidate}/`;
  }

  /** The changes of one release. `mount` is that of its ledger. */
  release(mount: string, label: string): string {
    const path = `${this.#folder('changes')}${mount}${fileName(label)}`;
    let candidate = `${path}.html`;
    // With `-1`, it could take the place of another label.
    for (let step = 1; this.#isAuthored(candidate); step++) candidate = `${path}~${step}.html`;
    return candidate;
  }

  /** The timelines of the rules on a page. */
  history(page: string): string {
    const folder = this.#folder('history');
    let name = page;
    // A name that another page has is kept for that page's history.
    for (let step = 1; this.#isAuthored(folder + name) || (name !== page && this.#isAuthored(name)); step++)
      name = page.replace(/(?=\.\w+$)/, `~${step}`);
    return folder + name;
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
  termIndex: 'terms.html',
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
