/** The links from a page to itself in the other versions, and the data by which a script refines them. */
import { addressOfTarget, targetOfAddress } from '../../catalog/ledger/addresses.ts';
import { SITE_FILES } from '../../catalog/routes.ts';
import type { Url } from '../../shared/url-gate.ts';
import { ASSETS, type Target, urlFromRoot } from '../../shared/urls.ts';
import type { Places } from '../../shared/version-format.ts';
import { digest } from '../../system/hash.ts';
import type { Ways } from './ways.ts';

/** The newest version, or an old one. */
export interface Edition {
  title: string;
  folder: string;
  date?: string;
  anchors: ReadonlyMap<string, string[]>;
  shown: ReadonlyMap<string, string[]>;
}

export interface VersionsView {
  /** The newest first. One that lacks the page is linked by its home page. */
  links: { title: string; date?: string; href: Url; isCurrent: boolean; lacksPage: boolean }[];
  /** The script that holds the page's `Places`, from the site's root. */
  places?: string;
  old?: { title: string; folder: string; marked: number };
}

export const placesPath = ({ folder }: Edition, page: string): string =>
  `${ASSETS}/versions/${digest(folder + page, 12)}.js`;

export class Switcher {
  readonly #editions: Edition[];
  readonly #ways: Ways;

  constructor(editions: Edition[], ways: Ways) {
    this.#editions = editions;
    this.#ways = ways;
  }

  #follow(target: Target, from: number, to: number): Target | undefined {
    const address = this.#ways.follow(addressOfTarget(target), from, to);
    if (address === undefined) return undefined;
    const found = targetOfAddress(address);
    const edition = this.#editions[to];
    return edition?.anchors.has(found.path) ? { ...found, path: edition.folder + found.path } : undefined;
  }

  /** A page that was split off another has no counterpart of its own, but its sections lead there. */
  #pageIn(page: string, from: number, to: number): Target | undefined {
    const own = this.#follow({ path: page }, from, to);
    if (own) return own;
    for (const fragment of this.#editions[from]?.anchors.get(page) ?? []) {
      const found = this.#follow({ path: page, fragment }, from, to);
      if (found) return found;
    }
    return undefined;
  }

  /** For the file at `path` in the version `from`. `href` takes paths from the site's root. */
  viewOf(path: string, from: number, href: (target: Target) => Url): VersionsView {
    const own = this.#editions[from];
    const [page, other] = own?.shown.get(path) ?? [];
    const isText =
      own && page !== undefined && other === undefined && own.anchors.has(page) && path !== SITE_FILES.notFound;
    const links = this.#editions.map(({ title, date, folder, shown }, to) => {
      const byName = shown.has(path) ? { path: folder + path } : undefined;
      const target = isText && to !== from ? (this.#pageIn(page, from, to) ?? byName) : byName;
      const home = { path: folder + SITE_FILES.home };
      return { title, date, href: href(target ?? home), isCurrent: to === from, lacksPage: !target };
    });
    return { links, places: isText ? placesPath(own, page) : undefined };
  }

  placesOf(page: string, from: number): Places {
    const anchors = this.#editions[from]?.anchors.get(page) ?? [];
    const elsewhere = this.#editions.map((_, to) => {
      const usual = this.#pageIn(page, from, to)?.path;
      return anchors.flatMap((fragment): Places['elsewhere'][number] => {
        const found = this.#follow({ path: page, fragment }, from, to);
        if (!found) return [[fragment, null]];
        return found.path === usual && found.fragment === fragment ? [] : [[fragment, urlFromRoot(found)]];
      });
    });
    return { anchors, elsewhere };
  }
}
