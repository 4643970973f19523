/** Puts a view into its frame, and adds the result to the site's files. */

import { pathToFileURL } from 'node:url';
import type { Catalog, Page } from '../../catalog/model.ts';
import { SITE_FILES, SOURCE_FILES } from '../../catalog/routes.ts';
import { languageNamed } from '../../languages/languages.ts';
import type { ScriptName } from '../../shared/client-config.ts';
import { unique } from '../../shared/collections.ts';
import type { Url } from '../../shared/url-gate.ts';
import { admitUrl } from '../../shared/url-gate.ts';
import { isExternal, splitUrl } from '../../shared/urls.ts';
import type { Source } from '../../sources/model.ts';
import { collectionsOf } from '../../sources/model.ts';
import { compiledFile } from '../../system/installation.ts';
import type { Assets } from '../assets.ts';
import { extrasOf } from '../extras.ts';
import { isDiagram } from '../html/code.ts';
import { absoluteHref, type Href, hrefFrom, type RenderContext } from '../html/context.ts';
import type { Content, Outputs } from '../output.ts';
import { type Detail, type Entries, headingsIn } from './entries.ts';
import { hrefByRoot, isFolderPage, SlashScripts } from './folder-pages.ts';
import { Navigation } from './navigation.ts';
import { pageKey } from './page-key.ts';
import { signpostsAt } from './signposts.ts';
import type { Anchor, Frame, PageView, RenderPage, View } from './views.ts';

export interface PageSpec {
  path: string;
  title: string;
  description?: string;
  source?: Source;
  /** The pages whose content it shows. The first of them, if alone, is the page that it stands for. */
  shows?: Page[];
  /** Not for search engines. */
  noindex?: boolean;
  scripts?: ScriptName[];
  /** Beyond those of the pages that it shows. */
  extras?: string[];
  feed?: Anchor;
  outline?: Frame['outline'];
  view(href: Href, detail: Detail): View | Promise<View>;
  /** A quicker way to the same bytes. `render` puts any view into this page's frame. */
  make?(render: (view: View) => Promise<string>): Promise<Content>;
}

let theme: Promise<{ renderPage: RenderPage }> | undefined;

export const renderInTheme: RenderPage = async (page, entries) => {
  theme ??= import(pathToFileURL(compiledFile('theme/server/entry.mjs')).href);
  return (await theme).renderPage(page, entries);
};

export const hasReleases = ({ ledgers }: Catalog): boolean => ledgers.some(({ lock }) => lock.releases.length > 0);

export class Publisher {
  readonly context: RenderContext;
  readonly outputs: Outputs;
  readonly assets: Assets;
  readonly navigation: Navigation;
  readonly slashScripts: SlashScripts;
  readonly entries: Entries = { chapters: new Map(), rfcs: new Map(), rules: new Map() };
  /** For a link that is right on any page. */
  readonly hrefFromRoot: Href;
  /** The pages for the sitemap. */
  readonly indexed: string[] = [];
  /** By the path of each page in the theme, the paths of the pages whose text it shows. */
  readonly shown = new Map<string, string[]>();
  /** Adds to a frame what is known only when the whole site has been planned. */
  finishFrame = (frame: Frame, _href: Href): Frame => frame;
  readonly #editions = new Map<Source, string[]>();
  #order: Map<Page, number> | undefined;

