/** Recognises a source by what it holds, and reads it. */
import fs from 'node:fs';
import path from 'node:path';
import { error, type Report, startOf } from '../diagnostics/diagnostic.ts';
import { boundaryOf, usualFile } from '../files/boundary.ts';
import { isFile, isFolder } from '../files/read.ts';
import { readableName } from '../shared/text.ts';
import { isMarkdown } from '../shared/urls.ts';
import { readBook } from './book.ts';
import { type BookToml, readBookToml } from './book-toml.ts';
import { Contents } from './contents.ts';
import type { Source, SourceKind } from './model.ts';
import { sourceOptions } from './options.ts';
import { readPlainFolder } from './plain-folder.ts';
import { readRfcFolder, rfcName } from './rfc-folder.ts';
import type { SiteSettings, SourceEntry } from './settings.ts';

function holdsRfcs(folder: string): boolean {
  return isFolder(folder) && fs.readdirSync(folder).some((name) => isMarkdown(name) && rfcName(name));
}

export function recognise(folder: string, src?: string): { kind: SourceKind; contentFolder: string } {
  const below = (names: string[]): string[] => names.map((name) => path.resolve(folder, name));
  const book = below(src === undefined ? ['src', '.'] : [src]).find((each) => isFile(path.join(each, 'SUMMARY.md')));
  if (book) return { kind: 'book', contentFolder: book };
  const rfcs = below(['text', 'rfcs', '.']).find(holdsRfcs);
  if (!rfcs) return { kind: 'folder', contentFolder: folder };
  // A repository with a template and no RFC yet already has the folder for them.
  const onlyTemplate = rfcs === folder && !fs.readdirSync(folder).some((name) => rfcName(name)?.number);
  return { kind: 'rfcs', contentFolder: (onlyTemplate && below(['text', 'rfcs']).find(isFolder)) || rfcs };
}

export interface SourceRequest {
  folder: string;
  name: string;
  mount: string;
  /** The site's settings, under those of this source's entry. */
  settings: SiteSettings;
  entry?: SourceEntry;
  siteFolder: string;
  /** The site's own folder bounds a source inside it, where there is no git work tree. */
  within?: string;
}

export function readSource(request: SourceRequest, report: Report): Source | undefined {
  const { folder, name, mount, entry } = request;
  const boundary = boundaryOf(folder, request.within);
  const bookToml = usualFile(folder, 'book.toml', report);
  const book: BookToml | undefined = bookToml ? readBookToml(bookToml, report) : { options: {} };
  if (!book) return undefined;
  const { kind, contentFolder } = recognise(folder, book.src);
  if (kind === 'folder' && bookToml && (book.src !== undefined || isFolder(path.join(folder, 'src')))) {
    const message = `this book has no \`${path.posix.join(book.src ?? 'src', 'SUMMARY.md')}\``;
    report(error('missing-summary', startOf(bookToml), message, 'SUMMARY.md lists the chapters of a book'));
    return undefined;
  }

  const contents = new Contents(boundary, report);
  if (kind === 'book') readBook(contents, contentFolder, book.notFound);
  else if (kind === 'rfcs') readRfcFolder(contents, folder, contentFolder);
  else readPlainFolder(contents, folder);
  if (contents.documents.size === 0 && kind !== 'rfcs') {
    const hint = 'a source is a book with a SUMMARY.md, a folder of RFCs or of Markdown, or holds a rulepress.toml';
    report(error('empty-source', startOf(folder), 'this source has no pages', hint));
  }

  const fallback = kind === 'rfcs' && /^(?:rfcs?|text)$/i.test(name) ? 'RFCs' : readableName(name);
  return {
    kind,
    name,
    mount,
    folder,
    contentFolder,
    boundary,
    title: entry?.title || book.title || contents.title || fallback,
    description: entry?.description ?? book.description,
    options: sourceOptions(book.options, { ...request.settings, ...entry }, request.siteFolder),
    nav: contents.nav,
    documents: [...contents.documents.values()],
    assets: contents.assets,
  };
}
