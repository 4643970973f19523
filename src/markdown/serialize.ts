/**
 * Writes a tree as HTML in pieces, cut at its slots. `hast-util-to-html` knows nothing of slots, and on this work it
 * takes several times as long.
 */
import type { Element, ElementContent } from 'hast';
import { find, html, type Schema, svg } from 'property-information';
import { escapeHtml, escapeText } from '../shared/html.ts';
import { headingDepth, textIn } from '../shared/tree.ts';
import type { Template } from './compiled.ts';
import { INTERNAL, indexOf, type State } from './state.ts';

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

function holdsLink({ tagName, children }: Element): boolean {
  return (
    tagName === 'a' ||
    tagName === INTERNAL.maybeLink ||
    children.some((child) => child.type === 'element' && holdsLink(child))
  );
}

class Writer {
  readonly #state: State;
  readonly #template: Template = [];
  #markup = '';

  constructor(state: State) {
    this.#state = state;
  }

  #slot(index: number): void {
    this.#template.push(this.#markup, index);
    this.#markup = '';
  }

  finish(): Template {
    return [...this.#template, this.#markup];
  }

  #attributes(node: Element, schema: Schema): void {
    const templates = this.#state.urlTemplates.get(node);
    for (const key in node.properties) {
      const value = node.properties[key];
      if (value === undefined || value === null || value === false) continue;
      const { attribute, commaSeparated, boolean } = find(schema, key);
      this.#markup += ` ${attribute}`;
      if (value === true || (boolean && value === '')) continue;
      this.#markup += '="';
      for (const part of templates?.[key] ?? [
        Array.isArray(value) ? value.join(commaSeparated ? ', ' : ' ') : String(value),
      ]) {
        if (typeof part === 'number') this.#slot(part);
        else this.#markup += escapeHtml(part);
      }
      this.#markup += '"';
    }
  }

  /** Inside another link, text that might have become one stays text. */
  #end(index: number, inLink: boolean): void {
    const slot = this.#state.page.slots[index];
    if (!inLink) this.#slot(index);
    else if (slot && 'otherwise' in slot) this.#markup += escapeText(slot.otherwise);
  }

  #element(node: Element, outer: Schema, inLink: boolean): void {
    const isNotes = node.tagName === INTERNAL.footnotes;
    const name = isNotes ? 'section' : node.tagName;
    const schema = name === 'svg' ? svg : outer;
    this.#markup += isNotes ? '<section class="footnotes"' : `<${name}`;
    this.#attributes(node, schema);
    this.#markup += '>';
    if (schema === html && VOID.test(name)) return;
    // A browser drops the first line break of these.
    if ((name === 'pre' || name === 'textarea') && textIn(node).startsWith('\n')) this.#markup += '\n';

    const children = (node.content?.children ?? node.children) as ElementContent[];
    if (schema === html && (name === 'script' || name === 'style')) this.#markup += textIn(node);
    else if (headingDepth(node) && !inLink && children.length > 0 && !holdsLink(node)) {
      this.#markup += `<a class="self" href="#${escapeHtml(String(node.properties.id))}">`;
      this.write(children, schema, true);
      this.#markup += '</a>';
    } else this.write(children, name === 'foreignObject' ? html : schema, inLink || name === 'a');
    this.#markup += `</${name}>`;
  }

  write(nodes: ElementContent[], schema: Schema, inLink: boolean): void {
    for (const node of nodes) {
      if (node.type === 'text') this.#markup += escapeText(node.value);
      else if (node.type !== 'element') continue;
      else if (node.tagName === INTERNAL.slot) this.#slot(indexOf(node));
      else if (node.tagName === INTERNAL.jsx) {
        this.#slot(indexOf(node));
        this.write(node.children, schema, inLink);
        this.#slot(indexOf(node) + 1);
      } else if (node.tagName === INTERNAL.maybeLink) {
        this.#end(indexOf(node), inLink);
        this.write(node.children, schema, true);
        this.#end(indexOf(node) + 1, inLink);
      } else this.#element(node, schema, inLink);
    }
  }
}

export function serialize(nodes: ElementContent[], state: State): Template {
  const writer = new Writer(state);
  writer.write(nodes, html, false);
  return writer.finish();
}
