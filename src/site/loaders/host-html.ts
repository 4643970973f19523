/** What another site's layout would not know to add, or would show twice. */
import type { RfcData } from '../../publish/pages/schemas.ts';
import { Html, html } from '../../shared/html.ts';

const H1 = /<h1\b((?:"[^"]*"|[^">])*)>.*?<\/h1>/s;

/** The first `h1` gives way to its anchor, which links may name. */
export const withoutTitle = (body: string): string =>
  body.replace(H1, (_, attributes: string) => `<span${/ id="[^"]*"/.exec(attributes)?.[0] ?? ''}></span>`);

/** An RFC's title and header are not in its text. */
export function rfcHeader({ titleId, subtitleHtml, fields }: RfcData): string {
  const rows = fields.map((field) => html`<dt>${field.key}</dt><dd>${new Html(field.html)}</dd>`);
  return html`${titleId && html`<span id="${titleId}"></span>`}${subtitleHtml && html`<p>${new Html(subtitleHtml)}</p>`}${rows.length > 0 && html`<dl class="rfc-header">${rows}</dl>`}`
    .markup;
}
