/** Where each page, heading and rule of an older site is in a newer one. */
import { ruleAnchor, type Target } from '../../shared/urls.ts';
import type { Part } from '../model.ts';
import { targetOfRule } from '../rules/rules.ts';
import { addressOfTarget, fateOfAddress, targetOfAddress } from './addresses.ts';
import { diffRules } from './diff.ts';
import { snapshotsOf } from './ledger.ts';
import { emptyLock } from './lock.ts';
import { sectionsOf } from './sections.ts';
import { recordOf, settleLost, vocabularyOf } from './update-addresses.ts';

/** By the older address. What the newer site's locks say wins over a guess, and what is gone has no entry. */
export function traceAddresses(
  older: Part<'pages' | 'rules'>,
  newer: Part<'pages' | 'rules' | 'ledgers'>,
): Map<string, Target> {
  const entries = new Map(newer.ledgers.flatMap(({ lock }) => [...lock.entries]));
  const diff = diffRules(snapshotsOf(older.rules.values()), snapshotsOf(newer.rules.values()), {
    ...emptyLock(),
    entries,
  });
  const renamed = new Map(diff.renamed.map(({ from, to }) => [from, to]));
  const heirOf = (id: string): string => renamed.get(id) ?? id;

  const [before, after] = [sectionsOf(older.pages.values()), sectionsOf(newer.pages.values())];
  const today = new Set(after.map(({ address }) => address));
  const vocabulary = vocabularyOf(before);
  const recorded = new Map(before.map((section) => [section.address, recordOf(section, vocabulary)]));
  const guesses = new Map(settleLost(recorded, after, heirOf).map(({ address, movedTo }) => [address, movedTo]));
  const follow = (address: string): string | undefined => {
    if (today.has(address)) return address;
    for (const { lock, mount } of newer.ledgers) {
      const own = address.slice(mount.length);
      const { movedTo, gone } = (address.startsWith(mount) && lock.addresses.get(own)) || {};
      if (!movedTo && !gone) continue;
      const fate = fateOfAddress(lock.addresses, own, (each) => today.has(mount + each));
      return fate.gone || !fate.address ? undefined : mount + fate.address;
    }
    return guesses.get(address);
  };

  const traced = new Map<string, Target>();
  for (const { address } of before) {
    const now = follow(address);
    if (now) traced.set(address, targetOfAddress(now));
  }
  for (const { id, page } of older.rules.values()) {
    const heir = newer.rules.get(heirOf(id));
    if (heir) traced.set(addressOfTarget({ path: page.path, fragment: ruleAnchor(id) }), targetOfRule(heir));
  }
  return traced;
}
