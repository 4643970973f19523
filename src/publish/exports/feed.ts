import { type Html, html } from '../../shared/html.ts';

export interface FeedEntry {
  title: string;
  url: string;
  /** `YYYY-MM-DD`. */
  date: string;
  summary: string;
  category?: string;
}

export interface Feed {
  title: string;
  author: string;
  url: string;
  pageUrl: string;
  entries: FeedEntry[];
}

/** A whole XML document, without the characters that XML 1.0 has no way to write. */
export function xmlDocument({ markup }: Html): string {
  return `<?xml version="1.0" encoding="utf-8"?>\n${markup.toWellFormed().replace(/[^\P{Cc}\t\n]|[\uFFFE\uFFFF]/gu, '')}\n`;
}

/** An id has to be an absolute URI, also where the site's own URL is not known. */
const idOf = (url: string): string => (url.startsWith('/') ? `urn:rulepress:${url.slice(1)}` : url);

export function atomFeed({ title, author, url, pageUrl, entries }: Feed): string {
  const time = (date = '1970-01-01'): string => `${date.length === 7 ? `${date}-01` : date}T00:00:00Z`;
  const items = entries.map(
    (entry) => html`
<entry><title type="text">${entry.title}</title><id>${idOf(entry.url)}</id><link href="${entry.url}"/><updated>${time(entry.date)}</updated>${entry.category && html`<category term="${entry.category}"/>`}<summary type="text">${entry.summary}</summary></entry>`,
  );
  const newest = entries
    .map(({ date }) => date)
    .sort()
    .at(-1);
  return xmlDocument(html`<feed xmlns="http://www.w3.org/2005/Atom">
<title type="text">${title}</title><id>${idOf(url)}</id><link rel="self" href="${url}"/><link href="${pageUrl}"/><updated>${time(newest)}</updated><author><name>${author}</name></author>${items}
</feed>`);
}
