/** Gathers the text of a passage, one line to a block, and notes where its code stands. */
import { oneLine } from '../shared/text.ts';
import type { Passage } from './compiled.ts';

export class PassageText {
  readonly #pieces: string[] = [];
  readonly #spans: number[] = [];
  #length = 0;
  /** What goes before the next word, if one comes. */
  #gap: '' | ' ' | '\n' = '';

  #write(piece: string): void {
    this.#pieces.push(piece);
    this.#length += piece.length;
  }

  add(text: string, isCode = false): void {
    if (!text) return;
    const words = text === '\n' ? '' : oneLine(text);
    if (text[0] !== words[0]) this.#gap ||= ' ';
    if (!words) return;
    if (this.#gap && this.#length > 0) this.#write(this.#gap);
    if (isCode) this.#spans.push(this.#length, this.#length + words.length);
    this.#write(words);
    this.#gap = text.at(-1) === words.at(-1) ? '' : ' ';
  }

  endLine(): void {
    this.#gap = '\n';
  }

  writeTo(passage: Passage): void {
    passage.text = this.#pieces.join('');
    if (this.#spans.length > 0) passage.spans = this.#spans;
  }
}
