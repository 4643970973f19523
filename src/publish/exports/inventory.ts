import { deflateSync } from 'node:zlib';
import { destinationOfId } from '../../catalog/ledger/former-ids.ts';
import type { Catalog } from '../../catalog/model.ts';
import { targetOfProduction } from '../../catalog/rules/grammar.ts';
import { oneLine } from '../../shared/text.ts';
import { type Target, urlFromRoot } from '../../shared/urls.ts';

/** Sphinx's `objects.inv`, version 2: rules as labels, former ids too, and productions as tokens. */
export function inventory(catalog: Catalog): Buffer {
  // A final `$` in an address would stand for the name.
  const line = (name: string, role: string, target: Target): string =>
    `${name} ${role} -1 ${urlFromRoot(target).replace(/\$$/, '%24')} ${name}\n`;
  const lines: string[] = [];
  for (const id of [...catalog.rules.keys(), ...catalog.formerIds.keys()]) {
    const target = destinationOfId(catalog, id);
    if (!target) continue;
    lines.push(line(id, 'std:label', target));
    // Sphinx lowers a label before it looks it up.
    const lower = id.toLowerCase();
    if (lower !== id && !destinationOfId(catalog, lower)) lines.push(line(lower, 'std:label', target));
  }
  for (const grammar of catalog.grammars.values()) {
    for (const [name, entry] of grammar) lines.push(line(name, 'std:token', targetOfProduction(entry)));
  }
  const release = catalog.ledgers[0]?.lock.releases.at(-1)?.label ?? '';
  const header = [
    '# Sphinx inventory version 2',
    `# Project: ${oneLine(catalog.site.title)}`,
    `# Version: ${oneLine(release)}`,
    '# The remainder of this file is compressed using zlib.\n',
  ];
  return Buffer.concat([Buffer.from(header.join('\n')), deflateSync(lines.join(''))]);
}
