/** A book's `print.html`. */

import { randomUUID } from 'node:crypto';
import type { Page } from '../../catalog/model.ts';
import { SOURCE_FILES } from '../../catalog/routes.ts';
import { html } from '../../shared/html.ts';
import type { Source } from '../../sources/model.ts';
import { digest } from '../../system/hash.ts';
import { filler, markupOf } from '../html/body.ts';
import type { Href } from '../html/context.ts';
import { printLayout } from '../html/print.ts';
import type { Bodies } from './bodies.ts';
import { ownHeading } from './chapters.ts';
import type { Detail } from './entries.ts';
import type { PageSpec, Publisher } from './publisher.ts';
import type { View } from './views.ts';

/** What a chapter's own page shows above its body: a title that the text lacks, or a proposal's title and header. */
export async function printedHead(page: Page, bodies: Bodies): Promise<string> {
  const { title, header } = page.compiled;
  const heading = page.rfc ? page.title : ownHeading(page);
  if (!page.rfc) return heading ? html`<h1>${heading}</h1>`.markup : '';
  const fill = await filler(bodies.contextOf(page), [
    ...header.map(({ value }) => value),
    ...(title ? [title.value] : []),
  ]);
  const open = title?.id ? html`<h1 id="${title.id}">`.markup : '<h1>';
  const fields = header.map(({ key, value }) => `${html`<dt>${key}</dt>`.markup}<dd>${markupOf(fill(value))}</dd>`);
  const text = title ? markupOf(fill(title.value)) : html`${heading}`.markup;
  return `${open}${text}</h1>${fields.length > 0 ? `<dl>${fields.join('')}</dl>` : ''}`;
}

export function addPrintPage(source: Source, publisher: Publisher, bodies: Bodies): void {
  if (source.kind !== 'book' || !source.options.print) return;
  const { catalog, cache } = publisher.context;
  const chapters = [...catalog.pages.values()].filter(
    (page) => page.source === source && page.document.role === 'chapter',
  );
  const path = catalog.routes.free(source.mount + SOURCE_FILES.print);
  const textOf = async (page: Page, detail: Detail): Promise<string> =>
    (await printedHead(page, bodies)) + (await bodies.of(page, detail));
  const sketchOf = async (page: Page): Promise<string> => JSON.stringify([page.path, await textOf(page, 'sketch')]);

  // Any edit changes this page, but few of its chapters.
  const articles = async (): Promise<Buffer[]> => {
    const layout = printLayout(catalog, chapters, path);
    const shelf = cache?.shelf('print', `${source.folder} ${source.name}`);
    const all: Buffer[] = [];
    for (const page of chapters) {
      const key = shelf?.encodes && digest(layout.key + (await sketchOf(page)));
      const known = key ? shelf.bytes(key) : undefined;
      const article = known ?? Buffer.from(layout.articleOf(page, await textOf(page, 'whole')));
      if (key && !known) shelf.setBytes(key, article);
      if (all.length > 0) all.push(Buffer.from('\n'));
      all.push(article);
    }
    return all;
  };
  const hasRules = chapters.some(({ compiled }) => compiled.rules.length > 0);
  const viewOf = (html: string): View => ({ route: 'print', html, hasRules });
  const view = async (_: Href, detail: Detail): Promise<View> =>
    viewOf((detail === 'sketch' ? await Promise.all(chapters.map(sketchOf)) : await articles()).join(''));
  // As text, a whole book would be decoded, joined and encoded again, at twice its size if any letter is beyond Latin-1.
  const make: PageSpec['make'] = async (render) => {
    const place = randomUUID();
    const [before = '', after = ''] = (await render(viewOf(place))).split(place);
    return Buffer.concat([Buffer.from(before), ...(await articles()), Buffer.from(after)]);
  };
  publisher.page({ path, title: source.title, source, shows: chapters, noindex: true, view, make });
}
