/** Paths as GitHub reads them: from the file that holds the link, or from the repository if they start with `/`. */
import path from 'node:path';
import { type Permitted, resolved } from '../system/disk/boundary.ts';
import { namesIn } from '../system/disk/list.ts';
import { relativePath } from '../system/disk/paths.ts';
import { hasProposals, type Source } from './model.ts';

/** Proposals are written to be read in their repository. A book is written for mdBook. */
export const linksAsOnGitHub = (source: Source): boolean => source.kind !== 'book' && hasProposals(source);

export const wantedPath = ({ boundary }: Source, from: string, written: string): string =>
  path.resolve(written.startsWith('/') ? boundary.root : path.dirname(from), `./${written}`);

/** A link must not be a way to publish `.env` and its like, not even through a symlink. */
export const isHidden = ({ boundary }: Source, file: Permitted): boolean =>
  [file, resolved(file)].some((each) => /(?:^|\/)\.[^/]/.test(relativePath(boundary.root, each).replaceAll('../', '')));

/** The file at a path, or the README that stands for a folder there. */
export function fileShownAt({ boundary }: Source, wanted: string): Permitted | undefined {
  const { file } = boundary.reach(wanted, '.');
  const folder = file ? undefined : boundary.reach(wanted, '.', 'folder').file;
  const readme = folder && namesIn(folder).find((name) => /^readme\.(?:md|markdown|mdx)$/i.test(name));
  return readme ? boundary.reach(wanted, readme).file : file;
}
