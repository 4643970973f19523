import { isMarkdown } from '../shared/urls.ts';
import type { Shelf } from '../system/cache.ts';
import { error, notice, type Place, type Report, startOf } from '../system/diagnostics/diagnostic.ts';
import { displayPath } from '../system/diagnostics/format.ts';
import type { Boundary, Permitted } from '../system/disk/boundary.ts';
import { listFiles } from '../system/disk/list.ts';
import { type PageFile, readDocument, readRawDocument } from './document.ts';
import { type Excludes, NOTHING } from './exclusions.ts';
import type { Document, NavItem } from './model.ts';

const CONFIGURATION = /^(?:book\.toml|rulepress\.toml|rfcs\.toml|rules\.lock|rulepress\.baseline)$/;

/** The pages and files of one source, as its reader finds them. */
export class Contents {
  readonly documents = new Map<string, Document>();
  readonly assets = new Map<string, Permitted>();
  readonly boundary: Boundary;
  readonly report: Report;
  nav: NavItem[] = [];
  title: string | undefined;
  /** Preprocessors come next, and includes are expanded in their turn among them. */
  keepsChaptersRaw = false;
  excludes: Excludes = NOTHING;
  trusted = false;
  /** For what earlier runs learnt of its files. */
  shelf: Shelf | undefined;

  constructor(boundary: Boundary, report: Report) {
    this.boundary = boundary;
    this.report = report;
  }

  /** The files in a folder that may be published. */
  list(folder: Permitted, recursive = true): Map<string, Permitted> {
    return listFiles(folder, this.report, {
      boundary: this.boundary,
      recursive,
      hostFiles: true,
      skips: this.excludes,
    });
  }

  addPage(page: PageFile, place: Place = startOf(page.file)): void {
    const other = this.documents.get(page.address);
    if (other) {
      const message = `two files would be published as \`${page.address}\``;
      this.report(error('duplicate-page', place, message, `the other is ${displayPath(other.file)}`));
      return;
    }
    const isRaw = this.keepsChaptersRaw && page.role === 'chapter';
    const document = isRaw
      ? readRawDocument(page, this.report)
      : readDocument(page, this.boundary, this.report, this.shelf);
    if (document) this.documents.set(page.address, document);
  }

  addAssets(files: Map<string, Permitted>): void {
    for (const [name, file] of files) {
      if (!this.trusted && /(?:^|\/)\.htaccess$/.test(name)) {
        const hint = 'it can make a host run programs; if the source is yours, build with `--trusted`';
        this.report(notice('skipped-host-file', startOf(file), `\`${name}\` is published only with trust`, hint));
      } else if (!isMarkdown(name) && !CONFIGURATION.test(name) && !this.documents.has(name))
        this.assets.set(name, file);
    }
  }
}
