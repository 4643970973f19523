import { hashOfText } from '../../catalog/ledger/lock.ts';
import type { Catalog, Rule } from '../../catalog/model.ts';
import { targetOfPassage, targetOfRule } from '../../catalog/rules/rules.ts';
import { type Target, urlFromRoot } from '../../shared/urls.ts';
import type { RuleData } from '../pages/schemas.ts';

/** One record to a line, so that two releases of the file compare well. As one string, it would be copied many times. */
export function jsonList(name: string, records: Iterable<unknown>): Buffer {
  const lines = Array.from(records, (record, at) => Buffer.from((at > 0 ? ',\n' : '') + JSON.stringify(record)));
  return Buffer.concat([Buffer.from(`{"version":1,"${name}":[\n`), ...lines, Buffer.from('\n]}\n')]);
}

export function ruleRecord(rule: Rule, catalog: Catalog, urlOf: (target: Target) => string = urlFromRoot): RuleData {
  return {
    id: rule.id,
    url: urlOf(targetOfRule(rule)),
    permalink: urlOf({ path: catalog.routes.permalink(rule.id) }),
    text: rule.text,
    hash: hashOfText(rule.text),
    formerIds: [...catalog.aliasesOf(rule)],
    referencedBy: catalog.referrersOf(rule).map((referrer) => urlOf(targetOfPassage(referrer))),
    rfcs: catalog.rfcsOf(rule).map(({ page }) => urlOf({ path: page.path })),
    tests: catalog.testsOf?.(rule).map(({ path }) => path) ?? [],
  };
}

export function rulesJson(catalog: Catalog): Buffer {
  return jsonList(
    'rules',
    catalog.rules.values().map((rule) => ruleRecord(rule, catalog)),
  );
}
