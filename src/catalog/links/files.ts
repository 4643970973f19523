/** The address of each file on the disk that the site has, or gains because a page links to it. */
import path from 'node:path';
import { ASSETS, servedFile } from '../../shared/urls.ts';
import type { Source } from '../../sources/model.ts';
import type { Permitted } from '../../system/disk/boundary.ts';
import { isWithin, relativePath } from '../../system/disk/paths.ts';
import { digest } from '../../system/hash.ts';
import type { Part } from '../model.ts';
import type { Landing } from './landing.ts';

export class Files {
  /** The files that are published only because a page links to them. */
  readonly linked = new Map<string, Permitted>();
  readonly #landing: Landing;
  readonly #byFile = new Map<string, string>();

  constructor({ files, pages }: Part<'files' | 'pages'>, landing: Landing) {
    this.#landing = landing;
    for (const [address, file] of files) this.#byFile.set(file, address);
    for (const page of pages.values()) this.#byFile.set(page.document.file, page.path);
  }

  exists(sitePath: string): boolean {
    return this.#landing.exists(sitePath) || this.linked.has(servedFile(sitePath));
  }

  addressOf(file: string): string | undefined {
    return this.#byFile.get(file);
  }

  publish({ mount, folder }: Source, file: Permitted): string {
    const name = mount + relativePath(folder, file);
    const isFree = isWithin(folder, file) && !this.exists(name.normalize());
    const address = isFree ? name.normalize() : `${ASSETS}/files/${digest(name, 10)}/${path.basename(file)}`;
    this.linked.set(address, file);
    this.#byFile.set(file, address);
    return address;
  }
}
