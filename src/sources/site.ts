/** The first stage: from the folders named in a call to a site of sources. */

import path from 'node:path';
import { ASSETS } from '../shared/urls.ts';
import { error, type Report, UsageError } from '../system/diagnostics/diagnostic.ts';
import type { Permitted } from '../system/disk/boundary.ts';
import { Boundary, ownPath, resolved } from '../system/disk/boundary.ts';
import { isFile, isFolder, isWithin } from '../system/disk/paths.ts';
import { readDocument } from './document.ts';
import { excludedBy, shareExclusions } from './exclusions.ts';
import { highlightingOf } from './highlighting.ts';
import { addLinkedPages } from './linked-pages.ts';
import type { Site, Source } from './model.ts';
import { sourceOptions } from './options.ts';
import { namedPlugins } from './plugins.ts';
import type { SettingsHome } from './setting-paths.ts';
import { fileOfSetting, folderOfSetting, placeOfSetting } from './setting-paths.ts';
import { readSettings, SETTINGS_FILE, type SiteSettings } from './settings.ts';
import { readSource, type SourceRequest } from './source.ts';
import { placeOfKey } from './toml.ts';

/** The real folder that an argument names. A source's `rulepress.toml` or `book.toml` stands for its folder. */
export function sourceFolder(argument: string): Permitted {
  const folder = isFile(argument) && /(?:rulepress|book)\.toml$/.test(argument) ? path.dirname(argument) : argument;
  if (isFolder(folder)) return resolved(ownPath(folder));
  throw new UsageError(
    isFile(folder) ? `\`${argument}\` is a file, and a source is a folder` : `there is no folder \`${argument}\``,
  );
}

function listedRequests(home: SettingsHome, settings: SiteSettings, report: Report): SourceRequest[] {
  const { folder } = home;
  const entries = settings.sources ?? [{ path: '.' }];
  const taken = new Set([ASSETS, 'r']);
  return entries.flatMap((entry, index) => {
    const place = placeOfSetting(home, 'sources', index);
    const named = folderOfSetting(home, ['sources', index], entry.path, report);
    if (!named) return [];
    const source = resolved(named);
    const name = entry.name ?? path.basename(named);
    const atRoot = source === folder && entries.length === 1 && !entry.name;
    if (!isFolder(source)) report(error('bad-setting', place, `there is no source folder \`${entry.path}\``));
    else if (taken.has(name) && !atRoot) {
      report(error('bad-setting', place, `the name \`${name}\` is taken`, 'give this source another `name`'));
    } else {
      taken.add(name);
      const own = atRoot ? { title: settings.title, description: settings.description, ...entry } : entry;
      const boundary = Boundary.around(source, isWithin(folder, source) ? folder : source);
      return [{ folder: source, boundary, name, mount: atRoot ? '' : `${name}/`, settings, entry: own, home }];
    }
    return [];
  });
}

/** Among several sources, one may bring a `rulepress.toml` for itself, but not a list of further sources. */
function namedRequests(folders: Permitted[], site: SettingsHome, report: Report): SourceRequest[] {
  const names = folders.map((folder) => path.basename(folder));
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated)
    throw new UsageError(
      `two sources are named \`${repeated}\`; list them in a ${SETTINGS_FILE}, each with a \`name\``,
    );
  return folders.map((folder) => {
    const [name, boundary] = [path.basename(folder), Boundary.around(folder)];
    const own = boundary.usual(folder, SETTINGS_FILE, report);
    const { settings = {}, file } = (own && readSettings(own, report)) || {};
    if (settings.sources) throw new UsageError(`\`${name}\` is a whole site, so it must be the only source`);
    const entry = { path: '.', title: settings.title, description: settings.description };
    const home = { ...site, folder, boundary, settingsFile: file };
    return { folder, boundary, name, mount: folders.length > 1 ? `${name}/` : '', settings, entry, home };
  });
}

function homeSource(site: Site, written: string, report: Report): Source[] {
  const { folder, boundary, title, settings } = site;
  const file = fileOfSetting(site, 'home', written, report);
  const document = file && readDocument({ role: 'home', address: 'index.html', file }, boundary, report);
  if (!document) return [];
  const options = sourceOptions({}, settings);
  const excludes = excludedBy(settings.exclude, folder);
  const contents = {
    excludes,
    plugins: namedPlugins(settings, site),
    highlighting: highlightingOf(settings, site, report),
    nav: [],
    documents: [document],
    assets: new Map(),
  };
  return [
    { kind: 'folder', name: '', mount: '', folder, contentFolder: folder, boundary, title, options, ...contents },
  ];
}

/** "The Rust Reference" and "The Rust RFC Book" make a site called "Rust". */
function sharedTitle(sources: Source[]): string {
  const [first = [], ...others] = sources.map(({ title }) => title.split(' '));
  if (others.length === 0) return first.join(' ');
  const length = first.findIndex((word, index) => others.some((words) => words[index] !== word));
  return (
    first
      .slice(0, length < 0 ? undefined : length)
      .join(' ')
      .replace(/^(?:The|An?)(?: |$)/, '') || 'Documentation'
  );
}

interface SitePlan {
  home: SettingsHome;
  settings: SiteSettings;
  requests: SourceRequest[];
}

export function planSite(named: readonly string[], trusted: boolean | undefined, report: Report): SitePlan {
  const folders = (named.length > 0 ? named : ['.']).map(sourceFolder);
  const [folder = sourceFolder('.')] = folders;
  const boundary = Boundary.around(folder);
  const configured = folders.length === 1 ? boundary.usual(folder, SETTINGS_FILE, report) : undefined;
  const { settings = {}, file } = (configured && readSettings(configured, report)) || {};
  const home: SettingsHome = {
    folder,
    boundary,
    settingsFile: file,
    trusted: trusted ?? settings.trusted ?? false,
    confined: trusted === false,
  };

  let requests: SourceRequest[] = [];
  if (file) requests = listedRequests(home, settings, report);
  else if (!configured) requests = namedRequests(folders, home, report);
  if (file && settings.sources?.length === 0)
    report(error('empty-source', placeOfKey(file, ['sources']), 'this site has no sources'));
  return { home, settings, requests };
}

export function assembleSite({ home, settings }: SitePlan, sources: Source[], report: Report): Site {
  const site: Site = {
    ...home,
    title: settings.title || sharedTitle(sources),
    description: settings.description ?? (sources.length === 1 ? sources[0]?.description : undefined),
    settings,
    sources,
  };
  if (settings.home && sources.every(({ mount }) => mount)) sources.unshift(...homeSource(site, settings.home, report));
  shareExclusions(sources);
  addLinkedPages(sources, report);
  return site;
}

export function readSite(named: readonly string[], trusted: boolean | undefined, report: Report): Site {
  const plan = planSite(named, trusted, report);
  const sources = plan.requests.flatMap((request) => readSource(request, report) ?? []);
  return assembleSite(plan, sources, report);
}
