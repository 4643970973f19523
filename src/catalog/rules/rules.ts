import { duplicateRule } from '../../markdown/rules/rule-id.ts';
import { ruleAnchor, type Target } from '../../shared/urls.ts';
import type { Report } from '../../system/diagnostics/diagnostic.ts';
import { displayPlace } from '../../system/diagnostics/format.ts';
import { type Page, placeOfRule, type Referrer, type Rule } from '../model.ts';

export function collectRules(pages: Iterable<Page>, report: Report): Map<string, Rule> {
  const rules = new Map<string, Rule>();
  for (const page of pages) {
    for (const { id, passage, offset } of page.compiled.rules.toSorted((a, b) => a.offset - b.offset)) {
      const text = page.compiled.passages[passage]?.text ?? '';
      const rule: Rule = { id, page, passage, offset, text };
      const first = rules.get(id);
      if (!first) rules.set(id, rule);
      else {
        const hint = `it is first defined at ${displayPlace(placeOfRule(first))}`;
        report(duplicateRule(id, placeOfRule(rule), hint));
      }
    }
  }
  return rules;
}

export const targetOfRule = ({ page, id }: Rule): Target => ({ path: page.path, fragment: ruleAnchor(id) });

export function targetOfPassage({ page, passage }: Referrer): Target {
  return { path: page.path, fragment: page.compiled.passages[passage]?.anchor };
}

/** A rule's id; for other text, its page and section. */
export function nameOfPassage({ page, passage }: Referrer): string {
  const { rule, heading = -1 } = page.compiled.passages[passage] ?? {};
  const section = page.compiled.headings[heading];
  return rule ?? (section && section.depth > 1 ? `${page.title} › ${section.text}` : page.title);
}
