import { gather } from '../catalog/catalog.ts';
import { diffRules, type RuleDiff } from '../catalog/ledger/diff.ts';
import { lockOfSite, snapshotsOf } from '../catalog/ledger/ledger.ts';
import { type Lock, liveRules, type Snapshot } from '../catalog/ledger/lock.ts';
import { readLock } from '../catalog/ledger/lock-file.ts';
import type { ReadOptions } from '../publish/options.ts';
import { readSite } from '../sources/site.ts';
import { Cache } from '../system/cache.ts';
import type { Outcome } from '../system/diagnostics/collector.ts';
import { Diagnostics } from '../system/diagnostics/collector.ts';
import type { Report } from '../system/diagnostics/diagnostic.ts';
import { ownPath } from '../system/disk/boundary.ts';
import { isFile } from '../system/disk/paths.ts';

interface Side {
  rules: Snapshot[];
  lock?: Lock;
}

async function readSide(argument: string, options: ReadOptions, report: Report): Promise<Side> {
  if (isFile(argument) && !argument.endsWith('.toml')) {
    const lock = readLock(ownPath(argument), report)?.lock;
    return { rules: lock ? liveRules(lock) : [], lock };
  }
  const cache = new Cache({ disk: options.cache ?? true });
  const site = readSite([argument], options.trusted, report);
  const { rules } = await gather(site, { cache, report });
  cache.save();
  const file = lockOfSite(site, report);
  return { rules: snapshotsOf(rules.values()), lock: file && isFile(file) ? readLock(file, report)?.lock : undefined };
}

/** Each side is a source folder or a lock file. */
export async function diff(older: string, newer: string, options: ReadOptions): Promise<Outcome & { diff: RuleDiff }> {
  const diagnostics = new Diagnostics();
  const before = await readSide(older, options, diagnostics.reportErrors);
  const after = await readSide(newer, options, diagnostics.reportErrors);
  return { ...diagnostics.outcome(), diff: diffRules(before.rules, after.rules, after.lock) };
}
