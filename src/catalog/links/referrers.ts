import { append, listsOf } from '../../shared/collections.ts';
import type { Target } from '../../shared/urls.ts';
import type { Page, Part, Referrer, Rule } from '../model.ts';

/** Finds the rule that a target is in: by its anchor, by the heading that it labels, or as its page's own. */
export function ruleFinder({
  pages,
  rules,
  aliasesOf,
}: Part<'pages' | 'rules' | 'aliasesOf'>): (target: Target) => Rule | undefined {
  const byPage = new Map<Page, Map<string, Rule | undefined>>();
  const anchorsOf = (page: Page): Map<string, Rule | undefined> => {
    const anchors = new Map<string, Rule | undefined>();
    for (const { rule: id, anchor = '', opens, heading } of page.compiled.passages) {
      const rule = rules.get(id ?? '');
      if (!rule) continue;
      anchors.set(anchor, rule);
      for (const former of aliasesOf(rule)) anchors.set(`r-${former}`, rule);
      if (opens) anchors.set(page.compiled.headings[heading]?.id ?? anchor, rule);
      if (opens && heading === 0) anchors.set('', rule);
    }
    byPage.set(page, anchors);
    return anchors;
  };
  return ({ path, fragment = '' }) => {
    const page = pages.get(path);
    return page?.compiled.rules.length ? (byPage.get(page) ?? anchorsOf(page)).get(fragment) : undefined;
  };
}

/** Finds the passages that link to each rule. */
export function collectReferrers(
  catalog: Part<'pages' | 'rules' | 'aliasesOf' | 'destinationsOf'>,
): Part<'referrersOf'> {
  const referrers = new Map<Rule, Referrer[]>();
  const ruleAt = ruleFinder(catalog);
  for (const page of catalog.pages.values()) {
    const seen = new Set<string>();
    catalog.destinationsOf(page).forEach((destination, index) => {
      const rule = typeof destination === 'object' ? ruleAt(destination) : undefined;
      const passage = page.compiled.links[index]?.passage ?? 0;
      if (!rule || (rule.page === page && rule.passage === passage) || seen.has(`${passage} ${rule.id}`)) return;
      seen.add(`${passage} ${rule.id}`);
      append(referrers, rule, { page, passage });
    });
  }
  return { referrersOf: listsOf(referrers) };
}
