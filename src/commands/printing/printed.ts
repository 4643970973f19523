/** What Chromium printed: where its destinations fell, and the finished file. */

import {
  PDFArray,
  PDFCrossRefStream,
  PDFDict,
  PDFDocument,
  PDFHexString,
  PDFName,
  type PDFRef,
  PDFStreamWriter,
} from '@cantoo/pdf-lib';
import type { Entry } from '../../publish/pdf/contents.ts';
import { decode } from '../../shared/urls.ts';

const OBJECTS_PER_TURN = 5000;
/** Ten times the library's own number, which packs better. */
const OBJECTS_PER_STREAM = 500;

// The library looks for each object's place in its table from the start, which for a book takes minutes. It is at the end.
Object.assign(PDFCrossRefStream.prototype, {
  appendEntry(this: { entries: { ref: PDFRef }[] }, entry: { ref: PDFRef }): void {
    const before = this.entries.findLastIndex(({ ref }) => ref.objectNumber <= entry.ref.objectNumber);
    this.entries.splice(before + 1, 0, entry);
  },
});

export class Printed {
  readonly #document: PDFDocument;
  /** By the id of an element. */
  readonly #destinations = new Map<string, PDFArray>();
  readonly #numbers: Map<unknown, number>;

  private constructor(document: PDFDocument) {
    this.#document = document;
    this.#numbers = new Map(document.getPages().map(({ ref }, index) => [ref, index + 1]));
    for (const [name, place] of document.catalog.lookupMaybe(PDFName.of('Dests'), PDFDict)?.entries() ?? [])
      this.#destinations.set(decode(name.decodeText()), document.context.lookup(place, PDFArray));
  }

  static async read(bytes: Uint8Array): Promise<Printed> {
    return new Printed(await PDFDocument.load(bytes, { updateMetadata: false, parseSpeed: OBJECTS_PER_TURN }));
  }

  get pages(): number {
    return this.#numbers.size;
  }

  pageOf(id: string): number | undefined {
    return this.#numbers.get(this.#destinations.get(id)?.get(0));
  }

  /** A part has no page of its own, so it leads to its first chapter. */
  #placeOf({ id, children }: Entry): PDFArray | undefined {
    return this.#destinations.get(id ?? '') ?? children.map((each) => this.#placeOf(each)).find(Boolean);
  }

  #addBookmarks(entries: Entry[], parent: PDFRef): { First?: PDFRef; Last?: PDFRef; Count?: number } {
    const { context } = this.#document;
    const placed = entries.filter((entry) => this.#placeOf(entry));
    const refs = placed.map(() => context.nextRef());
    for (const [index, entry] of placed.entries()) {
      const ref = refs[index] as PDFRef;
      const below = this.#addBookmarks(entry.children, ref);
      const bookmark = {
        Title: PDFHexString.fromText([entry.number, entry.title].filter(Boolean).join(' ')),
        Parent: parent,
        Prev: refs[index - 1],
        Next: refs[index + 1],
        Dest: this.#placeOf(entry),
        ...below,
        // A negative count keeps it folded.
        Count: below.Count && -below.Count,
      };
      context.assign(ref, context.obj(bookmark));
    }
    return { First: refs[0], Last: refs.at(-1), Count: refs.length || undefined };
  }

  /** Chromium writes each link and each tag as an object of plain text. Here they go into compressed streams. */
  finish(bookmarks: Entry[]): Promise<Uint8Array> {
    const { context, catalog } = this.#document;
    const root = context.nextRef();
    context.assign(root, context.obj({ Type: 'Outlines', ...this.#addBookmarks(bookmarks, root) }));
    catalog.set(PDFName.of('Outlines'), root);
    catalog.set(PDFName.of('PageMode'), PDFName.of('UseOutlines'));
    this.#document.setCreator('rulepress');
    return PDFStreamWriter.forContext(context, OBJECTS_PER_TURN, true, OBJECTS_PER_STREAM).serializeToBuffer();
  }
}
