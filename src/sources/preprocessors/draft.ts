/** A book on its way through the preprocessors: their view of it, and where each chapter's text came from. */
import { joinPath, pagePath } from '../../shared/urls.ts';
import { TextFile } from '../../system/diagnostics/text-file.ts';
import type { Permitted } from '../../system/disk/boundary.ts';
import { relativePath } from '../../system/disk/paths.ts';
import { readText } from '../../system/disk/read.ts';
import type { Contents } from '../contents.ts';
import { expandIncludes } from '../includes.ts';
import type { NavItem } from '../model.ts';
import { MappedText } from '../source-map.ts';
import { type Chapter, chaptersIn, type Item } from './protocol.ts';
import { rewritten } from './rewritten.ts';

export interface DraftPage {
  file: Permitted;
  text: TextFile;
  /** From `{{#title}}`. */
  title?: string;
  isGenerated?: true;
}

export const addressOf = (name: string): string => pagePath(name).replace(/(?:\.[^./]*)?$/, '.html');

export const entryKey = ({ source_path, name }: Chapter): string => JSON.stringify([source_path, name]);

/** A path that names a page below the book's root, in its plain spelling. */
function insidePath(written: string): string | undefined {
  const name = joinPath('', written.replaceAll('\\', '/').normalize());
  return /^(?:[/\\]|[a-z]:)|\p{Cc}/iu.test(written) || /^\.\.(?:\/|$)|(?:^|\/)$/.test(name) ? undefined : name;
}

export class Draft {
  items: Item[];
  pages = new Map<Chapter, DraftPage>();
  /** The entries of `SUMMARY.md`, which can say more than the protocol carries. Namesakes are in reading order. */
  readonly entries = new Map<string, NavItem[]>();
  readonly #contents: Contents;
  readonly #folder: Permitted;

  constructor(contents: Contents, folder: Permitted) {
    this.#contents = contents;
    this.#folder = folder;
    this.items = this.#itemsOf(contents.nav, [], new Set());
  }

  /** A further entry for the same page goes as a draft, so that no text is processed twice. */
  #itemsOf(nav: NavItem[], parents: string[], seen: Set<string>): Item[] {
    return nav.map((item): Item => {
      if (item.kind !== 'chapter') return item.kind === 'part' ? { PartTitle: item.title } : 'Separator';
      const { title: name = '', address = '' } = item;
      const document = seen.has(address) ? undefined : this.#contents.documents.get(address);
      seen.add(address);
      const source = document ? relativePath(this.#folder, document.file) : null;
      const chapter: Chapter = {
        name,
        content: document?.text ?? '',
        number: item.number?.match(/\d+/g)?.map(Number) ?? null,
        sub_items: [],
        path: source?.replace(/^(?:\.\.\/)+/, '') ?? null,
        source_path: source,
        parent_names: parents,
      };
      if (document) this.pages.set(chapter, { file: document.file, text: document.map.root });
      const key = entryKey(chapter);
      this.entries.set(key, [...(this.entries.get(key) ?? []), item]);
      chapter.sub_items = this.#itemsOf(item.children, [...parents, name], seen);
      return { Chapter: chapter };
    });
  }

  /** mdBook's `index`. */
  renameReadmes(): void {
    for (const chapter of this.pages.keys())
      chapter.path = chapter.path?.replace(/(^|\/)readme\.md$/i, '$1index.md') ?? null;
  }

  /** mdBook's `links`. */
  expandIncludes(): void {
    for (const [chapter, page] of this.pages) {
      const { map, title } = expandIncludes(page.text, 0, this.#contents.boundary, this.#contents.report);
      Object.assign(page, { text: new MappedText(page.file, map), title });
      chapter.content = page.text.text;
    }
  }

  /** Takes a program's book in place of this one, or says why not. */
  accept(items: Item[]): string | undefined {
    const { boundary, report } = this.#contents;
    const byPath = new Map([...this.pages].map(([chapter, page]) => [chapter.path, page]));
    const bySource = new Map([...this.pages].map(([chapter, page]) => [chapter.source_path, page]));
    const chapters = chaptersIn(items);
    const originOf = ({ source_path: source, path: name }: Chapter): DraftPage | undefined =>
      (source === null ? undefined : bySource.get(source)) ?? byPath.get(name);
    // Of several chapters that were made from one, the one that kept its path keeps its file.
    const kept = new Set(chapters.flatMap((chapter) => byPath.get(chapter.path) ?? []));
    const pages = new Map<Chapter, DraftPage>();
    for (const chapter of chapters) {
      if (chapter.path === null) continue;
      const name = insidePath(chapter.path);
      const own = name && boundary.admit(this.#folder, name);
      const same = byPath.get(chapter.path);
      const origin = same && same.file === own ? same : originOf(chapter);
      if (!name || !own) return `\`${chapter.path}\` is not the path of a page inside the book`;
      chapter.path = name;
      chapter.content = chapter.content.replace(/\r\n?/g, '\n');
      const heir = origin && (origin === same || !kept.has(origin)) ? origin : undefined;
      if (heir) kept.add(heir);
      const onDisk = origin ? undefined : boundary.reach(this.#folder, chapter.source_path ?? name).file;
      const file = heir?.file ?? onDisk ?? own;
      const old = origin?.text ?? (onDisk && readText(onDisk, report));
      const text = old ? rewritten(old, chapter.content, file) : new TextFile(file, chapter.content);
      pages.set(chapter, { ...(heir ?? (onDisk ? {} : { isGenerated: true })), file, text });
    }
    this.items = items;
    this.pages = pages;
    return undefined;
  }
}
