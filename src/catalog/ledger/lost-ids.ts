import { type Diagnostic, error, type Place, type Report } from '../../system/diagnostics/diagnostic.ts';
import { shellWord } from '../../system/diagnostics/format.ts';
import type { Ledger, Part } from '../model.ts';
import { snapshotsOf } from './ledger.ts';
import { isLive, liveRules } from './lock.ts';
import { type Match, matchRules } from './match.ts';

/** The error for a published id that no rule has, with the command that settles it. */
export function lostId(id: string, match: Match | undefined, command: string, place: Place): Diagnostic {
  const retire = `${command} --retire ${shellWord(id)}`;
  const rename = `${command} --rename ${shellWord(`${id}=${match?.to}`)}`;
  const hints = {
    certain: `it is now \`${match?.to}\`, with the same text; run\n${rename}`,
    confident: `it is probably \`${match?.to}\` now; if so, run\n${rename}\nor else\n${retire}`,
    possible: `it may be \`${match?.to}\` now; if so, run\n${rename}\nor else\n${retire}`,
  };
  const hint = match ? hints[match.confidence] : `no new rule is like it; run\n${retire}`;
  return { ...error('lost-rule', place, `the published rule \`${id}\` is gone`, hint), hasOwnLines: true };
}

export function reportLostIds({ rules }: Part<'rules'>, ledger: Ledger, report: Report): void {
  const lost = [...ledger.lock.entries.values()].filter((entry) => isLive(entry) && !rules.has(entry.id));
  if (lost.length === 0) return;
  const matches = matchRules(liveRules(ledger.lock), snapshotsOf(rules.values(), ledger.mount));
  for (const { id } of lost) report(lostId(id, matches.get(id), ledger.command, ledger.placeOf(id)));
}
