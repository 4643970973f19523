/** Reads a site at one commit after another, and remembers what it could not read. */

import { count } from '../../shared/text.ts';
import type { Site } from '../../sources/model.ts';
import { readSiteAt } from '../../sources/revision.ts';
import { Cache } from '../../system/cache.ts';
import { type Diagnostic, messageOf, notice, type Report, startOf } from '../../system/diagnostics/diagnostic.ts';
import { isWithin, relativePath } from '../../system/disk/paths.ts';
import type { Commit, Repository } from '../../system/git/repository.ts';
import { gather } from '../catalog.ts';
import { snapshotsOf } from '../ledger/ledger.ts';
import { sectionsOf } from '../ledger/sections.ts';
import type { SiteState } from '../ledger/update.ts';
import type { Page } from '../model.ts';
import { collectRules } from '../rules/rules.ts';

/** After these, a page or all pages are missing or empty. Other faults cost no address. */
const LOSES_TEXT = new Set(['unreadable-file', 'limit', 'mdx-syntax', 'untrusted-mdx']);
const SHOWN = 20;

interface Fault {
  first: Commit;
  commits: number;
  message: string;
}

export class Revisions {
  readonly #repository: Repository;
  readonly #site: Site;
  readonly #cache = new Cache({ disk: false, live: true });
  readonly #faults = new Map<string, Fault>();
  /** Those of the latest commit that could be read, each with its file's path from the site's folder. */
  #pages: { page: Page; name: string }[] = [];

  constructor(repository: Repository, site: Site) {
    this.#repository = repository;
    this.#site = site;
  }

  #note(commit: Commit, message: string): void {
    const fault = this.#faults.get(message) ?? { first: commit, commits: 0, message };
    fault.commits++;
    this.#faults.set(message, fault);
  }

  /** A folder with only a README is not yet the book or the collection that it will be. */
  #isPublished({ sources }: Site): boolean {
    const isPlain = ({ kind }: Site['sources'][number]): boolean => kind === 'folder';
    return !sources.every(isPlain) || this.#site.sources.every(isPlain);
  }

  async #pagesAt(commit: Commit): Promise<{ page: Page; name: string }[] | undefined> {
    const errors: Diagnostic[] = [];
    const report: Report = (diagnostic) => void (diagnostic.severity === 'error' && errors.push(diagnostic));
    const site = readSiteAt(this.#repository, this.#site.folder, commit, report, { trusted: this.#site.trusted });
    const pages =
      site && this.#isPublished(site) ? (await gather(site, { cache: this.#cache, report })).pages : undefined;
    const nameOf = (file: string): string => (site ? relativePath(site.folder, file) : file) || '.';
    const isWhole = site !== undefined && site.sources.length >= (site.settings.sources?.length ?? 1) && pages?.size;
    const losses = errors.filter(({ code }) => LOSES_TEXT.has(code) || (!isWhole && code !== 'empty-source'));
    for (const { file, message } of losses) this.#note(commit, `${nameOf(file)}: ${message}`);
    if (!pages?.size || (!isWhole && losses.length > 0)) return undefined;

    // A page that cannot be read is taken to be as it was, and not to be gone.
    const unread = losses.map(({ file }) => nameOf(file));
    const kept = this.#pages.filter(({ name }) => unread.some((each) => isWithin(each, name)));
    const read = [...pages.values()].map((page) => ({ page, name: nameOf(page.document.file) }));
    return [...read.filter(({ name }) => !kept.some((each) => each.name === name)), ...kept];
  }

  /** Whether the site had any page in that commit. */
  has(commit: Commit): boolean {
    const site = readSiteAt(this.#repository, this.#site.folder, commit, () => undefined);
    return site !== undefined && this.#isPublished(site) && site.sources.some(({ documents }) => documents.length > 0);
  }

  /** Nothing if the commit cannot be read, or has the same pages as the one before. */
  async changeAt(commit: Commit): Promise<SiteState | undefined> {
    const read = await this.#pagesAt(commit).catch((cause) => void this.#note(commit, messageOf(cause)));
    const isSame = (at: number, { path, key }: Page): boolean =>
      this.#pages[at]?.page.path === path && this.#pages[at].page.key === key;
    if (!read || (read.length === this.#pages.length && read.every(({ page }, at) => isSame(at, page))))
      return undefined;
    this.#pages = read;
    const pages = read.map(({ page }) => page);
    return { rules: snapshotsOf(collectRules(pages, () => undefined).values()), sections: sectionsOf(pages) };
  }

  reportFaults(report: Report): void {
    const place = startOf(this.#site.folder);
    for (const { first, commits, message } of this.#faults.values().take(SHOWN)) {
      const where = `${first.id.slice(0, 7)} of ${first.date}${commits > 1 ? ` and ${count(commits - 1, 'later commit')}` : ''}`;
      report(notice('unread-history', place, `in ${where}, this could not be read: ${message}`));
    }
    if (this.#faults.size > SHOWN)
      report(notice('unread-history', place, `${count(this.#faults.size - SHOWN, 'further file')} could not be read`));
  }
}
