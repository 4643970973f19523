/** Finds a site's locks, and ties each to the part of the site that it records. */

import path from 'node:path';
import type { Site } from '../../sources/model.ts';
import { fileOfSetting, pathOfSetting } from '../../sources/setting-paths.ts';
import type { Cache } from '../../system/cache.ts';
import type { Report } from '../../system/diagnostics/diagnostic.ts';
import { displayPath, shellWord } from '../../system/diagnostics/format.ts';
import type { Permitted } from '../../system/disk/boundary.ts';
import type { Ledger, Part, Rule } from '../model.ts';
import { hashOfText, LOCK_FILE, type Lock, type Snapshot } from './lock.ts';
import { readLock } from './lock-file.ts';

/** The rules below `mount`, in the terms of a lock. */
export function snapshotsOf(rules: Iterable<Rule>, mount = ''): Snapshot[] {
  return [...rules]
    .filter(({ page }) => page.path.startsWith(mount))
    .map(({ id, page, text }, index, all) => ({
      id,
      page: page.path.slice(mount.length),
      after: all[index - 1]?.page === page ? all[index - 1]?.id : undefined,
      hash: hashOfText(text),
      text,
    }));
}

export const lockPathOf = ({ folder, settings }: Site): string => path.resolve(folder, settings.lock ?? LOCK_FILE);

/** The site's own lock, which may not exist yet. */
export const lockOfSite = (site: Site, report: Report): Permitted | undefined =>
  pathOfSetting(site, 'lock', site.settings.lock ?? LOCK_FILE, report);

export function lockCommand(folder: string, file: string, usual: string): string {
  const flag = path.resolve(file) === usual ? '' : ` --lock ${shellWord(displayPath(path.resolve(file)))}`;
  return `rulepress lock ${shellWord(displayPath(folder))}${flag}`;
}

/** A lock made from one source also serves a site of several: it belongs where most of its pages are. */
function ownerOf({ site, pages }: Part<'site' | 'pages'>, lock: Lock): { mount: string; folder: string } {
  const recorded = [...lock.entries.values().map(({ page }) => page), ...lock.addresses.keys()];
  const mounted = site.sources.filter(({ mount }) => mount);
  const owners = site.settingsFile || mounted.length === 0 ? [{ mount: '', folder: site.folder }, ...mounted] : mounted;
  const found = owners.map(({ mount }) => recorded.filter((page) => pages.has(mount + page)).length);
  return owners[found.indexOf(Math.max(...found))] ?? { mount: '', folder: site.folder };
}

/** The lock that the call names; else the site's own, and that of each source. */
export function readLedgers(
  catalog: Part<'site' | 'pages'>,
  named: Permitted | undefined,
  report: Report,
  cache?: Cache,
): Ledger[] {
  const { site } = catalog;
  const open = (file: Permitted, owner?: { mount: string; folder: string }): Ledger[] => {
    const read = readLock(file, report, cache);
    if (!read) return [];
    const { mount, folder } = owner ?? ownerOf(catalog, read.lock);
    const command = lockCommand(folder, file, mount ? path.join(folder, LOCK_FILE) : lockPathOf(site));
    return [
      {
        lock: read.lock,
        mount,
        command,
        placeOf: (id) => ({ ...read.file.placeOfLine(read.lineOf.get(id) ?? 1), excerpt: undefined }),
      },
    ];
  };
  if (named) return open(named);

  const hasOwn = site.settingsFile !== undefined || site.sources.length === 1;
  const own = site.settings.lock
    ? fileOfSetting(site, 'lock', site.settings.lock, report)
    : hasOwn && site.boundary.usual(site.folder, LOCK_FILE, report);
  const ledgers = own ? open(own) : [];
  for (const source of site.sources) {
    const file = source.mount && source.boundary.usual(source.folder, LOCK_FILE, report);
    if (file && file !== own) ledgers.push(...open(file, source));
  }
  return ledgers;
}
