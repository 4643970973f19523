/** Keeps every recorded id working: as a link in Markdown, as a permalink, and as an anchor on its old page. */

import type { Target } from '../../shared/urls.ts';
import { type Place, type Problem, type Report, warning } from '../../system/diagnostics/diagnostic.ts';
import type { Ids, Ledger, Part } from '../model.ts';
import { placeOfRule, type Rule } from '../model.ts';
import { targetOfRule } from '../rules/rules.ts';
import type { Suggester } from '../rules/suggester.ts';
import { type Entry, finalEntry, isLive } from './lock.ts';

export type Fate = { rule: Rule; retired?: undefined } | { rule?: undefined; retired: Entry };

/** What an id stands for today; nothing if it was never published. */
export function fateOf({ rules, formerIds }: Ids, id: string): Fate | undefined {
  const live = rules.get(id);
  if (live) return { rule: live };
  const ledger = formerIds.get(id);
  const entry = ledger && finalEntry(ledger.lock, id);
  if (!entry) return undefined;
  const rule = entry.retired ? undefined : rules.get(entry.id);
  return rule ? { rule } : { retired: entry };
}

export function destinationOfId(catalog: Ids, id: string): Target | undefined {
  const fate = fateOf(catalog, id);
  return fate && (fate.rule ? targetOfRule(fate.rule) : { path: catalog.routes.permalinkFile(id) });
}

/** The warning for a use of an id that was renamed or retired. */
export function describeFormerId(catalog: Ids, id: string): Problem | undefined {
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
  catalog: Ids,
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

export function collectFormerIds({ rules, ledgers }: Part<'rules' | 'ledgers'>, report: Report): Part<'formerIds'> {
  const formerIds = new Map<string, Ledger>();
  for (const ledger of ledgers) {
    for (const entry of ledger.lock.entries.values()) {
      const live = rules.get(entry.id);
      if (live && !isLive(entry)) report(reusedId(live, entry));
      if (!live && !formerIds.has(entry.id)) formerIds.set(entry.id, ledger);
    }
  }
  return { formerIds };
}
