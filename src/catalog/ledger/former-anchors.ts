/** Keeps the anchors of recorded ids: beside the rule that each is now, or as a signpost on the page that it left. */

import { append, listsOf } from '../../shared/collections.ts';
import { ruleAnchor } from '../../shared/urls.ts';
import type { Place } from '../../system/diagnostics/diagnostic.ts';
import type { Ids, Part, Rule, Signpost } from '../model.ts';
import { destinationOfId, fateOf } from './former-ids.ts';

export function collectAliases(catalog: Ids): Part<'aliasesOf'> {
  const aliases = new Map<Rule, string[]>();
  for (const id of catalog.formerIds.keys()) {
    const rule = fateOf(catalog, id)?.rule;
    if (rule && !rule.page.compiled.anchors.includes(ruleAnchor(id))) append(aliases, rule, id);
  }
  return { aliasesOf: listsOf(aliases) };
}

export function postFormerIds(
  catalog: Ids & Part<'ledgers' | 'pages' | 'files' | 'anchorsOf'>,
): Part<'signposts' | 'origins'> {
  const signposts = new Map<string, Signpost[]>();
  const origins = new Map<string, () => Place>();
  const posted = new Set<string>();
  for (const ledger of catalog.ledgers) {
    for (const { id, page: last, formerPages = [] } of ledger.lock.entries.values()) {
      const [anchor, to] = [ruleAnchor(id), destinationOfId(catalog, id)];
      for (const path of [last, ...formerPages].map((address) => ledger.mount + address)) {
        const page = catalog.pages.get(path);
        const isThere = page !== undefined && catalog.anchorsOf(page).has(anchor);
        if (!to || isThere || catalog.files.has(path) || posted.has(`${path}#${id}`)) continue;
        posted.add(`${path}#${id}`);
        if (!origins.has(path)) origins.set(path, () => ledger.placeOf(id));
        append(signposts, path, { anchor, label: id, to, isRule: true });
      }
    }
  }
  return { signposts, origins };
}
