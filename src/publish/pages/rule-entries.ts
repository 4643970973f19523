import type { Page } from '../../catalog/model.ts';
import { ruleAnchor } from '../../shared/urls.ts';
import { ruleRecord } from '../exports/rules-json.ts';
import type { Bodies } from './bodies.ts';
import type { Publisher } from './publisher.ts';

/** The `rules` collection. A page is cut up once, when the first of its rules is asked for. */
export function addRuleEntries(publisher: Publisher, bodies: Bodies): void {
  const { catalog, hostHref } = publisher.context;
  const quotes = new Map<Page, Promise<Map<string, string>>>();
  const cut = async (page: Page): Promise<Map<string, string>> =>
    (await import('../html/quotes.ts')).quotesOf(await bodies.of(page), publisher.hrefFromRoot({ path: page.path }));
  for (const rule of catalog.rules.values()) {
    publisher.entries.rules.set(rule.id, async () => {
      if (!quotes.has(rule.page)) quotes.set(rule.page, cut(rule.page));
      const html = (await quotes.get(rule.page))?.get(ruleAnchor(rule.id)) ?? '';
      return { data: ruleRecord(rule, catalog, hostHref), rendered: { html, metadata: { headings: [] } } };
    });
  }
}
