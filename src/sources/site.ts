/** The first stage: from the folders named in a call to a site of sources. */
import path from 'node:path';
import { error, type Report, UsageError } from '../diagnostics/diagnostic.ts';
import type { TextFile } from '../diagnostics/text-file.ts';
import { BOUNDARY_HINT, boundaryOf, isWithin, reach, realPath, usualFile } from '../files/boundary.ts';
import { isFile, isFolder } from '../files/read.ts';
import { ASSETS } from '../shared/urls.ts';
import { readDocument } from './document.ts';
import type { Site, Source } from './model.ts';
import { sourceOptions } from './options.ts';
import { readSettings, SETTINGS_FILE, type SiteSettings } from './settings.ts';
import { readSource, type SourceRequest } from './source.ts';
import { placeOfKey } from './toml.ts';

/** The real folder that an argument names. A source's `rulepress.toml` or `book.toml` stands for its folder. */
export function sourceFolder(argument: string): string {
  const folder = isFile(argument) && /(?:rulepress|book)\.toml$/.test(argument) ? path.dirname(argument) : argument;
  if (isFolder(folder)) return realPath(folder);
  throw new UsageError(
    isFile(folder) ? `\`${argument}\` is a file, and a source is a folder` : `there is no folder \`${argument}\``,
  );
}

/** A file that `rulepress.toml` names under `key`. */
export function fileOfSetting(
  site: Pick<Site, 'folder' | 'settingsFile'>,
  key: string,
  written: string,
  report: Report,
): string | undefined {
  const { file, fault } = reach(boundaryOf(site.folder), site.folder, written);
  if (!fault || !site.settingsFile) return file;
  const place = placeOfKey(site.settingsFile, [key]);
  if (fault === 'outside')
    report(error('outside-source', place, `\`${written}\` lies outside the site`, BOUNDARY_HINT));
  else report(error('bad-setting', place, `there is no file \`${written}\``));
  return undefined;
}

function listedRequests(folder: string, settings: SiteSettings, file: TextFile, report: Report): SourceRequest[] {
  const entries = settings.sources ?? [{ path: '.' }];
  const taken = new Set([ASSETS, 'r']);
  return entries.flatMap((entry, index) => {
    const place = placeOfKey(file, ['sources', index]);
    const source = realPath(path.resolve(folder, entry.path));
    const name = entry.name ?? path.basename(path.resolve(folder, entry.path));
    const atRoot = source === folder && entries.length === 1 && !entry.name;
    if (!isFolder(source)) report(error('bad-setting', place, `there is no source folder \`${entry.path}\``));
    else if (taken.has(name) && !atRoot) {
      report(error('bad-setting', place, `the name \`${name}\` is taken`, 'give this source another `name`'));
    } else {
      taken.add(name);
      const own = atRoot ? { title: settings.title, description: settings.description, ...entry } : entry;
      const within = isWithin(folder, source) ? folder : undefined;
      return [
        { folder: source, name, mount: atRoot ? '' : `${name}/`, settings, entry: own, siteFolder: folder, within },
      ];
    }
    return [];
  });
}

function namedRequests(folders: string[]): SourceRequest[] {
  const names = folders.map((folder) => path.basename(folder));
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated)
    throw new UsageError(
      `two sources are named \`${repeated}\`; list them in a ${SETTINGS_FILE}, each with a \`name\``,
    );
  return folders.map((folder, index) => {
    const name = names[index] ?? '';
    return { folder, name, mount: folders.length > 1 ? `${name}/` : '', settings: {}, siteFolder: folder };
  });
}

/** Among several sources, one may bring a `rulepress.toml` for itself, but not a list of further sources. */
function withOwnSettings(request: SourceRequest, report: Report): SourceRequest {
  const file = usualFile(request.folder, SETTINGS_FILE, report);
  const settings = file && readSettings(file, report)?.settings;
  if (!settings) return request;
  if (settings.sources) throw new UsageError(`\`${request.name}\` is a whole site, so it must be the only source`);
  return { ...request, settings, entry: { path: '.', title: settings.title, description: settings.description } };
}

function homeSource(site: Site, written: string, report: Report): Source[] {
  const { folder, title, settings } = site;
  const file = fileOfSetting(site, 'home', written, report);
  const boundary = boundaryOf(folder);
  const document = file && readDocument({ role: 'home', address: 'index.html', file }, boundary, report);
  if (!document) return [];
  const options = sourceOptions({}, settings, folder);
  const contents = { nav: [], documents: [document], assets: new Map() };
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

export function readSite(named: readonly string[], trusted: boolean | undefined, report: Report): Site {
  const folders = (named.length > 0 ? named : ['.']).map(sourceFolder);
  const [folder = '.'] = folders;
  const configured = folders.length === 1 ? usualFile(folder, SETTINGS_FILE, report) : undefined;
  const { settings = {}, file } = (configured && readSettings(configured, report)) || {};

  let requests: SourceRequest[] = [];
  if (file) requests = listedRequests(folder, settings, file, report);
  else if (!configured) requests = namedRequests(folders).map((request) => withOwnSettings(request, report));
  if (file && settings.sources?.length === 0)
    report(error('empty-source', placeOfKey(file, ['sources']), 'this site has no sources'));
  const sources = requests.flatMap((request) => readSource(request, report) ?? []);

  const site: Site = {
    title: settings.title || sharedTitle(sources),
    description: settings.description ?? (sources.length === 1 ? sources[0]?.description : undefined),
    settings,
    settingsFile: file,
    folder,
    trusted: trusted ?? settings.trusted ?? false,
    sources,
  };
  if (settings.home && sources.every(({ mount }) => mount)) sources.unshift(...homeSource(site, settings.home, report));
  return site;
}
