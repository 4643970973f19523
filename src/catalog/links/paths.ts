/** Links written as paths: to pages, to files, and out of the book. */

import path from 'node:path';
import type { Link } from '../../markdown/compiled.ts';
import { folderOf, isMarkdown, joinPath, pagePath, splitUrl, type Target, withSlash } from '../../shared/urls.ts';
import { isHidden, linksAsOnGitHub } from '../../sources/repository-paths.ts';
import type { Page, Unchecked } from '../model.ts';
import { Files } from './files.ts';
import { type Found, findFile, findFromCopy, findPlace } from './github.ts';
import type { Addresses, Landing } from './landing.ts';
import { leavesSource, outsideDestination } from './outside.ts';

export interface Followed {
  destination: Unchecked;
  /** `missing`: nothing is there. `outside`: a picture beyond the source's boundary. */
  fault?: 'missing' | 'outside';
  /** It is a page or file of this site. */
  internal?: boolean;
  /** It lands only because mdBook ignores what follows `.md`. */
  misspelt?: boolean;
  /** Why something that exists cannot be reached. */
  hint?: string;
  /** The page that was meant, which lacks the fragment. */
  meant?: Target;
}

const pathOfUrl = (url: string | undefined): string => withSlash(url?.replace(/^https?:\/\/[^/]*/i, '') ?? '');

export class Paths {
  readonly files: Files;
  readonly #catalog: Addresses;
  readonly #landing: Landing;
  readonly #base: string;

  constructor(catalog: Addresses, landing: Landing, base: string) {
    this.#catalog = catalog;
    this.#landing = landing;
    this.#base = base;
    this.files = new Files(catalog, landing);
  }

  /** The site path that a written one stands for, by mdBook's rules and then by a static host's. */
  #existing(sitePath: string): string | undefined {
    const spellings = isMarkdown(sitePath)
      ? [sitePath.replace(/\.\w+$/, '.html'), pagePath(sitePath)]
      : [sitePath, pagePath(sitePath), `${sitePath}.html`, `${sitePath}/index.html`];
    return spellings.find((spelling) => this.files.exists(spelling));
  }

  /** As on GitHub: from the file that holds the link. A file that is not published yet is added to the site. */
  #byFileSystem(page: Page, link: Link, written: string, mayCopy: boolean): string | 'outside' | undefined {
    const { source, document } = page;
    const folders = written.startsWith('/')
      ? [source.folder]
      : [document.file, document.map.place(link).file].map((file) => path.dirname(file));
    let outside = false;
    for (const folder of new Set(folders)) {
      const known = this.files.addressOf(path.join(folder, written));
      if (known) return known;
      if (!mayCopy || isMarkdown(written)) continue;
      const { file, fault } = source.boundary.reach(folder, `./${written}`);
      outside ||= fault === 'outside';
      if (file && !isHidden(source, file) && !source.excludes(file)) return this.files.publish(source, file);
    }
    return outside ? 'outside' : undefined;
  }

  /** `/x` starts at the book, or at the host if it begins with the path under which the site is published. */
  #fromRoot(page: Page, link: Link, target: Target): Followed {
    const { mount, options } = page.source;
    const published = pathOfUrl(options.publishedUrl);
    const roots = [
      ['/', mount],
      [published, mount],
      [this.#base, ''],
    ] as const;
    const inside = roots.filter(([prefix]) => target.path.startsWith(prefix));
    for (const [prefix, folder] of inside) {
      const found = this.#existing(joinPath(folder, target.path.slice(prefix.length)));
      if (found !== undefined) return { destination: { ...target, path: found }, internal: true };
    }
    const found = this.#byFileSystem(page, link, target.path, link.kind === 'picture');
    if (found && found !== 'outside') return { destination: { ...target, path: found }, internal: true };
    const sharesHost = this.#base !== '/' || published !== '/';
    const isOurs = !sharesHost || isMarkdown(target.path) || inside.some(([prefix]) => prefix !== '/');
    return { destination: link.url.replace(/\.md(?=[?#]|$)/, '.html'), fault: isOurs ? 'missing' : undefined };
  }

  follow(page: Page, link: Link): Followed {
    const target = splitUrl(link.url.replace(/\\|%5C/g, '/'));
    if (target.path === '') return { destination: { ...target, path: page.path }, internal: true };
    return linksAsOnGitHub(page.source) ? this.#asOnGitHub(page, link, target) : this.#asInBook(page, link, target);
  }

  /** The file comes first. A link may still name an address of the site, as in a book. */
  #asOnGitHub(page: Page, link: Link, target: Target): Followed {
    const { source } = page;
    const arrived = (to: Unchecked): Followed => ({ destination: to, internal: typeof to === 'object' });
    const file = findFile(this.files, page, link, target) ?? findFromCopy(this.files, page, link, target);
    if (file?.to && !this.#staysDead(page, target, file.to)) return arrived(file.to);
    const inBook = this.#asInBook(page, link, target);
    if (inBook.internal || inBook.fault === 'outside') return inBook;
    if (typeof file?.to === 'object') return { ...inBook, fault: 'missing', meant: file.to };
    const place: Found | undefined =
      file ?? (link.kind === 'link' ? findPlace(this.#catalog, page, target) : undefined);
    if (place?.to) return arrived(place.to);
    // The settings say that there is more at the site's host, or beside the site.
    const isElsewhere = !place && !inBook.fault && (target.path.startsWith('/') || source.options.outsideUrl);
    return isElsewhere ? inBook : { ...inBook, fault: 'missing', hint: place?.why };
  }

  /** In what mdBook published too, a link out of the book that is dead either way stays as it was published. */
  #staysDead({ source, path: from }: Page, target: Target, to: Unchecked): boolean {
    return (
      typeof to === 'object' &&
      to.path.startsWith(source.mount) &&
      leavesSource(this.#catalog, source, joinPath(folderOf(from), target.path)) &&
      this.#landing.lacking(this.#landing.spelt(to)) !== undefined &&
      source.boundary.reach(source.folder, 'book.toml').file !== undefined
    );
  }

  #asInBook(page: Page, link: Link, target: Target): Followed {
    if (target.path.startsWith('/')) return this.#fromRoot(page, link, target);

    const sitePath = joinPath(folderOf(page.path), target.path);
    const leaves = leavesSource(this.#catalog, page.source, sitePath);
    let found = leaves ? undefined : this.#existing(sitePath);
    if (found === undefined) {
      const byFile = this.#byFileSystem(page, link, target.path, !leaves || link.kind === 'picture');
      if (byFile === 'outside' && link.kind === 'picture') return { destination: '', fault: 'outside' };
      // A link that climbs out of its own book stays as it was published, unless it reaches another source.
      const staysOutside = leaves && link.kind !== 'picture' && byFile?.startsWith(page.source.mount);
      if (byFile !== 'outside' && !staysOutside) found = byFile;
    }
    if (found !== undefined) return { destination: { ...target, path: found }, internal: true };
    const forgiven = leaves ? undefined : this.#existing(sitePath.replace(/\.md[^/]+$/, '.md'));
    if (forgiven !== undefined) return { destination: { ...target, path: forgiven }, internal: true, misspelt: true };
    const asPublished = { ...target, path: isMarkdown(sitePath) ? sitePath.replace(/\.\w+$/, '.html') : sitePath };
    if (leaves && link.kind !== 'picture') return { destination: outsideDestination(page.source, asPublished) };
    return { destination: /\\|%5C/.test(link.url) ? link.url : asPublished, fault: 'missing' };
  }
}
