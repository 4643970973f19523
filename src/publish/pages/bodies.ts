import type { Page } from '../../catalog/model.ts';
import type { Report } from '../../system/diagnostics/diagnostic.ts';
import { filler, markupOf, type Piece } from '../html/body.ts';
import type { PageContext } from '../html/context.ts';
import { type MdxOutput, renderMdx } from '../html/mdx.ts';
import type { Publisher } from './publisher.ts';

const runsCode = ({ compiled }: Page): boolean => compiled.slots.some(({ kind }) => kind === 'jsx' || kind === 'esm');

/** The HTML of each page's own text. Pages with MDX in them are run together, when the first is needed. */
export class Bodies {
  readonly #publisher: Publisher;
  readonly #report: Report;
  /** A book's chapters are needed again for `print.html`. */
  readonly #chapters = new Map<Page, string>();
  #mdx: Promise<MdxOutput> | undefined;

  constructor(publisher: Publisher, report: Report) {
    this.#report = report;
    this.#publisher = publisher;
  }

  contextOf(page: Page): PageContext {
    return { ...this.#publisher.context, page, href: this.#publisher.hrefFor(page.path) };
  }

  async #pieces(page: Page): Promise<Piece[]> {
    return (await filler(this.contextOf(page)))(page.compiled.body);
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

  async of(page: Page): Promise<string> {
    if (runsCode(page)) return (await this.mdx()).bodies.get(page) ?? '';
    const body = this.#chapters.get(page) ?? markupOf(await this.#pieces(page));
    if (page.source.kind === 'book') this.#chapters.set(page, body);
    return body;
  }
}
