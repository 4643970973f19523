/** The files by which search engines and browsers find their way in. */
import { SITE_FILES } from '../../catalog/routes.ts';
import { html } from '../../shared/html.ts';
import { shorten } from '../../shared/text.ts';
import { absoluteHref, type RenderContext } from '../html/context.ts';
import { xmlDocument } from './feed.ts';

export function sitemap(paths: readonly string[], { address }: RenderContext): string {
  const urls = paths.map((path) => html`<url><loc>${absoluteHref(address)({ path })}</loc></url>\n`);
  return xmlDocument(html`<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${urls}</urlset>`);
}

export function openSearch({ catalog, address }: RenderContext): string {
  const { title, description } = catalog.site;
  const template = `${absoluteHref(address)({ path: catalog.routes.free(SITE_FILES.search) })}?q={searchTerms}`;
  return xmlDocument(html`<OpenSearchDescription xmlns="http://a9.com/-/spec/opensearch/1.1/">
<ShortName>${shorten(title, 16)}</ShortName>
<Description>${description ?? title}</Description>
<InputEncoding>UTF-8</InputEncoding>
<Url type="text/html" method="get" template="${template}"/>
</OpenSearchDescription>`);
}
