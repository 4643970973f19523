import { ruleAnchor, summaryAnchor } from '../shared/urls.ts';
import type { Page, Part } from './model.ts';
import { grammarSummary } from './rules/grammar.ts';

/** Every id that a finished page has: its own, those of the grammar summary, and its rules' former ones. */
export function collectAnchors(
  catalog: Part<'pages' | 'rules' | 'strings' | 'grammars' | 'aliasesOf'>,
): Part<'anchorsOf'> {
  const anchors = new Map<Page, Set<string>>();
  for (const page of catalog.pages.values()) {
    const summary = grammarSummary(catalog, page).flatMap(({ id, entries }) => [
      id,
      ...entries.map(({ production }) => summaryAnchor(production.name)),
    ]);
    anchors.set(page, new Set([...page.compiled.anchors, ...summary]));
  }
  for (const rule of catalog.rules.values())
    for (const id of catalog.aliasesOf(rule)) anchors.get(rule.page)?.add(ruleAnchor(id));
  return { anchorsOf: (page) => anchors.get(page) ?? new Set() };
}
