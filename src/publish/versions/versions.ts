/** Adds old versions to the plan of a site, and the switcher to every page. */
import { SITE_FILES } from '../../catalog/routes.ts';
import { dataScript } from '../../shared/search-format.ts';
import type { Url } from '../../shared/url-gate.ts';
import { urlBetween, urlByRoot } from '../../shared/url-gate.ts';
import { joinPath, SLASH_SCRIPT, type Target } from '../../shared/urls.ts';
import type { Cache } from '../../system/cache.ts';
import { error, type Report } from '../../system/diagnostics/diagnostic.ts';
import { digest } from '../../system/hash.ts';
import { addCompiled, addNeeded } from '../assets.ts';
import { fillMarks } from '../html/body.ts';
import { originsOf } from '../origins.ts';
import type { OutputFile } from '../output.ts';
import type { Entries } from '../pages/entries.ts';
import { isFolderPage } from '../pages/folder-pages.ts';
import { type Publisher, renderInTheme } from '../pages/publisher.ts';
import type { Frame } from '../pages/views.ts';
import type { FrozenPage } from './freeze.ts';
import { loadVersions, type OldVersion } from './load.ts';
import { markOf } from './marks.ts';
import { anchorsByPage } from './outline.ts';
import type { VersionRequest } from './requests.ts';
import { type Edition, placesPath, Switcher, type VersionsView } from './switcher.ts';
import { Ways } from './ways.ts';

interface Context {
  publisher: Publisher;
  ways: Ways;
  switcher: Switcher;
  withSwitcher(frame: Frame, versions: VersionsView, href: (target: Target) => Url): Frame;
}

/** An author may have a `v/` of their own, but nothing in a version's folder. */
function isFree({ folder, title, place }: VersionRequest, { outputs, context }: Publisher, report: Report): boolean {
  const taken = outputs.keys().find((path) => path.startsWith(folder) && !path.includes(`/${SLASH_SCRIPT}`));
  if (taken === undefined) return true;
  const message = `\`${taken}\` lies in the folder of the version \`${title}\``;
  report(
    error(
      'output-conflict',
      originsOf(context.catalog).get(taken)?.() ?? place,
      message,
      'give one of them another name',
    ),
  );
  return false;
}

function oldPage(version: OldVersion, number: number, path: string, bytes: Buffer, context: Context): OutputFile {
  const { catalog } = context.publisher.context;
  const { title, folder } = version;
  const href = (target: Target): Url => (isFolderPage(path) ? urlByRoot : urlBetween)(folder + path, target);
  /** All that the page takes from other versions. */
  const hindsight = (): { versions: VersionsView; marks: [string, string][]; search: Url } => {
    const shown = new Set(version.shown.get(path));
    const fates = [
      ...context.ways
        .fatesOf(number)
        .entries()
        .filter(([, { page }]) => shown.has(page)),
    ];
    const marked = fates.filter(([, { now }]) => now?.isReworded ?? true).length;
    return {
      versions: { ...context.switcher.viewOf(path, number, href), old: { title, folder, marked } },
      marks: fates.map(([id, fate]) => [id, markOf(id, fate, catalog, href)]),
      search: href({ path: catalog.routes.free(SITE_FILES.search) }),
    };
  };
  const make = async (): Promise<string> => {
    const { versions, marks, search } = hindsight();
    const { frame, view, entries: stored }: FrozenPage = JSON.parse(bytes.toString());
    const entries: Entries = { chapters: new Map(), rfcs: new Map(), rules: new Map() };
    for (const [collection, id, entry] of stored) entries[collection].set(id, async () => entry as never);
    const hidden = { noindex: true, canonical: undefined, openSearch: undefined, feed: undefined };
    const old = { ...frame, ...hidden, title: `${frame.title} (${title})`, search };
    return fillMarks(
      await renderInTheme({ frame: context.withSwitcher(old, versions, href), view }, entries),
      new Map(marks),
    );
  };
  return { make, key: async () => digest(JSON.stringify([version.key, path, hindsight()])) };
}

export async function addVersions(
  requests: VersionRequest[],
  publisher: Publisher,
  cache: Cache,
  report: Report,
): Promise<void> {
  const { outputs, shown } = publisher;
  const { catalog } = publisher.context;
  const free = requests.filter((request) => isFree(request, publisher, report));
  const versions = await loadVersions(free, publisher, cache, report);
  if (versions.length === 0) return;

  const newest = { title: catalog.strings['version-newest'], folder: '', anchors: anchorsByPage(catalog), shown };
  const editions: Edition[] = [newest, ...versions];
  const ways = new Ways(catalog, versions, cache);
  const switcher = new Switcher(editions, ways);
  const [style, script] = [addCompiled(outputs, 'versions.css'), addCompiled(outputs, 'versions.js')];
  const withSwitcher: Context['withSwitcher'] = (frame, view, href) => ({
    ...frame,
    // After the theme's own, and before an author's.
    styles: frame.styles.toSpliced(frame.styles.length - publisher.assets.ownStyles.length, 0, href({ path: style })),
    scripts: [href({ path: script }), ...frame.scripts],
    versions: view,
  });
  publisher.finishFrame = (frame, href) => withSwitcher(frame, switcher.viewOf(frame.path, 0, href), href);

  const keyOfAll = digest(ways.key + versions.map(({ key }) => key));
  for (const [number, edition] of editions.entries()) {
    for (const page of edition.anchors.keys()) {
      const path = placesPath(edition, page);
      outputs.set(path, { make: () => dataScript(path, switcher.placesOf(page, number)), key: async () => keyOfAll });
    }
  }
  const context = { publisher, ways, switcher, withSwitcher };
  for (const [index, version] of versions.entries()) {
    const { folder, files, pages, needs } = version;
    const key = async (): Promise<string> => version.key;
    addNeeded(outputs, needs);
    for (const [path, bytes] of files) outputs.set(joinPath(folder, path), { make: () => bytes, key });
    for (const [path, bytes] of pages) outputs.set(folder + path, oldPage(version, index + 1, path, bytes, context));
  }
}
