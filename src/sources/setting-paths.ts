/** The files and folders that `rulepress.toml` names, each through the site's boundary. */
import path from 'node:path';
import { error, notice, type Place, type Report, startOf } from '../system/diagnostics/diagnostic.ts';
import { BOUNDARY_HINT, type Boundary, ownPath, type Permitted } from '../system/disk/boundary.ts';
import { isInRevision } from '../system/disk/mounts.ts';
import { isFile, isWithin } from '../system/disk/paths.ts';
import { findInRevision } from '../system/disk/revision-files.ts';
import type { Site } from './model.ts';
import { placeOfKey } from './toml.ts';

/** The settings of a site, or those that one of several sources brings for itself. */
export type SettingsHome = Pick<Site, 'folder' | 'settingsFile' | 'boundary' | 'trusted' | 'confined'>;

export const placeOfSetting = ({ folder, settingsFile }: SettingsHome, ...keys: PropertyKey[]): Place =>
  settingsFile ? placeOfKey(settingsFile, keys) : startOf(folder);

function refuse(place: Place, written: string, report: Report, hint = BOUNDARY_HINT): undefined {
  report(error('outside-source', place, `\`${written}\` lies outside the site`, hint));
}

/** Where the setting `key` leads, whether or not anything is there yet. */
export function pathOfSetting(home: SettingsHome, key: string, written: string, report: Report): Permitted | undefined {
  return home.boundary.admit(home.folder, written) ?? refuse(placeOfSetting(home, key), written, report);
}

export function fileOfSetting(home: SettingsHome, key: string, written: string, report: Report): Permitted | undefined {
  const { file, fault } = home.boundary.reach(home.folder, written);
  if (fault === 'outside') refuse(placeOfSetting(home, key), written, report);
  else if (fault) report(error('bad-setting', placeOfSetting(home, key), `there is no file \`${written}\``));
  return file;
}

/** A source's side file may also lie in that source's own work tree; with trust, anywhere. */
export function sideFileOfSetting(
  home: SettingsHome,
  own: Boundary,
  written: string,
  report: Report,
): Permitted | undefined {
  const file = home.trusted ? ownPath(home.folder, written) : own.admit(home.folder, written);
  return file && isFile(file) ? file : fileOfSetting(home, 'rfc-metadata', written, report);
}

/**
 * A source, or a folder of tests. These are often checkouts beside the site's, so they may be written to lie outside,
 * unless the call forbids trust. To lead there through a symlink, which a review does not show, they need trust.
 */
export function folderOfSetting(
  home: SettingsHome,
  keys: PropertyKey[],
  written: string,
  report: Report,
): Permitted | undefined {
  const { folder, boundary, trusted, confined } = home;
  const inside = boundary.admit(folder, written);
  if (isInRevision(folder) && (!inside || findInRevision(inside).inSubmodule)) {
    const message = `\`${written}\` is not part of the repository, so this revision is read without it`;
    return void report(notice('outside-source', placeOfSetting(home, ...keys), message));
  }
  if (inside) return inside;
  const isPlainlyOutside = !isWithin(boundary.root, path.resolve(folder, written));
  if (trusted || (isPlainlyOutside && !confined)) return ownPath(folder, written);
  const hint = confined
    ? 'under `--no-trusted`, only the command line can name a folder outside the work tree'
    : 'name the folder itself, and not a symlink to it, or build with `--trusted`';
  return refuse(placeOfSetting(home, ...keys), written, report, hint);
}
