/** Permalinks, the pages of retired rules, and the index of all rules. */

import { destinationOfId, fateOf } from '../../catalog/ledger/former-ids.ts';
import type { Entry } from '../../catalog/ledger/lock.ts';
import { closestFinder } from '../../catalog/ledger/similarity.ts';
import { stepsOf } from '../../catalog/ledger/timeline.ts';
import type { Rule } from '../../catalog/model.ts';
import { SITE_FILES } from '../../catalog/routes.ts';
import { targetOfRule } from '../../catalog/rules/rules.ts';
import { compare } from '../../shared/collections.ts';
import { fill, shorten } from '../../shared/text.ts';
import type { Href } from '../html/context.ts';
import type { Detail } from './entries.ts';
import type { RetiredView } from './history-views.ts';
import type { Publisher } from './publisher.ts';
import { addStub } from './stubs.ts';
import { momentsOf } from './timelines.ts';
import type { RuleTree, View } from './views.ts';

function ruleTrees(rules: Iterable<Rule>, href: Href): RuleTree[] {
  const root: RuleTree = { segment: '', id: '', size: 0, children: [] };
  const nodes = new Map<string, RuleTree>();
  for (const rule of rules) {
    let parent = root;
    for (const segment of rule.id.split('.')) {
      const id = parent === root ? segment : `${parent.id}.${segment}`;
      let node = nodes.get(id);
      if (!node) {
        node = { segment: parent === root ? segment : `.${segment}`, id, size: 0, children: [] };
        nodes.set(id, node);
        parent.children.push(node);
      }
      node.size++;
      parent = node;
    }
    Object.assign(parent, {
      href: href(targetOfRule(rule)),
      text: shorten(rule.text.slice(0, 400).split('\n')[0] ?? '', 90),
    });
  }
  return root.children.sort((a, b) => compare(a.id, b.id));
}

export function addRulePages(publisher: Publisher): void {
  const { catalog } = publisher.context;
  const { rules, formerIds, routes, strings } = catalog;
  let closestTo: ((retired: { id: string; text: string }) => Rule[]) | undefined;

  const retiredView = (entry: Entry, href: Href, detail: Detail): RetiredView => {
    const { id, text = '', retired = {} } = entry;
    const ledger = formerIds.get(id);
    closestTo ??= closestFinder([...rules.values()]);
    const successor = retired.successor === undefined ? undefined : destinationOfId(catalog, retired.successor);
    return {
      route: 'retired',
      id,
      notice: retired.release ? fill(strings['retired-in'], { release: retired.release }) : strings.retired,
      reason: retired.reason,
      lastText: text.split('\n').filter(Boolean),
      successor: successor && {
        title: fateOf(catalog, retired.successor ?? '')?.rule?.id ?? retired.successor ?? '',
        href: href(successor),
      },
      closest: closestTo({ id, text }).map((rule) => ({
        title: rule.id,
        href: href(targetOfRule(rule)),
        text: shorten(rule.text, 240),
      })),
      timeline: ledger?.lock.releases.length
        ? momentsOf(catalog, { ledger, steps: stepsOf(ledger.lock, entry) }, href, detail)
        : undefined,
    };
  };

  for (const id of [...rules.keys(), ...formerIds.keys()]) {
    const path = routes.permalinkFile(id);
    const { rule, retired } = fateOf(catalog, id) ?? {};
    if (rule) addStub(path, targetOfRule(rule), publisher);
    else if (retired)
      publisher.page({ path, title: id, noindex: true, view: (href, detail) => retiredView(retired, href, detail) });
  }
  if (rules.size === 0) return;
  const view = (href: Href): View => ({ route: 'rule-index', trees: ruleTrees(rules.values(), href) });
  publisher.page({
    path: routes.free(SITE_FILES.ruleIndex),
    title: strings['rule-index'],
    scripts: ['rule-index'],
    view,
  });
}
