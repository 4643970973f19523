/** Writes a tree as HTML in pieces, cut at its slots. */
import type { Element, ElementContent, Parents } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { digest } from '../files/hash.ts';
import type { Template } from './compiled.ts';
import { INTERNAL, indexOf, type State } from './state.ts';
import { eachElement, element, headingDepth, text } from './tree.ts';

const delimiters = new WeakMap<State, string>();

/** A page cannot contain its own hash, so no author can forge a slot. */
function delimiter(state: State): string {
  const known = delimiters.get(state) ?? `~${digest(state.source.text, 20)}~`;
  delimiters.set(state, known);
  return known;
}

export const slotToken = (index: number, state: State): string => `${delimiter(state)}${index}${delimiter(state)}`;

function holdsLink(node: Element): boolean {
  let found = false;
  eachElement(node, ({ tagName }) => {
    found ||= tagName === 'a' || tagName === INTERNAL.maybeLink;
  });
  return found;
}

function finish(parent: Parents, state: State, inLink: boolean): void {
  const token = (index: number): ElementContent => text(slotToken(index, state));
  const otherwise = (index: number): ElementContent => {
    const slot = state.page.slots[index];
    return text(slot && 'otherwise' in slot ? slot.otherwise : '');
  };
  const children = parent.children as ElementContent[];
  let spread = false;
  children.forEach((node, at) => {
    if (node.type !== 'element') return;
    if (node.tagName === INTERNAL.slot) children[at] = token(indexOf(node));
    if (node.tagName === INTERNAL.footnotes)
      Object.assign(node, { tagName: 'section', properties: { ...node.properties, className: ['footnotes'] } });
    if (headingDepth(node) && !inLink && node.children.length > 0 && !holdsLink(node)) {
      node.children = [element('a', { className: ['self'], href: `#${node.properties.id}` }, node.children)];
    }
    spread ||= node.tagName === INTERNAL.maybeLink;
    finish(node, state, inLink || node.tagName === 'a' || node.tagName === INTERNAL.maybeLink);
  });
  if (!spread) return;
  const end = inLink ? otherwise : token;
  parent.children = children.flatMap((node) =>
    node.type === 'element' && node.tagName === INTERNAL.maybeLink
      ? [end(indexOf(node)), ...node.children, end(indexOf(node) + 1)]
      : [node],
  );
}

export function serialize(children: ElementContent[], state: State): Template {
  const root: Parents = { type: 'root', children };
  finish(root, state, false);
  return toHtml(root, { characterReferences: { useNamedReferences: true } })
    .split(delimiter(state))
    .map((piece, index) => (index % 2 === 1 ? Number(piece) : piece));
}
