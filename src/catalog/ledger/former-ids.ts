/** Keeps every recorded id working: as a link in Markdown, as a permalink, and as an anchor on its old page. */

import { append } from '../../shared/collections.ts';
import { ruleAnchor, type Target } from '../../shared/urls.ts';
import { type Place, type Problem, type Report, warning } from '../../system/diagnostics/diagnostic.ts';
import { type Catalog, placeOfRule, type Rule } from '../model.ts';
import { targetOfRule } from '../rules/rules.ts';
import type { Suggester } from '../rules/suggester.ts';
import { type Entry, finalEntry, isLive } from './lock.ts';

export type Fate = { rule: Rule; retired?: undefined } | { rule?: undefined; retired: Entry };

/** What an id stands for today; nothing if it was never published. */
export function fateOf({ rules, formerIds }: Catalog, id: string): Fate | undefined {
  const live = rules.get(id);
  if (live) return { rule: live };
  const ledger = formerIds.get(id);
  const entry = ledger && finalEntry(ledger.lock, id);
  if (!entry) return undefined;
  const rule = entry.retired ? undefined : rules.get(entry.id);
  return rule ? { rule } : { retired: entry };
}

export function destinationOfId(catalog: Catalog, id: string): Target | undefined {
  const fate = fateOf(catalog, id);
  return fate && (fate.rule ? targetOfRule(fate.rule) : { path: catalog.routes.permalinkFile(id) });
}

/** The warning for a use of an id that was renamed or retired. */
export function describeFormerId(catalog: Catalog, id: string): Problem | undefined {
  const fate = catalog.formerIds.has(id) ? fateOf(catalog, id) : undefined;
  if (fate?.rule) {
    return {
      severity: 'warning',
      code: 'renamed-rule',
      message: `the rule \`${id}\` is now \`${fate.rule.id}\``,
      hint: `write \`${fate.rule.id}\``,
    };
  }
  if (!fate?.retired.retired) return undefined;
  const { release, successor } = fate.retired.retired;
  const message = `the rule \`${id}\` was retired${release ? ` in ${release}` : ''}`;
  return { severity: 'warning', code: 'retired-rule', message, hint: successor && `its successor is \`${successor}\`` };
}

/** Reports an id from outside the pages unless a rule has it, and gives the rule that it stands for. */
export function checkCitedId(
  catalog: Catalog,
  id: string,
  place: () => Place,
  suggester: Suggester,
  report: Report,
): Rule | undefined {
  const fate = fateOf(catalog, id);
  const problem = describeFormerId(catalog, id);
  if (problem) report({ ...problem, ...place() });
  else if (!fate)
    report(warning('unknown-rule', place(), `no rule is named \`${id}\``, suggester.ruleHint(id, catalog.rules)));
  return fate?.rule;
}

export function reusedId(rule: Rule, entry: Entry): ReturnType<typeof warning<Place>> {
  const past = entry.retired ? 'was retired' : `was renamed to \`${entry.renamedTo}\``;
  const hint = 'links made to the earlier rule now lead here; choose a new id, unless this is that rule come back';
  return warning('reused-id', placeOfRule(rule), `the id \`${rule.id}\` ${past}, and is used again`, hint);
}

export function applyLedgers(catalog: Catalog, report: Report): void {
  const { rules, formerIds, pages, signposts } = catalog;
  const posted = new Set<string>();
  for (const ledger of catalog.ledgers) {
    for (const entry of ledger.lock.entries.values()) {
      const { id } = entry;
      const live = rules.get(id);
      if (live && !isLive(entry)) report(reusedId(live, entry));
      if (!live && !formerIds.has(id)) formerIds.set(id, ledger);
      const rule = fateOf(catalog, id)?.rule;
      const anchor = ruleAnchor(id);
      if (rule && !live && !rule.page.anchors.has(anchor)) {
        rule.formerIds.push(id);
        rule.page.anchors.add(anchor);
      }
      const to = destinationOfId(catalog, id);
      for (const address of [entry.page, ...(entry.formerPages ?? [])]) {
        const path = ledger.mount + address;
        if (!to || pages.get(path)?.anchors.has(anchor) || catalog.files.has(path) || posted.has(`${path}#${id}`))
          continue;
        posted.add(`${path}#${id}`);
        if (!catalog.origins.has(path)) catalog.origins.set(path, () => ledger.placeOf(id));
        append(signposts, path, { anchor, label: id, to, isRule: true });
      }
    }
  }
}
