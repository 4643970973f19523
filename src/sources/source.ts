/** Recognises a source by what it holds, and reads it. */

import path from 'node:path';
import { readableName } from '../shared/text.ts';
import type { Cache } from '../system/cache.ts';
import { error, notice, type Report, startOf } from '../system/diagnostics/diagnostic.ts';
import type { Boundary, Permitted } from '../system/disk/boundary.ts';
import { BOUNDARY_HINT } from '../system/disk/boundary.ts';
import { type BookToml, readBookToml } from './book-toml.ts';
import { Contents } from './contents.ts';
import { excludedBy } from './exclusions.ts';
import { recognise } from './formats.ts';
import { highlightingOf } from './highlighting.ts';
import { hasProposals, type Source } from './model.ts';
import { sourceOptions } from './options.ts';
import { namedPlugins } from './plugins.ts';
import { isSeriesName } from './proposal-names.ts';
import { markProposals } from './proposals.ts';
import type { SettingsHome } from './setting-paths.ts';
import { placeOfSetting, sideFileOfSetting } from './setting-paths.ts';
import type { SiteSettings, SourceEntry } from './settings.ts';

export interface SourceRequest {
  folder: Permitted;
  boundary: Boundary;
  name: string;
  mount: string;
  /** The site's settings, under those of this source's entry. */
  settings: SiteSettings;
  entry?: SourceEntry;
  home: SettingsHome;
  runsPreprocessors?: boolean;
  cache?: Cache;
}

/** A source whose files are read, before anything is concluded from their text. */
interface OpenedSource extends Pick<Source, 'kind' | 'contentFolder'> {
  book: BookToml;
  contents: Contents;
}

function sideFileOf(request: SourceRequest, report: Report): Permitted | undefined {
  const { folder, boundary, home, entry, settings } = request;
  const written = entry?.['rfc-metadata'] ?? settings['rfc-metadata'];
  return written ? sideFileOfSetting(home, boundary, written, report) : boundary.usual(folder, 'rfcs.toml', report);
}

export function openSource(request: SourceRequest, report: Report): OpenedSource | undefined {
  const { folder, boundary, entry } = request;
  const bookToml = boundary.usual(folder, 'book.toml', report);
  const book: BookToml | undefined = bookToml
    ? readBookToml(bookToml, report, request.runsPreprocessors)
    : { options: {} };
  if (!book) return undefined;
  if (book.src && !boundary.admit(folder, book.src.path)) {
    report(error('outside-source', book.src.place, `\`${book.src.path}\` lies outside the source`, BOUNDARY_HINT));
    return undefined;
  }
  const settings = { ...request.settings, ...entry };
  const candidate = { folder, boundary, book, proposals: settings.proposals };
  const { kind, contentFolder, read } = recognise(candidate);
  if (kind === 'folder' && bookToml && (book.src !== undefined || boundary.reach(folder, 'src', 'folder').file)) {
    const message = `this book has no \`${path.posix.join(book.src?.path ?? 'src', 'SUMMARY.md')}\``;
    report(error('missing-summary', startOf(bookToml), message, 'SUMMARY.md lists the chapters of a book'));
    return undefined;
  }

  const contents = new Contents(boundary, report);
  const ofSite = excludedBy(request.settings.exclude, request.home.folder);
  const own = excludedBy(entry?.exclude, folder);
  contents.excludes = (file, isFolder) => ofSite(file, isFolder) || own(file, isFolder);
  if (request.cache?.isOnDisk) contents.shelf = request.cache.shelf('documents', folder);
  contents.trusted = request.home.trusted;
  contents.keepsChaptersRaw = kind === 'book' && book.preprocessing !== undefined;
  if (bookToml && book.preprocessing && kind !== 'book')
    report(notice('skipped-preprocessor', startOf(bookToml), 'preprocessors run only on a book with a SUMMARY.md'));
  read(contents, contentFolder, candidate);
  return { kind, contentFolder, book, contents };
}

export function readSource(request: SourceRequest, report: Report): Source | undefined {
  const opened = openSource(request, report);
  return opened && finishSource(request, opened, report);
}

export function finishSource(request: SourceRequest, opened: OpenedSource, report: Report): Source {
  const { folder, boundary, name, mount, entry } = request;
  const { kind, contentFolder, book, contents } = opened;
  const settings = { ...request.settings, ...entry };
  const search = {
    kind,
    folder,
    setting: settings.proposals,
    placeOfSetting: () => placeOfSetting(request.home, 'proposals'),
  };
  markProposals(contents, search);
  const documents = [...contents.documents.values()];
  if (contents.documents.size === 0 && kind !== 'rfcs') {
    const hint = 'a source is a book with a SUMMARY.md, a folder of RFCs or of Markdown, or holds a rulepress.toml';
    report(error('empty-source', startOf(folder), 'this source has no pages', hint));
  }

  const fallback =
    kind === 'rfcs' && /^(?:rfcs?|text)$/i.test(name)
      ? 'RFCs'
      : isSeriesName(name.replace(/s$/, '')) && hasProposals({ kind, documents })
        ? `${name.replace(/s$/, '').toUpperCase()}s`
        : readableName(name);
  return {
    kind,
    name,
    mount,
    folder,
    contentFolder,
    boundary,
    sideFile: hasProposals({ kind, documents }) ? sideFileOf(request, report) : undefined,
    title: entry?.title || book.title || contents.title || fallback,
    description: entry?.description ?? book.description,
    options: sourceOptions(book.options, settings),
    plugins: namedPlugins(request.settings, request.home),
    highlighting: highlightingOf(settings, request.home, report),
    nav: contents.nav,
    documents,
    assets: contents.assets,
    excludes: contents.excludes,
    theme: kind === 'book' ? (book.theme ?? { path: 'theme' }) : undefined,
  };
}
