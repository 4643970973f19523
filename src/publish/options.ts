/** What a caller may say about a site, and how that combines with the site's own settings. */

import type { ConnectOptions } from '../catalog/catalog.ts';
import type { TestFolder } from '../catalog/examples/citing-tests.ts';
import type { PluginOptions } from '../markdown/plugins/load.ts';
import type { Address } from '../shared/url-gate.ts';
import type { Site } from '../sources/model.ts';
import { folderOfSetting, placeOfSetting } from '../sources/setting-paths.ts';
import type { Place } from '../system/diagnostics/diagnostic.ts';
import { type Report, UsageError, warning } from '../system/diagnostics/diagnostic.ts';
import { ownPath } from '../system/disk/boundary.ts';
import { isFile, isFolder } from '../system/disk/paths.ts';
import type { Progress } from '../system/progress.ts';

export interface ReadOptions {
  /** Folders. The working folder if there are none. */
  sources?: readonly string[];
  /** Allow scripts and MDX. Unset, `rulepress.toml` decides. */
  trusted?: boolean;
  /** Run the preprocessors that each `book.toml` names. No setting does this, and `trusted` does not imply it. */
  runPreprocessors?: boolean;
  /** With `false`, no cache is read or written. */
  cache?: boolean;
  onProgress?: (progress: Progress) => void;
}

export interface SiteOptions extends ReadOptions, PluginOptions {
  /** The path under which the site is served. */
  base?: string;
  /** The site's public URL. */
  site?: string;
  /** A lock to use in place of each source's `rules.lock`. */
  lock?: string;
  /** A list of dead links not to report. */
  baseline?: string;
  /** A folder of tests that cite rules. */
  tests?: string;
  /** Git revisions to publish under `v/`, in place of those that the settings list. */
  versions?: readonly string[];
  /** Count warnings as errors. */
  strict?: boolean;
}

export function requireFile(file: string | undefined, what: string): void {
  if (file !== undefined && !isFile(file)) throw new UsageError(`there is no ${what} \`${file}\``);
}

export function requireFolder(folder: string | undefined): void {
  if (folder !== undefined && !isFolder(folder)) throw new UsageError(`there is no folder \`${folder}\``);
}

export function checkSiteOptions(options: SiteOptions): void {
  const { lock, baseline, tests, site, base, versions = [] } = options;
  if (!Array.isArray(versions) || versions.some((ref) => typeof ref !== 'string'))
    throw new UsageError('`versions` is not a list of git revisions');
  for (const key of ['remarkPlugins', 'rehypePlugins'] as const) {
    if (!Array.isArray(options[key] ?? [])) throw new UsageError(`\`${key}\` is not a list of plugins`);
  }
  requireFile(lock, 'lock');
  requireFile(baseline, 'baseline');
  requireFolder(tests);
  if (site !== undefined && !(/^https?:\/\//i.test(site) && URL.canParse(site))) {
    throw new UsageError(`\`${site}\` is not a URL such as https://example.org/book/`);
  }
  if (base !== undefined && /[:?#]/.test(base))
    throw new UsageError(`\`${base}\` is not a path such as /book/; a whole URL goes with --site`);
}

/** With one slash at each end. Two at the start, which `/.//host` comes to, would name another host. */
export const normalBase = (base: string): string =>
  new URL(`http://localhost/${base}/`).pathname.replace(/\/*$/, '/').replace(/^\/+/, '/');

/** The call wins over `rulepress.toml`, and that over the `book.toml` of a source at the root. */
export function addressOf(site: Site, options: Pick<SiteOptions, 'base' | 'site'>): Address {
  const published = site.sources.find(({ mount }) => !mount)?.options.publishedUrl;
  const url = URL.parse(options.site ?? site.settings.site ?? published ?? '');
  const fromUrl = url && url.pathname !== '/' ? url.pathname : undefined;
  const stated = options.base ?? (options.site ? fromUrl : undefined) ?? site.settings.base ?? fromUrl;
  return { origin: url?.origin ?? '', base: normalBase(stated ?? (url ? '/' : (published ?? '/'))) };
}

function testFolderOf(site: Site, named: string | undefined, report: Report): TestFolder | undefined {
  const { path: written, pattern, url } = site.settings.tests ?? {};
  const place = (key: string): Place => placeOfSetting(site, 'tests', key);
  const folder = named ? ownPath(named) : written && folderOfSetting(site, ['tests', 'path'], written, report);
  if (!folder) return undefined;
  if (isFolder(folder))
    return {
      path: folder,
      url,
      pattern: pattern === undefined ? undefined : { source: pattern, place: place('pattern') },
    };
  report(warning('missing-tests', place('path'), `there is no folder of tests \`${written}\``));
  return undefined;
}

export function connectOptions(site: Site, options: SiteOptions, report: Report): ConnectOptions {
  return {
    base: addressOf(site, options).base,
    lock: options.lock ? ownPath(options.lock) : undefined,
    baseline: options.baseline ? ownPath(options.baseline) : undefined,
    plugins: { remarkPlugins: options.remarkPlugins, rehypePlugins: options.rehypePlugins },
    tests: testFolderOf(site, options.tests, report),
  };
}
