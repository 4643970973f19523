/** The kinds of folder that rulepress reads. */
import { isMarkdown } from '../shared/urls.ts';
import type { Boundary, Permitted } from '../system/disk/boundary.ts';
import { namesIn } from '../system/disk/list.ts';
import { isFolder } from '../system/disk/paths.ts';
import { readBook } from './book.ts';
import type { BookToml } from './book-toml.ts';
import type { Contents } from './contents.ts';
import type { SourceKind } from './model.ts';
import { readPlainFolder } from './plain-folder.ts';
import { readRfcFolder, rfcName } from './rfc-folder.ts';

interface Candidate {
  folder: Permitted;
  boundary: Boundary;
  book: BookToml;
  proposals?: boolean | string[];
}

interface Format {
  /** What the later stages treat it as. */
  kind: SourceKind;
  /** The folder that holds the pages, if the source is in this format. */
  find(candidate: Candidate): Permitted | undefined;
  read(contents: Contents, contentFolder: Permitted, candidate: Candidate): void;
}

const below = ({ folder, boundary }: Candidate, names: string[]): Permitted[] =>
  names.flatMap((name) => boundary.admit(folder, name) ?? []);

function findBook(candidate: Candidate): Permitted | undefined {
  const { src } = candidate.book;
  return below(candidate, src ? [src.path] : ['src', '.']).find((each) => namesIn(each).includes('SUMMARY.md'));
}

const holdsRfcs = (folder: Permitted): boolean => namesIn(folder).some((name) => isMarkdown(name) && rfcName(name));

function findRfcs(candidate: Candidate): Permitted | undefined {
  if (candidate.proposals === false) return undefined;
  const found = below(candidate, ['text', 'rfcs', '.']).find(holdsRfcs);
  // A repository with a template and no RFC yet already has the folder for them.
  const onlyTemplate = found === candidate.folder && !namesIn(found).some((name) => rfcName(name)?.number);
  return (onlyTemplate && below(candidate, ['text', 'rfcs']).find(isFolder)) || found;
}

/** The first that finds its pages is the source's format. */
const FORMATS: readonly Format[] = [
  { kind: 'book', find: findBook, read: (contents, pages, { book }) => readBook(contents, pages, book.notFound) },
  { kind: 'rfcs', find: findRfcs, read: (contents, pages, { folder }) => readRfcFolder(contents, folder, pages) },
];

const PLAIN: Omit<Format, 'find'> = { kind: 'folder', read: (contents, pages) => readPlainFolder(contents, pages) };

export function recognise(candidate: Candidate): Omit<Format, 'find'> & { contentFolder: Permitted } {
  for (const format of FORMATS) {
    const contentFolder = format.find(candidate);
    if (contentFolder) return { ...format, contentFolder };
  }
  return { ...PLAIN, contentFolder: candidate.folder };
}
