import type { Page } from '../../catalog/model.ts';
import { escapeHtml, html, toMarkup } from '../../shared/html.ts';
import type { Source } from '../../sources/model.ts';
import type { Report } from '../../system/diagnostics/diagnostic.ts';
import { isInRevision } from '../../system/disk/mounts.ts';
import { digest } from '../../system/hash.ts';
import { bodyKey, filler, markupOf, type Piece } from '../html/body.ts';
import type { PageContext } from '../html/context.ts';
import { type MdxOutput, renderMdx } from '../html/mdx.ts';
import type { Detail } from './entries.ts';
import type { Publisher } from './publisher.ts';

/** No code of a git revision runs: its MDX keeps its text, and loses its components and expressions. */
const runsCode = ({ compiled, document }: Page): boolean =>
  !isInRevision(document.file) && compiled.slots.some(({ kind }) => kind === 'jsx' || kind === 'esm');

/** Puts each former id at the start of its heading, where it moves nothing. */
function withAliases(body: string, aliases: readonly (readonly [former: string, id: string])[]): string {
  const byId = Map.groupBy(aliases, ([, id]) => escapeHtml(id));
  return body.replace(
    /<h[1-6](?: (?:"[^"]*"|[^">])*?)? id="([^"]*)"(?:"[^"]*"|[^">])*>/g,
    (tag, id: string) => tag + toMarkup(byId.get(id)?.map(([former]) => html`<span id="${former}"></span>`)),
  );
}

/** The HTML of each page's own text. Pages with MDX in them are run together, when the first is needed. */
export class Bodies {
  readonly #publisher: Publisher;
  readonly #report: Report;
  /** A book's chapters are needed again for `print.html`. */
  readonly #chapters = new Map<Page, string>();
  readonly #keys = new Map<Source | Page, string>();
  #mdx: Promise<MdxOutput> | undefined;

  constructor(publisher: Publisher, report: Report) {
    this.#report = report;
    this.#publisher = publisher;
  }

  contextOf(page: Page): PageContext {
    return { ...this.#publisher.context, page, href: this.#publisher.hrefFor(page.path) };
  }

  async #pieces(page: Page): Promise<Piece[]> {
    return (await filler(this.contextOf(page), [page.compiled.body]))(page.compiled.body);
  }

  mdx(): Promise<MdxOutput> {
    this.#mdx ??= (async () => {
      const contents = new Map<Page, Piece[]>();
      for (const page of this.#publisher.context.catalog.pages.values())
        if (runsCode(page)) contents.set(page, await this.#pieces(page));
      return renderMdx(contents, this.#report);
    })();
    return this.#mdx;
  }

  #key(page: Page): string {
    const { catalog, address, results } = this.#publisher.context;
    const { source } = page;
    const settings =
      this.#keys.get(source) ?? digest(JSON.stringify([catalog.site.settings, source.options, address, [...results]]));
    const key = this.#keys.get(page) ?? bodyKey(this.contextOf(page), settings);
    this.#keys.set(source, settings).set(page, key);
    return key;
  }

  async of(page: Page, detail: Detail = 'whole'): Promise<string> {
    const aliases = this.#publisher.context.catalog.headingAliasesOf(page);
    const body = await this.#plain(page, detail);
    if (aliases.length === 0) return body;
    return detail === 'sketch' ? body + digest(JSON.stringify(aliases)) : withAliases(body, aliases);
  }

  async #plain(page: Page, detail: Detail): Promise<string> {
    if (runsCode(page)) return (await this.mdx()).bodies.get(page) ?? '';
    if (detail === 'sketch') return this.#key(page);
    const body = this.#chapters.get(page) ?? markupOf(await this.#pieces(page));
    if (page.source.kind === 'book') this.#chapters.set(page, body);
    return body;
  }
}
