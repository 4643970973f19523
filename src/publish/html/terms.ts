import type { Definition } from '../../catalog/terms/model.ts';
import { escapeHtml, escapeText } from '../../shared/html.ts';
import type { Target } from '../../shared/urls.ts';
import type { PageContext } from './context.ts';

export const targetOfDefinition = ({ page, anchor }: Definition): Target => ({ path: page.path, fragment: anchor });

/** The text of a `prose` slot, with its terms linked. */
export function linkedProse(text: string, slot: number, { catalog, page, href }: PageContext): string {
  let [markup, copied] = ['', 0];
  for (const { start, end, term } of catalog.terms?.links.get(page)?.get(slot) ?? []) {
    const url = escapeHtml(href(targetOfDefinition(term.definitions[0])));
    markup += `${escapeText(text.slice(copied, start))}<a class="term-link" href="${url}">${escapeText(text.slice(start, end))}</a>`;
    copied = end;
  }
  return markup + escapeText(text.slice(copied));
}

/** All that other pages decide about a page's prose. */
export const termLinksKey = ({ catalog, page }: PageContext): unknown[] =>
  [...(catalog.terms?.links.get(page) ?? [])].flatMap(([slot, links]) =>
    links.map(({ start, end, term }) => [slot, start, end, targetOfDefinition(term.definitions[0])]),
  );
