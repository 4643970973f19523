/** Fits the entries to a site that has a theme and routes of its own. */
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig } from 'astro';
import type { Catalog, Page } from '../../catalog/model.ts';
import type { Href } from '../../publish/html/context.ts';
import { normalBase } from '../../publish/options.ts';
import type { Content } from '../../publish/output.ts';
import { type CollectionName, type Entry, entryId } from '../../publish/pages/entries.ts';
import type { RfcData } from '../../publish/pages/schemas.ts';
import type { Preview } from '../../publish/preview.ts';
import { urlAt } from '../../shared/url-gate.ts';
import { ASSETS, decode, joinPath, rootFrom } from '../../shared/urls.ts';
import { warning } from '../../system/diagnostics/diagnostic.ts';
import { digest } from '../../system/hash.ts';
import { rfcHeader, withoutTitle } from './host-html.ts';
import { landingOf } from './host-routes.ts';
import type { LoaderOptions } from './options.ts';
import { mirror } from './public-files.ts';

type Named = Entry & { id: string; filePath?: string };

export class Host {
  /** The path under which the entries are served. */
  readonly base: string;
  readonly #options: LoaderOptions;
  readonly #config: AstroConfig;
  readonly #isStarlight: boolean;
  /** Empty, or a path and a slash. */
  readonly #prefix: string;
  /** Below Astro's public folder. Each set of sources has its own. */
  readonly #files: string;
  #pages: Catalog['pages'] = new Map();

  constructor(options: LoaderOptions, config: AstroConfig) {
    this.#options = options;
    this.#config = config;
    this.#isStarlight = config.integrations.some(({ name }) => name === '@astrojs/starlight');
    this.#prefix = decode(normalBase(options.prefix ?? '').slice(1));
    this.base = normalBase(path.posix.join(config.base, this.#prefix));
    this.#files = `rulepress-files/${digest(JSON.stringify(options.sources), 8)}/`;
  }

  #routeOf(page: Page): string {
    const id = entryId(page);
    const chosen = this.#options.route?.({ collection: page.rfc ? 'rfcs' : 'chapters', id });
    if (chosen !== undefined) return chosen.replace(/^\/+/, '');
    const { trailingSlash, build } = this.#config;
    // Starlight serves a folder's index at the folder.
    const route = this.#isStarlight ? (this.#prefix + id).replace(/(?:^|\/)index$/, '') : this.#prefix + id;
    if (route === '') return '';
    return route + (build.format === 'file' ? '.html' : trailingSlash === 'never' ? '' : '/');
  }

  hrefIn(catalog: Catalog): Href {
    this.#pages = catalog.pages;
    const address = { origin: '', base: normalBase(this.#config.base) };
    return (destination) => {
      const to = typeof destination === 'string' ? destination : landingOf(catalog, destination);
      if (typeof to === 'string') return to;
      if (to.kind === 'page') return urlAt(address, { ...to, path: this.#routeOf(to.page) });
      if (to.kind === 'file') return urlAt(address, { ...to, path: this.#files + to.path });
      return urlAt(address, { ...to, path: joinPath(this.#prefix, to.path) });
    };
  }

  /** Puts the files that pages use where Astro publishes them, and warns of links to pages that the site lacks. */
  async publish({ catalog, bodies, outputs, read, report }: Preview): Promise<void> {
    const files = new Map<string, Content>((await bodies.mdx()).files);
    for (const page of catalog.pages.values()) {
      for (const [index, destination] of catalog.destinationsOf(page).entries()) {
        const to = typeof destination === 'object' ? landingOf(catalog, destination) : undefined;
        const link = page.compiled.links[index];
        if (typeof to !== 'object' || !link) continue;
        if (to.kind === 'file' && !files.has(to.path)) files.set(to.path, (await read(to.path)) ?? '');
        if (to.kind === 'missing' && (outputs.has(to.path) || outputs.has(`${to.path}index.html`))) {
          const message = `only rulepress's own theme has \`${to.path || 'index.html'}\``;
          const hint = 'give the Astro site a page at that address, or change the link';
          report(warning('unpublished-link', page.document.map.place(link), message, hint));
        }
      }
    }
    mirror(path.join(fileURLToPath(this.#config.publicDir), this.#files), files);
  }

  /** `name` is what the site calls the collection. */
  dress(collection: CollectionName, entry: Named, name: string): Named {
    const page = collection === 'rules' ? undefined : this.#pages.get(`${entry.id}.html`);
    if (!page) return entry;
    let { html, metadata } = entry.rendered;
    if (collection === 'rfcs') html = rfcHeader(entry.data as RfcData) + html;
    else if (!(this.#options.keepTitle ?? !this.#isStarlight) && metadata.headings[0]?.depth === 1) {
      html = withoutTitle(html);
      metadata = { headings: metadata.headings.slice(1) };
    }
    const mdx = `${ASSETS}/mdx/`;
    html = html.replaceAll(`"${rootFrom(page.path)}${mdx}`, `"${normalBase(this.#config.base)}${this.#files}${mdx}`);
    const rendered = { html: `<div class="rulepress">${html}</div>`, metadata };
    const relative = (file: string): string =>
      path.relative(fileURLToPath(this.#config.root), file).replaceAll('\\', '/');
    if (!this.#isStarlight || name !== 'docs') return { ...entry, rendered, filePath: relative(page.document.file) };
    // Starlight takes a page's route from its id, and its place in the sidebar from its file.
    const id = (this.#prefix + entry.id).replace(/\/index$/, '');
    const filePath = relative(
      path.join(fileURLToPath(this.#config.srcDir), `content/docs/${this.#prefix}${entry.id}.md`),
    );
    const data = {
      ...entry.data,
      title: (collection === 'rfcs' && entry.data.heading) || entry.data.title,
      editUrl: entry.data.editUrl ?? false,
    };
    return { id, data, rendered, filePath };
  }
}
