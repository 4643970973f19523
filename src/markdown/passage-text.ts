/** Gathers the text of a passage, one line to a block, and notes where its code stands. */
import { oneLine } from '../shared/text.ts';
import type { Passage } from './compiled.ts';

export class PassageText {
  #lines: string[] = [];
  #spans: number[] = [];
  #length = 0;
  /** Of the open line: prose and code in turn. */
  #pieces = [''];

  add(text: string, isCode = false): void {
    if (isCode) this.#pieces.push(text, '');
    else this.#pieces[this.#pieces.length - 1] += text;
  }

  endLine(): void {
    const pieces = this.#pieces;
    const line = oneLine(pieces.join(''));
    this.#pieces = [''];
    if (!line) return;
    let end = 0;
    for (const [index, piece] of (pieces.length > 1 ? pieces.map(oneLine) : []).entries()) {
      const start = line.indexOf(piece, end);
      end = start + piece.length;
      if (index % 2 && piece) this.#spans.push(this.#length + start, this.#length + end);
    }
    this.#lines.push(line);
    this.#length += line.length + 1;
  }

  finish(): Pick<Passage, 'text' | 'spans'> {
    this.endLine();
    return { text: this.#lines.join('\n'), ...(this.#spans.length > 0 && { spans: this.#spans }) };
  }
}
