import type { CitingTest, Rule } from '../../catalog/model.ts';
import type { Lists } from '../../shared/collections.ts';
import { type Html, type HtmlValue, html } from '../../shared/html.ts';
import type { PageContext } from './context.ts';

function row(name: HtmlValue, rules: Rule[], testsOf: Lists<Rule, CitingTest>): Html {
  const covered = rules.filter((rule) => testsOf(rule).length > 0).length;
  const tests = new Set(rules.flatMap((rule) => testsOf(rule).map(({ path }) => path))).size;
  const share = rules.length > 0 ? `${((100 * covered) / rules.length).toFixed(1)}%` : '–';
  return html`<tr><th scope="row">${name}</th><td>${rules.length}</td><td>${tests}</td><td>${covered}</td><td>${share}</td></tr>`;
}

/** `{{summary-table}}`: how many of each chapter's rules a test cites. */
export function coverageTable({ catalog, page, href }: PageContext): Html {
  const { strings, testsOf } = catalog;
  if (!testsOf) return html`<p class="empty">${strings['tests-none']}</p>`;
  const rules = [...catalog.rules.values()].filter((rule) => rule.page.source === page.source);
  const rows = [...Map.groupBy(rules, (rule) => rule.page)].map(([{ path, title }, own]) =>
    row(html`<a href="${href({ path })}">${title}</a>`, own, testsOf),
  );
  const heads = (['chapter', 'rules', 'tests', 'tests-covered', 'tests-coverage'] as const).map(
    (key) => html`<th scope="col">${strings[key]}</th>`,
  );
  return html`<div class="table-box" tabindex="0"><table class="coverage"><thead><tr>${heads}</tr></thead><tbody>${rows}</tbody><tfoot>${row(strings.total, rules, testsOf)}</tfoot></table></div>`;
}
