/** The exact index, opened for looking things up. */
import { type ExactIndex, type ExactPage, excerptsPath } from '../../../shared/search-format.ts';
import { type PackedIndex, unpackIndex } from '../../../shared/search-packing.ts';
import { encodePath, permalinkPath, ruleAnchor } from '../../../shared/urls.ts';
import type { Hit } from './hit.ts';

export type Found = Omit<Hit, 'score'>;

/** The id in `r[ID]`, `#r-ID`, or a URL that ends in `#r-ID` or `/r/ID/`. */
export function idInQuery(text: string): string | undefined {
  const match = /^r\[([^\]]+)\]?$|(?:#|^)r-([^\s#]+)$|(?:^|\/)r\/([^\s/#]+)(?:\/(?:index\.html)?)?$/.exec(text);
  return match?.[1] ?? match?.[2] ?? match?.[3];
}

export class Names {
  readonly index: ExactIndex;
  readonly former: Map<string, string | null>;
  readonly productions: [name: string, page: ExactPage][] = [];
  readonly #rules = new Map<string, [ExactPage, number]>();
  readonly #pages: Map<string, ExactPage>;

  constructor(packed: PackedIndex) {
    const index = unpackIndex(packed);
    this.index = index;
    this.former = new Map(index.former);
    this.#pages = new Map(index.pages.map((page) => [page.url, page]));
    for (const page of index.pages) {
      page.anchors?.forEach((anchor, passage) => {
        if (anchor.startsWith('#')) this.#rules.set(anchor.slice(1), [page, passage]);
      });
      for (const name of page.productions ?? []) this.productions.push([name, page]);
    }
  }

  ids(): string[] {
    return [...this.#rules.keys(), ...this.former.keys()];
  }

  pageAt(url: string): ExactPage | undefined {
    return this.#pages.get(url);
  }

  page({ url, collection, title, rfc }: ExactPage): Found {
    const isProposal = rfc !== undefined;
    return { url, collection, title, isProposal, name: rfc?.label, excerpts: excerptsPath(url, isProposal) };
  }

  passage(page: ExactPage, passage: number): Found {
    const anchor = page.anchors?.[passage] ?? '';
    const id = anchor.startsWith('#') ? anchor.slice(1) : undefined;
    const found = this.page(page);
    const section = page.headings?.findLast(([start]) => (page.rfc ? start === passage : start <= passage))?.[1];
    return {
      ...found,
      url: anchor ? `${page.url}#${id ? ruleAnchor(id) : anchor}` : page.url,
      section,
      name: id ?? found.name,
    };
  }

  production(name: string, page: ExactPage): Found {
    return { ...this.page(page), url: `${page.url}#grammar-${name}`, name };
  }

  /** By its id or a former one. A retired rule has a page of its own. */
  rule(id: string): Found | undefined {
    const today = this.former.get(id);
    if (today === null) return { url: `${encodePath(permalinkPath(id))}index.html`, collection: -1, title: id };
    const place = this.#rules.get(today ?? id);
    return place && this.passage(...place);
  }
}
