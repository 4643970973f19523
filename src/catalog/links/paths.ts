/** Links written as paths: to pages, to files, and out of the book. */

import path from 'node:path';
import type { Link } from '../../markdown/compiled.ts';
import {
  ASSETS,
  folderOf,
  isMarkdown,
  joinPath,
  pagePath,
  servedFile,
  splitUrl,
  type Target,
  withSlash,
} from '../../shared/urls.ts';
import type { Permitted } from '../../system/disk/boundary.ts';
import { isWithin, relativePath } from '../../system/disk/paths.ts';
import { digest } from '../../system/hash.ts';
import type { Page, Unchecked } from '../model.ts';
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
}

const pathOfUrl = (url: string | undefined): string => withSlash(url?.replace(/^https?:\/\/[^/]*/i, '') ?? '');

export class Paths {
  /** The files that are published only because a page links to them. */
  readonly linked = new Map<string, Permitted>();
  readonly #catalog: Addresses;
  readonly #landing: Landing;
  readonly #base: string;
  readonly #byFile = new Map<string, string>();

  constructor(catalog: Addresses, landing: Landing, base: string) {
    this.#catalog = catalog;
    this.#landing = landing;
    this.#base = base;
    for (const [address, file] of catalog.files) this.#byFile.set(file, address);
    for (const page of catalog.pages.values()) this.#byFile.set(page.document.file, page.path);
  }

  exists(sitePath: string): boolean {
    return this.#landing.exists(sitePath) || this.linked.has(servedFile(sitePath));
  }

  /** The site path that a written one stands for, by mdBook's rules and then by a static host's. */
  #existing(sitePath: string): string | undefined {
    const spellings = isMarkdown(sitePath)
      ? [sitePath.replace(/\.\w+$/, '.html'), pagePath(sitePath)]
      : [sitePath, pagePath(sitePath), `${sitePath}.html`, `${sitePath}/index.html`];
    return spellings.find((spelling) => this.exists(spelling));
  }

  /** As on GitHub: from the file that holds the link. A file that is not published yet is added to the site. */
  #byFileSystem(page: Page, link: Link, written: string, mayCopy: boolean): string | 'outside' | undefined {
    const { source, document } = page;
    const folders = written.startsWith('/')
      ? [source.folder]
      : [document.file, document.map.place(link).file].map((file) => path.dirname(file));
    let outside = false;
    for (const folder of new Set(folders)) {
      const known = this.#byFile.get(path.join(folder, written));
      if (known) return known;
      if (!mayCopy || isMarkdown(written)) continue;
      const { file, fault } = source.boundary.reach(folder, `./${written}`);
      outside ||= fault === 'outside';
      // A link must not be a way to publish `.env` and its like.
      if (!file || /(?:^|\/)\.[^./]/.test(relativePath(source.boundary.root, file))) continue;
      const beside = source.mount + relativePath(source.folder, file).normalize();
      const isFree = isWithin(source.folder, file) && !this.exists(beside);
      const address = isFree
        ? beside
        : `${ASSETS}/files/${digest(source.mount + relativePath(source.folder, file), 10)}/${path.basename(file)}`;
      this.linked.set(address, file);
      this.#byFile.set(file, address);
      return address;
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
