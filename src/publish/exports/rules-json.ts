import { hashOfText } from '../../catalog/ledger/lock.ts';
import type { Catalog } from '../../catalog/model.ts';
import { targetOfPassage, targetOfRule } from '../../catalog/rules/rules.ts';
import { encodePath, urlFromRoot } from '../../shared/urls.ts';

/** One record to a line, so that two releases of the file compare well. */
export function jsonList(name: string, records: unknown[]): string {
  return `{"version":1,"${name}":[\n${records.map((record) => JSON.stringify(record)).join(',\n')}\n]}\n`;
}

export function rulesJson({ rules, routes, aliasesOf, referrersOf, rfcsOf, testsOf }: Catalog): string {
  const records = [...rules.values()].map((rule) => ({
    id: rule.id,
    url: urlFromRoot(targetOfRule(rule)),
    permalink: encodePath(routes.permalink(rule.id)),
    text: rule.text,
    hash: hashOfText(rule.text),
    formerIds: aliasesOf(rule),
    referencedBy: referrersOf(rule).map((referrer) => urlFromRoot(targetOfPassage(referrer))),
    rfcs: rfcsOf(rule).map(({ page }) => encodePath(page.path)),
    tests: testsOf?.(rule).map(({ path }) => path) ?? [],
  }));
  return jsonList('rules', records);
}
