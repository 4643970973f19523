/** Makes a lock of git's history, commit by commit, for merging into the site's own. */
import { setImmediate } from 'node:timers/promises';
import { count } from '../../shared/text.ts';
import type { Site } from '../../sources/model.ts';
import { notice, type Report, startOf } from '../../system/diagnostics/diagnostic.ts';
import { isWithin } from '../../system/disk/paths.ts';
import { type Commit, Repository, type Tag } from '../../system/git/repository.ts';
import type { Progress } from '../../system/progress.ts';
import { emptyLock, hashOfText, type Lock } from '../ledger/lock.ts';
import { advanceLock, type SiteState } from '../ledger/update.ts';
import { Revisions } from './revisions.ts';

export interface WalkOptions {
  /** The tags that are releases. */
  tags?: string;
  report: Report;
  onProgress?: (progress: Progress) => void;
}

export interface Walked {
  /** Missing if there was nothing new to read. */
  found?: Lock;
  commits: number;
}

/** A rule that a slip took out, and that is back before a release or with its very text, was never retired. */
function revive({ entries }: Lock, { rules }: SiteState): void {
  for (const { id, hash } of rules) {
    const entry = entries.get(id);
    const was = entry?.retired && hashOfText(entry.text ?? '');
    if (entry?.retired && (entry.retired.release === undefined || was === hash))
      entries.set(id, { ...entry, retired: undefined, hash: was });
  }
}

async function releaseTags(
  repository: Repository,
  commits: Commit[],
  site: Site,
  { tags: glob, report }: WalkOptions,
): Promise<Tag[]> {
  if (glob === undefined) return [];
  const say = (message: string): void => report(notice('unread-history', startOf(site.folder), message));
  const ids = new Set(commits.map(({ id }) => id));
  const tags = await repository.tags(glob, (name) => say(`the tag \`${name}\` could not be read`));
  const beside = tags.filter(({ commit }) => !ids.has(commit)).map(({ name }) => name);
  if (tags.length === 0) say(`no tag matches \`${glob}\``);
  if (beside.length > 0) {
    const names = beside.slice(0, 5).join(', ') + (beside.length > 5 ? ', ...' : '');
    say(`left out ${count(beside.length, 'tag')} that the first-parent history does not reach: ${names}`);
  }
  return tags.filter(({ commit }) => ids.has(commit));
}

async function walk(repository: Repository, site: Site, own: Lock, options: WalkOptions): Promise<Walked> {
  const { report, onProgress } = options;
  const folders = [site, ...site.sources]
    .map(({ folder }) => folder)
    .filter((folder) => isWithin(repository.root, folder));
  const { commits, cutShort } = await repository.history(folders);
  if (cutShort) {
    const hint = 'in a shallow clone, run `git fetch --unshallow` and then this command again';
    report(notice('unread-history', startOf(site.folder), `the history is not whole: ${cutShort}`, hint));
  }
  const tagsAt = Map.groupBy(await releaseTags(repository, commits, site, options), ({ commit }) => commit);
  const revisions = new Revisions(repository, site);

  // The last commit that was read is read again, since what follows is compared with it. So is one with a new tag.
  const labels = new Set(own.releases.map(({ label }) => label));
  const hasNewTag = (commit: Commit): boolean =>
    (tagsAt.get(commit.id) ?? []).some(({ name }) => !labels.has(name)) && revisions.has(commit);
  const known = own.git?.first === commits[0]?.id ? commits.findIndex(({ id }) => id === own.git?.last) : -1;
  const start = known < 0 ? 0 : commits.findIndex((commit, index) => index === known || hasNewTag(commit));
  const wanted = commits.slice(start).filter(({ id, touches }, index) => index === 0 || touches || tagsAt.has(id));

  const found = emptyLock();
  const accept = { renames: new Map(), retirements: new Map(), accept: true };
  let [state, last]: [SiteState | undefined, string | undefined] = [undefined, undefined];
  for (const [index, commit] of wanted.entries()) {
    const changed = await revisions.changeAt(commit);
    if (changed) {
      revive(found, changed);
      advanceLock(found, changed, { ...accept, date: commit.date });
      [state, last] = [changed, commit.id];
    }
    for (const { name: label, date } of tagsAt.get(commit.id) ?? [])
      if (state) advanceLock(found, state, { ...accept, release: { label, date } });
    onProgress?.({ stage: 'reading history', done: index + 1, total: wanted.length, isLong: true });
    await setImmediate();
  }
  revisions.reportFaults(report);

  const isNew = last !== own.git?.last || known < 0 || found.releases.some(({ label }) => !labels.has(label));
  const git = commits[0] && last ? { first: commits[0].id, last } : undefined;
  const seen = new Set(commits.slice(0, known + 1).map(({ id }) => id));
  return {
    found: git && isNew ? { ...found, git } : undefined,
    commits: wanted.filter(({ id }) => !seen.has(id)).length,
  };
}

/** Reads the commits that `own` does not have yet. */
export async function walkHistory(site: Site, own: Lock, options: WalkOptions): Promise<Walked> {
  const repository = await Repository.open(site.folder);
  try {
    return await walk(repository, site, own, options);
  } finally {
    await repository.close();
  }
}
