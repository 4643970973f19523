/** Links in a source of proposals, which lead where they do on GitHub. */
import path from 'node:path';
import type { Link } from '../../markdown/compiled.ts';
import { isMarkdown, type Target } from '../../shared/urls.ts';
import { fileShownAt, isHidden, wantedPath } from '../../sources/repository-paths.ts';
import { isWithin, relativePath } from '../../system/disk/paths.ts';
import type { Page, Part, Unchecked } from '../model.ts';
import type { Files } from './files.ts';
import { isSourceCode, repositoryUrl } from './repository.ts';

/** Where a link leads, or why the site cannot follow it. */
export type Found = { to: Unchecked; why?: undefined } | { to?: undefined; why: string };

const NEEDS_REPOSITORY = 'with `repository` set to one on GitHub or GitLab, the link leads there';

/** The file that a path names, or a folder's README. */
export function findFile(files: Files, page: Page, link: Link, target: Target): Found | undefined {
  const { source, document } = page;
  const wanted = wantedPath(source, document.file, target.path);
  const known = files.addressOf(wanted);
  if (known && !isSourceCode(wanted)) return { to: { ...target, path: known } };
  const file = fileShownAt(source, wanted);
  if (!file || (link.kind === 'picture' && isMarkdown(file))) return undefined;

  const hosted =
    link.kind === 'link' ? repositoryUrl(source, relativePath(source.boundary.root, file), target, 'blob') : undefined;
  const address = files.addressOf(file);
  if (!address && isHidden(source, file))
    return hosted ? { to: hosted } : { why: `a hidden file is never published; ${NEEDS_REPOSITORY}` };
  if (!address && source.excludes(file)) return hosted ? { to: hosted } : { why: '`exclude` leaves this file out' };
  // Code that is kept with a proposal is part of it.
  const isAttached = address && !files.linked.has(address) && isWithin(path.dirname(document.file), file);
  if (hosted && isSourceCode(file) && !isAttached) return { to: hosted };
  if (!address && isMarkdown(file)) return undefined;
  return { to: { ...target, path: address ?? files.publish(source, file) } };
}

/** What is no file: a folder, or a page of the repository's host, such as `../../../issues/1`. */
export function findPlace({ collections }: Part<'collections'>, page: Page, target: Target): Found | undefined {
  const { source, document } = page;
  const wanted = wantedPath(source, document.file, target.path);
  if (source.boundary.reach(wanted, '.', 'folder').file) {
    const index = collections.get(source)?.index;
    const folder = relativePath(source.folder, wanted);
    if (index && source.documents.some(({ proposal }) => proposal?.folder === folder)) return { to: { path: index } };
    const to = repositoryUrl(source, relativePath(source.boundary.root, wanted), target, 'tree');
    return to ? { to } : { why: `this folder has no README; ${NEEDS_REPOSITORY}` };
  }
  if (source.options.outsideUrl || target.path.startsWith('/')) return undefined;
  // Counted in the link itself, as the disk may have fewer folders above the repository than the link climbs.
  const from = relativePath(source.boundary.root, path.dirname(document.file));
  const climbing = path.posix.join(from, target.path);
  // The host's pages are two steps up, past the branch and `blob`.
  if (!/^\.\.\/\.\.(?:\/|$)/.test(climbing)) return undefined;
  const to = repositoryUrl(source, climbing, target, 'blob');
  return to ? { to } : { why: `it leaves the repository; ${NEEDS_REPOSITORY}` };
}

const isTemplate = ({ source, document }: Page): boolean =>
  !document.proposal && /(?:^|[/_-])templates?(?:\/|\.\w+$)/i.test(relativePath(source.folder, document.file));

/** A template's links may be written for the folder that it is copied to. */
export function findFromCopy(files: Files, page: Page, link: Link, target: Target): Found | undefined {
  const document = isTemplate(page) ? page.source.documents.find(({ proposal }) => proposal) : undefined;
  return document && findFile(files, { ...page, document }, link, target);
}

/** A template's `NNNN-name.md` is a blank to fill in. */
export const isBlank = (page: Page, { url }: Link): boolean =>
  /(?:^|[/_-])(?:n{3,}|x{3,}|0{4})(?:[._-]|$)/i.test(url) && isTemplate(page);
