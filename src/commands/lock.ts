import { gather } from '../catalog/catalog.ts';
import { mergeHistory } from '../catalog/history/merge.ts';
import { walkHistory } from '../catalog/history/walk.ts';
import { reusedId } from '../catalog/ledger/former-ids.ts';
import { lockCommand, lockOfSite, lockPathOf, snapshotsOf } from '../catalog/ledger/ledger.ts';
import type { Lock } from '../catalog/ledger/lock.ts';
import { emptyLock } from '../catalog/ledger/lock.ts';
import { formatLock, readLock } from '../catalog/ledger/lock-file.ts';
import { lostId } from '../catalog/ledger/lost-ids.ts';
import { sectionsOf } from '../catalog/ledger/sections.ts';
import type { Decisions, Update } from '../catalog/ledger/update.ts';
import { advanceLock } from '../catalog/ledger/update.ts';
import type { ReadOptions } from '../publish/options.ts';
import { loadSite } from '../sources/load.ts';
import { pageCount } from '../sources/model.ts';
import { Cache } from '../system/cache.ts';
import type { Outcome } from '../system/diagnostics/collector.ts';
import { Diagnostics } from '../system/diagnostics/collector.ts';
import { startOf } from '../system/diagnostics/diagnostic.ts';
import { ownPath } from '../system/disk/boundary.ts';
import { statOf } from '../system/disk/paths.ts';
import { writeAtomically } from '../system/disk/write.ts';
import { pageTicker } from '../system/progress.ts';

export interface LockOptions extends ReadOptions {
  lock?: string;
  decisions: Decisions;
  /** First add what git's history shows. */
  fromGit?: boolean;
  /** A glob: these tags are releases. */
  tags?: string;
}

export interface LockResult extends Outcome {
  file: string;
  rules: number;
  added: number;
  written: boolean;
  update?: Update;
  /** How many commits were new to the lock, with `fromGit`. */
  commits?: number;
}

export async function lock(options: LockOptions): Promise<LockResult> {
  const diagnostics = new Diagnostics();
  const report = diagnostics.reportErrors;
  const cache = new Cache({ disk: options.cache ?? true });
  const site = await loadSite(options, report);
  const { rules, pages } = await gather(site, {
    cache,
    report,
    onPage: pageTicker('reading', pageCount(site), options.onProgress),
  });
  cache.save();
  const file = options.lock ? ownPath(options.lock) : lockOfSite(site, report);
  const stored = file && statOf(file) ? readLock(file, report) : undefined;
  if (diagnostics.failed || !file)
    return { ...diagnostics.outcome(), file: file ?? lockPathOf(site), rules: rules.size, added: 0, written: false };

  const previous: Lock = stored?.lock ?? emptyLock();
  const { tags, onProgress } = options;
  const { found, commits } = options.fromGit
    ? await walkHistory(site, previous, { tags, onProgress, report: diagnostics.report })
    : {};
  const own = structuredClone(previous);
  const update = advanceLock(
    found ? mergeHistory(own, found, (id) => rules.has(id)) : own,
    { rules: snapshotsOf(rules.values()), sections: sectionsOf(pages.values()) },
    options.decisions,
  );
  const command = lockCommand(site.folder, file, lockPathOf(site));
  for (const [id, match] of update.unsettled)
    report(lostId(id, match, command, { ...startOf(file), line: stored?.lineOf.get(id) ?? 1 }));
  for (const entry of update.reused) {
    const rule = rules.get(entry.id);
    if (rule) diagnostics.report(reusedId(rule, entry));
  }

  const text = formatLock(update.lock);
  const written = text !== stored?.file.text;
  if (written) writeAtomically(file, text);
  const heirs = new Set(update.renamed.values());
  const added = [...update.lock.entries.keys()].filter((id) => !previous.entries.has(id) && !heirs.has(id)).length;
  return { ...diagnostics.outcome(), file, rules: rules.size, added, written, update, commits };
}
