import { lastAtOrBefore } from '../shared/collections.ts';
import type { Place, Span } from '../system/diagnostics/diagnostic.ts';
import type { TextFile } from '../system/diagnostics/text-file.ts';

interface Segment {
  /** Where it starts in the assembled text. */
  at: number;
  origin: TextFile;
  offset: number;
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

  assemble(): string {
    return this.#pieces.join('');
  }

  files(): string[] {
    return [...new Set([this.root.file, ...this.#segments.map(({ origin }) => origin.file)])];
  }

  place({ offset, length }: Span): Place {
    const segment = this.#segments[lastAtOrBefore(this.#segments, offset, ({ at }) => at)];
    if (!segment) return this.root.place({ offset: 0 });
    const { origin } = segment;
    return origin.place({ offset: Math.min(origin.text.length, segment.offset + offset - segment.at), length });
  }
}
