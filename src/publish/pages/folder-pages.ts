/** Some hosts answer `a/b` with `a/b/index.html` and no redirect. The page's relative URLs then start a folder too high. */

import type { Address } from '../../shared/url-gate.ts';
import { urlAt, urlBetween, urlByRoot } from '../../shared/url-gate.ts';
import { folderOf, rootFrom, SLASH_SCRIPT } from '../../shared/urls.ts';
import { readBytes } from '../../system/disk/read.ts';
import { digest } from '../../system/hash.ts';
import { compiledFile } from '../../system/installation.ts';
import { type Href, hrefFrom } from '../html/context.ts';
import type { Outputs } from '../output.ts';
import type { SlashScript } from './views.ts';

export const isFolderPage = (path: string): boolean => path === 'index.html' || path.endsWith('/index.html');

const parentOf = (folder: string): string => folderOf(folder.slice(0, -1));

/** A browser ignores a step above the host's root. So in a site that starts there, these are right from both addresses. */
export function hrefByRoot(path: string): Href {
  const [root, shortest] = [rootFrom(path), hrefFrom(path)];
  return (to) =>
    typeof to === 'string' || !root || (to.path === path && to.fragment !== undefined)
      ? shortest(to)
      : urlByRoot(path, to);
}

/** The script that corrects the address. Its own URL has two meanings as well, so it is put at both. */
export class SlashScripts {
  readonly #content = readBytes(compiledFile('client/slash.js')).toString();
  readonly #name = `${SLASH_SCRIPT}${digest(this.#content, 8)}.js`;
  readonly #outputs: Outputs;
  readonly #base: string;
  readonly #isNested: boolean;

  constructor(outputs: Outputs, { base }: Address, isNested = false) {
    this.#isNested = isNested;
    this.#outputs = outputs;
    this.#base = base;
  }

  #put(...folders: string[]): void {
    for (const folder of folders) this.#outputs.set(folder + this.#name, { make: () => this.#content });
  }

  /** Adds the copies that the page at `path` needs, if any. */
  addFor(path: string): SlashScript | undefined {
    if (!isFolderPage(path)) return undefined;
    const own = folderOf(path);
    const parent = parentOf(own);
    // In a folder of such a name, the address without the slash looks like that of a file.
    const folder = /(\/index(?:\.html)?)\/$/.exec(this.#base + own)?.[1];
    if (own === '' && this.#isNested) {
      // The folder above an old version belongs to the site too.
      this.#put('', '../');
      return { src: urlBetween(path, { path: this.#name }), folder };
    }
    if (own === '') {
      // Without its slash the home page looks outside the site, and only the base leads back in.
      if (this.#base === '/') return undefined;
      this.#put('');
      return { src: urlAt({ origin: '', base: this.#base }, { path: this.#name }), folder };
    }
    // Sibling folders share their copies, as the permalinks must, unless that would step out of the site.
    if (parent === '') this.#put(own, parent);
    else this.#put(parent, parentOf(parent));
    return { src: urlBetween(path, { path: (parent || own) + this.#name }), folder };
  }
}
