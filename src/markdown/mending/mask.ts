/**
 * Shows the parser a stand-in for a character that it would misread, and puts the character back in the tree.
 * Both are one code unit long, so every position stays true.
 */
import { toString as textOf } from 'mdast-util-to-string';
import { parseMarkdown } from '../../system/markdown-parser.ts';

/** What the parser is to take a character for, and the ranges of characters that it takes for that. */
const KINDS = {
  letter: [0xe000, 0xf8ff],
  punctuation: [0x2500, 0x2767],
  space: [0x2000, 0x200a],
} as const;

export type Kind = keyof typeof KINDS;

export class Mask {
  readonly text: string;
  readonly #at = new Map<number, string>();
  readonly #standIns = new Map<string, string>();
  readonly #originals = new Map<string, string>();
  readonly #used = { letter: 0, punctuation: 0, space: 0 };
  /** The page's own characters, with those that it writes as entities. */
  #written: Set<string> | undefined;

  constructor(text: string) {
    this.text = text;
  }

  has(offset: number): boolean {
    return this.#at.has(offset);
  }

  /** Does nothing once the stand-ins of that kind have run out. */
  set(offset: number, kind: Kind): void {
    const original = this.text[offset] ?? '';
    const [first, last] = KINDS[kind];
    while (!this.#standIns.has(kind + original) && first + this.#used[kind] <= last) {
      const fresh = String.fromCharCode(first + this.#used[kind]++);
      this.#written ??= new Set(
        this.text + textOf(parseMarkdown(`.${this.text.match(/&#?\w{1,32};/g)?.join('') ?? ''}.`, {})),
      );
      if (this.#written.has(fresh)) continue;
      this.#standIns.set(kind + original, fresh);
      this.#originals.set(fresh, original);
    }
    const standIn = this.#standIns.get(kind + original);
    if (standIn) this.#at.set(offset, standIn);
  }

  get masked(): string {
    const parts: string[] = [];
    let done = 0;
    for (const offset of [...this.#at.keys()].sort((a, b) => a - b)) {
      parts.push(this.text.slice(done, offset), this.#at.get(offset) ?? '');
      done = offset + 1;
    }
    return parts.join('') + this.text.slice(done);
  }

  /** Restores every string of a tree, in place. */
  restore(tree: object): void {
    if (this.#at.size === 0) return;
    const pattern = new RegExp(`[${[...this.#originals.keys()].join('')}]`, 'g');
    const visit = (holder: Record<string, unknown>): void => {
      for (const [key, value] of Object.entries(holder)) {
        if (typeof value === 'string')
          holder[key] = value.replace(pattern, (found) => this.#originals.get(found) ?? found);
        else if (value && typeof value === 'object' && key !== 'position') visit(value as Record<string, unknown>);
      }
    };
    visit(tree as Record<string, unknown>);
  }
}
