import { lastAtOrBefore } from '../../shared/collections.ts';
import type { Place, Span } from './diagnostic.ts';

const EXCERPT = 160;

/** Decoded text that can say on which line an offset is. */
export class TextFile {
  readonly file: string;
  /** Of the bytes that it was read from, which hash faster than text. */
  readonly digest: string | undefined;
  #text: string | (() => string);
  #lineStarts: number[] | undefined;

  /** A function is called when the text is first needed. */
  constructor(file: string, text: string | (() => string), digest?: string) {
    this.digest = digest;
    this.file = file;
    this.#text = text;
  }

  get text(): string {
    if (typeof this.#text !== 'string') this.#text = this.#text();
    return this.#text;
  }

  get lineStarts(): readonly number[] {
    if (!this.#lineStarts) {
      this.#lineStarts = [0];
      for (let at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) {
        this.#lineStarts.push(at + 1);
      }
    }
    return this.#lineStarts;
  }

  place({ offset, length }: Span): Place {
    const index = lastAtOrBefore(this.lineStarts, offset, (start) => start);
    const start = this.lineStarts[index] ?? 0;
    const end = (this.lineStarts[index + 1] ?? this.text.length + 1) - 1;
    const from = end - start > EXCERPT ? Math.max(start, offset - EXCERPT / 4) : start;
    const excerpt = this.text.slice(from, Math.min(end, from + EXCERPT));
    const column = offset - start + 1;
    return { file: this.file, line: index + 1, column, length, excerpt, excerptColumn: from - start + 1 };
  }

  placeOfLine(line: number, column = 1): Place {
    return this.place({ offset: (this.lineStarts[line - 1] ?? 0) + column - 1 });
  }

  /** Where `text` first stands, for formats whose parsers keep no positions. */
  placeOfText(text: string): Place {
    const offset = this.text.indexOf(text);
    return this.place(offset < 0 ? { offset: 0 } : { offset, length: text.length });
  }
}