  constructor(context: RenderContext, outputs: Outputs, assets: Assets) {
    this.context = context;
    this.outputs = outputs;
    this.assets = assets;
    this.hrefFromRoot = context.hostHref ?? absoluteHref({ ...context.address, origin: '' });
    this.slashScripts = new SlashScripts(outputs, context.address, context.version !== undefined);
    this.navigation = new Navigation(context.catalog);
    for (const [source, pages] of Map.groupBy(context.catalog.pages.values(), (page) => page.source)) {
      const noted = pages.flatMap(({ compiled }) => compiled.editions);
      const used = pages.flatMap(({ compiled }) =>
        compiled.code.flatMap(
          ({ language, attributes }) =>
            languageNamed(language || (source.options.exampleLanguage ?? ''))?.editionOf(attributes) ?? [],
        ),
      );
      const all =
        noted.length > 0
          ? unique([...noted, ...used, ...(source.options.edition ? [source.options.edition] : [])])
          : [];
      this.#editions.set(
        source,
        all.sort((a, b) => a.localeCompare(b, 'en', { numeric: true })),
      );
    }
  }

  orderOf(page: Page): number {
    this.#order ??= new Map([...this.context.catalog.pages.values()].map((each, index) => [each, index]));
    return this.#order.get(page) ?? 0;
  }

  hrefFor(path: string): Href {
    if (this.context.hostHref) return this.context.hostHref;
    if (isFolderPage(path)) return hrefByRoot(path);
    if (path !== SITE_FILES.notFound) return hrefFrom(path);
    // A server answers with the 404 page at any depth, so its links cannot be relative.
    return (to) =>
      typeof to === 'object' && to.path === path && to.fragment ? hrefFrom(path)(to) : this.hrefFromRoot(to);
  }

  #tools(source: Source | undefined, link: (path: string, title: string) => Anchor): Anchor[] {
    const { catalog } = this.context;
    const { strings, routes } = catalog;
    const repository = admitUrl((source ? source.options.repository : catalog.site.settings.repository) ?? '');
    return [
      catalog.rules.size > 0 && link(routes.free(SITE_FILES.ruleIndex), strings['rule-index']),
      Boolean(catalog.terms?.all.length) && link(routes.free(SITE_FILES.termIndex), strings['term-index']),
      hasReleases(catalog) && link(routes.free(SITE_FILES.changes), strings.changes),
      source?.kind === 'book' &&
        source.options.print &&
        link(routes.free(source.mount + SOURCE_FILES.print), strings.print),
      source?.kind === 'rfcs' && link(routes.free(source.mount + SOURCE_FILES.feed), strings.feed),
      repository && { title: strings.repository, href: repository },
    ].filter((tool) => typeof tool === 'object');
  }

  #frame(spec: PageSpec, href: Href, detail: Detail): Frame {
    const { catalog, address } = this.context;
    const { site, strings, routes } = catalog;
    const { assets } = this;
    const { path, shows = [], noindex = false } = spec;
    const collections = collectionsOf(catalog.site);
    const source = spec.source ?? (collections.length === 1 && !collections[0]?.mount ? collections[0] : undefined);
    const page = shows.length === 1 && !noindex ? shows[0] : undefined;
    const url = (target: string): Url => href({ path: target });
    const link = (target: string, title: string): Anchor => ({ title, href: url(target) });
    const owner = source?.title ?? site.title;
    const options = (source ?? site.sources[0])?.options;
    const hasDiagrams = shows.some(({ compiled }) => compiled.code.some(isDiagram));
    const hasMath = shows.some(({ compiled }) => compiled.slots.some(({ kind }) => kind === 'math'));
    const signposts = signpostsAt(catalog, path, href, page);
    const scripts: ScriptName[] = ['site', ...(spec.scripts ?? []), ...(hasDiagrams ? (['diagrams'] as const) : [])];
    const needed = [...extrasOf(shows, catalog), ...(spec.extras ?? [])].flatMap((name) => assets.extras[name] ?? []);
    const extras = (extension: string): string[] => needed.filter((file) => file.endsWith(extension));
    const headings = headingsIn(catalog, page, detail).filter(
      ({ depth }, index) => depth <= 3 && (depth > 1 || index > 0),
    );
    const top = headings.reduce((least, { depth }) => Math.min(least, depth), 6);
    return {
      path,
      title: spec.title === owner ? owner : `${spec.title} - ${owner}`,
      shortTitle: spec.title,
      description: spec.description || source?.description || site.description,
      language: options?.language ?? 'en',
      direction: options?.direction ?? 'ltr',
      strings,
      canonical: address.origin && !noindex ? absoluteHref(address)({ path: page?.path ?? path }) : undefined,
      noindex,
      home: link(SITE_FILES.home, site.title),
      logo: assets.logo ? url(assets.logo) : undefined,
      icon: url(assets.icon),
      styles: [
        ...(hasMath && assets.mathStyle ? [assets.mathStyle] : []),
        assets.theme,
        ...extras('.css'),
        ...assets.ownStyles,
      ].map(url),
      bootScript: url(assets.boot),
      scripts: [
        ...(hasDiagrams && assets.mermaid ? [assets.mermaid] : []),
        ...scripts.map((name) => assets.scripts[name]),
        ...extras('.js'),
        ...assets.ownScripts,
      ].map(url),
      head: assets.head,
      search: url(routes.free(SITE_FILES.search)),
      // Its format asks for a whole URL, which the file holds only if the build was told the origin.
      openSearch: address.origin ? url(routes.free(SITE_FILES.openSearch)) : undefined,
      feed:
        spec.feed ??
        (source?.kind === 'rfcs' ? link(routes.free(source.mount + SOURCE_FILES.feed), source.title) : undefined),
      tabs: collections
        .filter(({ mount }) => mount)
        .map((each) => ({ ...link(each.mount + SOURCE_FILES.index, each.title), current: each === source })),
      links: (site.settings.links ?? []).flatMap(({ title, url }) => {
        const to = isExternal(url) || url.startsWith('/') ? admitUrl(url) : splitUrl(url);
        return to ? [{ title, href: href(to) }] : [];
      }),
      nav: source ? this.navigation.contents(source, page?.path ?? path, href, detail) : [],
      tools: this.#tools(source, link),
      outline:
        spec.outline ??
        headings.map(({ id, text, depth }) => ({
          title: text || id,
          href: href({ path, fragment: id }),
          deep: depth > top,
        })),
      hasLabels: catalog.rules.size > 0,
      editions: (source && this.#editions.get(source)) ?? [],
      signposts,
    };
  }

  page(spec: PageSpec): void {
    const isCopy = spec.shows?.length === 1 && spec.shows[0]?.path !== spec.path;
    if (!spec.noindex && !isCopy) this.indexed.push(spec.path);
    this.shown.set(spec.path, spec.shows?.map(({ path }) => path) ?? []);
    const slashScript = this.slashScripts.addFor(spec.path);
    const framed = async (viewOf: PageSpec['view'], detail: Detail): Promise<PageView> => {
      const href = this.hrefFor(spec.path);
      const frame = this.finishFrame({ ...this.#frame(spec, href, detail), slashScript }, href);
      return { frame, view: await viewOf(href, detail) };
    };
    const view = (detail: Detail = 'whole'): Promise<PageView> => framed(spec.view, detail);
    const render = async (viewOf: PageSpec['view']): Promise<string> =>
      renderInTheme(await framed(viewOf, 'whole'), this.entries);
    const make = (): Promise<Content> => spec.make?.((own) => render(() => own)) ?? render(spec.view);
    this.outputs.set(spec.path, { make, view, key: async () => pageKey(await view('sketch'), this.entries) });
  }
}
