/** The whole site as the one HTML page that becomes its PDF. */

import { openingPage } from '../../catalog/links/landing.ts';
import type { Catalog, Page } from '../../catalog/model.ts';
import { SOURCE_FILES } from '../../catalog/routes.ts';
import { Html, html } from '../../shared/html.ts';
import type { PdfSetup } from '../../shared/pdf-setup.ts';
import { shorten } from '../../shared/text.ts';
import { encodePath, ruleAnchor } from '../../shared/urls.ts';
import { addAssets, addCompiled } from '../assets.ts';
import type { RenderContext } from '../html/context.ts';
import { printLayout } from '../html/print.ts';
import type { Bodies } from '../pages/bodies.ts';
import { printedHead } from '../pages/print-page.ts';
import type { Plan } from '../plan.ts';
import { contentsOf, type Entry, flattened, isUntitledHome, withSections } from './contents.ts';
import { CONTENTS_ID, contentsPage, runningHead, titlePage } from './front-matter.ts';

/** Width and height in millimetres. */
export const PAPERS = { a4: [210, 297], letter: [215.9, 279.4] } as const;
export type Paper = keyof typeof PAPERS;

export interface Volume {
  path: string;
  setup: PdfSetup;
  /** The ids whose page numbers the contents show, in order. */
  listed: string[];
  bookmarks: Entry[];
}

/** A proposal's header may be front matter, which its text does not show. */
function byline({ rfc, compiled }: Page): string {
  const facts =
    rfc && compiled.header.length === 0 ? [rfc.status, rfc.date, rfc.authors.join(', ')].filter(Boolean) : [];
  return facts.length > 0 ? html`<p class="eyebrow">${facts.join(' · ')}</p>`.markup : '';
}

async function textOf(page: Page, { number, title }: Entry, bodies: Bodies): Promise<string> {
  const head = isUntitledHome(page) ? html`<h1>${title}</h1>`.markup : await printedHead(page, bodies);
  const text = head + byline(page) + (await bodies.of(page));
  if (!number || page.title.startsWith(number)) return text;
  return text.replace(
    /<h[1-6](?: (?:"[^"]*"|[^">])*)?>/,
    (tag) => tag + html`<span class="pdf-number">${number}</span> `.markup,
  );
}

/** By path: the pages, and the indexes that stand for a source's first page. */
function startsOf(entries: Entry[], catalog: Catalog): PdfSetup['starts'] {
  const starts = new Map(entries.flatMap(({ page, id }) => (page && id ? [[page.path, id] as const] : [])));
  for (const source of catalog.site.sources) {
    const index = source.mount + SOURCE_FILES.index;
    const id = starts.get(index) ?? starts.get(openingPage(catalog, source)?.path ?? '');
    if (id) starts.set(index, id);
  }
  return Object.fromEntries(starts);
}

export async function addVolume(
  { outputs, bodies }: Plan,
  context: Pick<RenderContext, 'catalog' | 'address'>,
  paper: Paper,
): Promise<Volume> {
  const { catalog, address } = context;
  const { site, strings } = catalog;
  const path = catalog.routes.free('rulepress-pdf.html');
  const chapters = contentsOf(catalog);
  const layout = printLayout(
    catalog,
    flattened(chapters).flatMap(({ page }) => page ?? []),
    path,
  );
  const tree = withSections(chapters, catalog, layout.idOf);
  const entries = flattened(tree);
  const contents = contentsPage(strings.contents, tree);

  const [width, height] = PAPERS[paper];
  const rules = [
    `@page{size:${width}mm ${height}mm}:root{--paper-width:${width}mm;--paper-height:${height}mm}`,
    runningHead('contents', shorten(site.title, 45), strings.contents),
  ];
  const parts: Html[] = [];
  for (const [index, entry] of entries.entries()) {
    const { page, source, id, number, title } = entry;
    if (source) parts.push(titlePage(source, { id }));
    if (!page) continue;
    const head = [number, shorten(title, 60)].filter(Boolean).join(' ');
    rules.push(runningHead(`c${index}`, shorten(page.source.mount ? page.source.title : site.title, 45), head));
    const article = new Html(layout.articleOf(page, await textOf(page, entry, bodies)));
    const { language, direction } = page.source.options;
    const kind = page.compiled.rules.length > 0 ? 'pdf-ruled' : 'pdf-plain';
    parts.push(
      html`<div class="${kind}" lang="${language}" dir="${direction}" style="page:c${index}">${article}</div>`,
    );
  }

  // The plan has reported the faults of these files already.
  const assets = await addAssets(outputs, context, () => undefined);
  const extras = Object.values(assets.extras).filter((file) => file.endsWith('.css'));
  const styles = [
    assets.mathStyle ?? [],
    assets.theme,
    extras,
    addCompiled(outputs, 'pdf.css'),
    assets.ownStyles,
  ].flat();
  const scripts = [
    assets.boot,
    addCompiled(outputs, 'pdf.js'),
    ...(assets.mermaid ? [assets.mermaid, assets.scripts.diagrams] : []),
    ...assets.ownScripts,
  ];
  const front = titlePage(site, {
    logo: assets.logo && encodePath(assets.logo),
    url: address.origin && address.origin + address.base,
  });
  const { language = 'en', direction = 'ltr' } = site.sources[0]?.options ?? {};
  const { markup } = html`<!doctype html><html lang="${language}" dir="${direction}"><head><meta charset="utf-8">
<title>${site.title}</title><link rel="icon" href="data:,">
${styles.map((file) => html`<link rel="stylesheet" href="${file}">`)}<style>${new Html(rules.join('\n'))}</style>
${scripts.map((file) => html`<script defer src="${file}"></script>`)}${new Html(assets.head ?? '')}
</head><body><main>${front}${contents.markup}${parts}</main></body></html>`;
  outputs.set(path, { make: () => markup });

  const ruleIds = [...catalog.rules.values()].flatMap((rule) => [rule.id, ...catalog.aliasesOf(rule)]);
  const destinations = [CONTENTS_ID, ...entries.flatMap(({ id }) => id ?? []), ...ruleIds.map(ruleAnchor)];
  return {
    path,
    setup: { ...address, starts: startsOf(entries, catalog), destinations },
    listed: contents.listed,
    bookmarks: [{ kind: 'chapter', title: strings.contents, id: CONTENTS_ID, children: [] }, ...tree],
  };
}
