/** A site as it was in a git commit. */
import { error, messageOf, notice, type Report, startOf } from '../system/diagnostics/diagnostic.ts';
import type { Permitted } from '../system/disk/boundary.ts';
import { findInRevision, noticingUnreadable } from '../system/disk/revision-files.ts';
import type { Commit, Repository } from '../system/git/repository.ts';
import type { Site } from './model.ts';
import { readSite } from './site.ts';

/**
 * The site at `folder` (a path in the work tree) as it was in `commit`, or nothing if the folder did not exist. Its
 * files can be read until the repository is closed. No plugin or MDX of the revision runs, whatever its settings say,
 * and nothing outside its tree is read. `trusted` keeps the scripts in its HTML, and does nothing else.
 */
export function readSiteAt(
  repository: Repository,
  folder: Permitted,
  commit: Commit,
  report: Report,
  { trusted = false }: { trusted?: boolean } = {},
): Site | undefined {
  const root = repository.pathAt(commit.id, folder);
  const unreadable = new Set<string>();
  const reportOnce: Report = (diagnostic) => {
    if (diagnostic.code === 'unreadable-file') {
      if (unreadable.has(diagnostic.file)) return;
      unreadable.add(diagnostic.file);
    }
    report(diagnostic);
  };
  const site = noticingUnreadable(
    (file, cause) => reportOnce(error('unreadable-file', startOf(file), `this cannot be read: ${messageOf(cause)}`)),
    () => (root && findInRevision(root).entry?.kind === 'folder' ? readSite([root], false, reportOnce) : undefined),
  );
  if (!site) return undefined;
  const plugins = new Map(site.sources.flatMap((source) => source.plugins.map((each) => [each.module, each.place])));
  for (const [module, place] of plugins)
    report(notice('untrusted-plugin', place, `\`${module}\` is left out, because no code of a git revision is run`));
  return { ...site, trusted, sources: site.sources.map((source) => ({ ...source, plugins: [] })) };
}
