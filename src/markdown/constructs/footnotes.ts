/** Footnotes with mdBook's ids: `footnote-NAME` for the note and `fr-NAME-N` for each citation. */
import type { Element } from 'hast';
import type { FootnoteDefinition, Nodes, Root } from 'mdast';
import type { State as Converter } from 'mdast-util-to-hast';
import { element, holdsPhrasing, text, walk } from '../../shared/tree.ts';
import { INTERNAL } from '../state.ts';

interface Note {
  definition: FootnoteDefinition;
  name: string;
  number: number;
  citations: number;
}

export interface Citation {
  number: number;
  anchor: string;
  id: string;
}

export class Footnotes {
  readonly #notes = new Map<string, Note>();
  readonly #ordered: Note[] = [];

  constructor(tree: Root) {
    walk<Nodes>(tree, (node) => {
      if (node.type === 'footnoteDefinition' && !this.#notes.has(node.identifier.toLowerCase())) {
        const name = (node.label ?? node.identifier).replace(/\s+/g, '-');
        this.#notes.set(node.identifier.toLowerCase(), { definition: node, name, number: 0, citations: 0 });
      }
      return !holdsPhrasing(node);
    });
  }

  cite(identifier: string): Citation | undefined {
    const note = this.#notes.get(identifier.toLowerCase());
    if (!note) return undefined;
    note.number ||= this.#ordered.push(note);
    return { number: note.number, anchor: `footnote-${note.name}`, id: `fr-${note.name}-${++note.citations}` };
  }

  /** All notes in the order of their first citation, then those that nothing cites. */
  section(converter: Converter, label: string, backLabel: string): Element | undefined {
    const waiting = this.#notes.values();
    const items: Element[] = [];
    while (items.length < this.#notes.size) {
      while (items.length === this.#ordered.length) {
        const note = waiting.next().value as Note;
        note.number ||= this.#ordered.push(note);
      }
      const { name, definition } = this.#ordered[items.length] as Note;
      items.push(element('li', { id: `footnote-${name}` }, converter.wrap(converter.all(definition), true)));
    }
    this.#ordered.forEach(({ name, citations }, index) => {
      const item = items[index] as Element;
      const last = item.children.at(-2);
      const holder = last?.type === 'element' && last.tagName === 'p' ? last : item;
      for (let citation = 1; citation <= citations; citation++) {
        const properties = { href: `#fr-${name}-${citation}`, className: ['footnote-back'], ariaLabel: backLabel };
        holder.children.push(text(' '), element('a', properties, [text(`↩\uFE0E${citation > 1 ? citation : ''}`)]));
      }
    });
    return items.length > 0 ? element(INTERNAL.footnotes, { ariaLabel: label }, [element('ol', {}, items)]) : undefined;
  }
}

export function citationElement({ number, anchor, id }: Citation): Element {
  return element('sup', { className: ['footnote-ref'], id }, [
    element('a', { href: `#${anchor}` }, [text(String(number))]),
  ]);
}
