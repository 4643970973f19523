import { lastAtOrBefore } from '../shared/collections.ts';
import type { Place, Span } from '../system/diagnostics/diagnostic.ts';
import { TextFile } from '../system/diagnostics/text-file.ts';

interface Segment {
  /** Where it starts in the assembled text. */
  at: number;
  origin: TextFile;
  offset: number;
  /** The origin does not hold this text, so all of it leads to `offset`. */
  isNew?: true;
}

/** Assembles a page's text from pieces of files, and leads from any offset in it back to the file. */
export class SourceMap {
  readonly root: TextFile;
  readonly #segments: Segment[] = [];
  readonly #pieces: string[] = [];
  #length = 0;

  constructor(root: TextFile) {
    this.root = root;
  }

  get length(): number {
    return this.#length;
  }

  add(text: string, origin: TextFile, offset: number): void {
    if (!text) return;
    this.#segments.push({ at: this.#length, origin, offset });
    this.#pieces.push(text);
    this.#length += text.length;
  }

  addNew(text: string, origin: TextFile, offset: number): void {
    this.add(text, origin, offset);
    const last = this.#segments.at(-1);
    if (text && last) last.isNew = true;
  }

  /** The map of a text that is all of `root` from `offset` on. It leads to places, and assembles nothing. */
  static ofRest(root: TextFile, offset: number, length: number): SourceMap {
    const map = new SourceMap(root);
    if (length > 0) map.#segments.push({ at: 0, origin: root, offset });
    map.#length = length;
    return map;
  }

  assemble(): string {
    return this.#pieces.join('');
  }

  files(): string[] {
    const origins = [...new Set([this.root, ...this.#segments.map(({ origin }) => origin)])];
    return [
      ...new Set(origins.flatMap((each) => [each.file, ...(each instanceof MappedText ? each.map.files() : [])])),
    ];
  }

  place({ offset, length }: Span): Place {
    const segment = this.#segments[lastAtOrBefore(this.#segments, offset, ({ at }) => at)];
    if (!segment) return this.root.place({ offset: 0 });
    const { origin } = segment;
    if (segment.isNew) return origin.place({ offset: segment.offset });
    return origin.place({ offset: Math.min(origin.text.length, segment.offset + offset - segment.at), length });
  }
}

/** Assembled text that stands in for a file, and whose places are those of its pieces. */
export class MappedText extends TextFile {
  readonly map: SourceMap;

  constructor(file: string, map: SourceMap) {
    super(file, map.assemble());
    this.map = map;
  }

  override place(span: Span): Place {
    return this.map.place(span);
  }
}
