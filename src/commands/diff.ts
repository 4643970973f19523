import { gather } from '../catalog/catalog.ts';
import { diffRules, type RuleDiff } from '../catalog/ledger/diff.ts';
import { lockOfSite, snapshotsOf } from '../catalog/ledger/ledger.ts';
import { type Lock, liveRules, type Snapshot } from '../catalog/ledger/lock.ts';
import { readLock } from '../catalog/ledger/lock-file.ts';
import type { ReadOptions } from '../publish/options.ts';
import { loadSite } from '../sources/load.ts';
import type { Site } from '../sources/model.ts';
import { readSiteAt } from '../sources/revision.ts';
import { Cache } from '../system/cache.ts';
import type { Outcome } from '../system/diagnostics/collector.ts';
import { Diagnostics } from '../system/diagnostics/collector.ts';
import { type Report, UsageError } from '../system/diagnostics/diagnostic.ts';
import { displayPath } from '../system/diagnostics/format.ts';
import { ownPath, type Permitted } from '../system/disk/boundary.ts';
import { isFile, statOf } from '../system/disk/paths.ts';
import { findInRevision } from '../system/disk/revision-files.ts';
import { type Revision, withRevision } from './revision-argument.ts';

interface Side {
  rules: Snapshot[];
  lock?: Lock;
}

function sideOfLock(file: Permitted, report: Report): Side {
  const lock = readLock(file, report)?.lock;
  return { rules: lock ? liveRules(lock) : [], lock };
}

async function sideOfSite(site: Site, options: ReadOptions, report: Report): Promise<Side> {
  const cache = new Cache({ disk: options.cache ?? true });
  const { rules } = await gather(site, { cache, report });
  cache.save();
  const file = lockOfSite(site, report);
  return { rules: snapshotsOf(rules.values()), lock: file && isFile(file) ? readLock(file, report)?.lock : undefined };
}

/** The notices that say why a revision can have other rules than its checkout. */
const LEFT_OUT = new Set(['outside-source', 'untrusted-plugin']);

async function sideOfRevision(revision: Revision, options: ReadOptions, diagnostics: Diagnostics): Promise<Side> {
  const { repository, commit, inWorkTree, file } = revision;
  if (file && isFile(file)) return sideOfLock(file, diagnostics.reportErrors);
  // Nobody can mend a commit, so its errors only warn that the comparison may lack rules.
  const report: Report = (diagnostic) => {
    if (diagnostic.severity === 'error') diagnostics.report({ ...diagnostic, severity: 'warning' });
    else if (LEFT_OUT.has(diagnostic.code)) diagnostics.report(diagnostic);
  };
  const site = readSiteAt(repository, inWorkTree, commit, report);
  // The same HTML is kept as in a checkout, so that a rule has the same text. Still no code runs.
  if (site) return sideOfSite({ ...site, trusted: options.trusted ?? site.settings.trusted ?? false }, options, report);
  if (file && findInRevision(file).unreadable) return { rules: [] };
  throw new UsageError(`commit ${commit.id.slice(0, 7)} has no source or lock \`${displayPath(inWorkTree)}\``);
}

async function readSide(
  argument: string,
  other: string,
  options: ReadOptions,
  diagnostics: Diagnostics,
): Promise<Side> {
  const report = diagnostics.reportErrors;
  if (!statOf(argument)) return withRevision(argument, other, (found) => sideOfRevision(found, options, diagnostics));
  if (isFile(argument) && !argument.endsWith('.toml')) return sideOfLock(ownPath(argument), report);
  return sideOfSite(await loadSite({ ...options, sources: [argument] }, report), options, report);
}

/** Each side is a source folder or a lock file, else a git revision. */
export async function diff(older: string, newer: string, options: ReadOptions): Promise<Outcome & { diff: RuleDiff }> {
  const diagnostics = new Diagnostics();
  const before = await readSide(older, newer, options, diagnostics);
  const after = await readSide(newer, older, options, diagnostics);
  return { ...diagnostics.outcome(), diff: diffRules(before.rules, after.rules, after.lock) };
}
