import { gather } from '../catalog/catalog.ts';
import { startOf } from '../diagnostics/diagnostic.ts';
import { ownPath } from '../files/boundary.ts';
import { Cache } from '../files/cache.ts';
import { statOf } from '../files/paths.ts';
import { writeAtomically } from '../files/write.ts';
import { reusedId } from '../ledger/former-ids.ts';
import { lockCommand, lockOfSite, lockPathOf, snapshotsOf } from '../ledger/ledger.ts';
import type { Lock } from '../ledger/lock.ts';
import { formatLock, readLock } from '../ledger/lock-file.ts';
import { lostId } from '../ledger/lost-ids.ts';
import { type Decisions, type Update, updateLock } from '../ledger/update.ts';
import { readSite } from '../sources/site.ts';
import { Diagnostics, type Outcome, pageCount, pageTicker, type ReadOptions } from './options.ts';

export interface LockOptions extends ReadOptions {
  lock?: string;
  decisions: Decisions;
}

export interface LockResult extends Outcome {
  file: string;
  rules: number;
  added: number;
  written: boolean;
  update?: Update;
}

export async function lock(options: LockOptions): Promise<LockResult> {
  const diagnostics = new Diagnostics();
  const report = diagnostics.reportErrors;
  const cache = new Cache({ disk: options.cache ?? true });
  const site = readSite(options.sources ?? [], options.trusted, report);
  const { rules } = await gather(site, {
    cache,
    report,
    onPage: pageTicker('reading', pageCount(site), options.onProgress),
  });
  cache.save();
  const file = options.lock ? ownPath(options.lock) : lockOfSite(site, report);
  const stored = file && statOf(file) ? readLock(file, report) : undefined;
  if (diagnostics.failed || !file)
    return { ...diagnostics.outcome(), file: file ?? lockPathOf(site), rules: rules.size, added: 0, written: false };

  const previous: Lock = stored?.lock ?? { releases: [], entries: new Map() };
  const update = updateLock(previous, snapshotsOf(rules.values()), options.decisions);
  const command = lockCommand(site.folder, file, lockPathOf(site));
  for (const [id, match] of update.unsettled)
    report(lostId(id, match, command, { ...startOf(file), line: stored?.lineOf.get(id) ?? 1 }));
  for (const entry of update.reused) {
    const rule = rules.get(entry.id);
    if (rule) diagnostics.report(reusedId(rule, entry));
  }

  const text = formatLock(update.lock);
  const written = !stored || text !== formatLock(previous);
  if (written) writeAtomically(file, text);
  const heirs = new Set(update.renamed.values());
  const added = [...update.lock.entries.keys()].filter((id) => !previous.entries.has(id) && !heirs.has(id)).length;
  return { ...diagnostics.outcome(), file, rules: rules.size, added, written, update };
}
