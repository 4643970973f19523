/** All that compiling does to an RFC and to no other page. */
import type { Element, ElementContent, Root } from 'hast';
import { oneLine } from '../../shared/text.ts';
import { eachElement, headingDepth } from '../../shared/tree.ts';
import { inlineText } from '../plain-text.ts';
import { serialize } from '../serialize.ts';
import { INTERNAL, indexOf, type State, type Step } from '../state.ts';
import { liftHeader } from './header.ts';
import { abstractOf, straightenOutline } from './outline.ts';
import { titleFromSlug } from './title.ts';

/** Brackets in a title are the author's, as in `Unsafe[Raw]Pointer`, unless they name a rule or an item. */
function titleText(node: ElementContent, state: State): string {
  if (node.type !== 'element' || state.slotOf(node)) return inlineText(node, state);
  const inner = node.children.map((child) => titleText(child, state)).join('');
  const [open, close] = node.tagName === INTERNAL.maybeLink ? state.page.slots.slice(indexOf(node)) : [];
  if (open?.kind !== 'open' || close?.kind !== 'close') return inner;
  const isWord = /^[\p{L}\d]+$/u.test(state.page.links[open.link]?.url ?? '');
  return isWord ? open.otherwise + inner + close.otherwise : inlineText(node, state);
}

/** Moves an RFC's title and header fields out of the tree. */
function takeApart(tree: Root, state: State): void {
  const take = (node: Element): void => {
    const field = state.page.header[indexOf(node)];
    const [first] = node.children;
    if (field) field.value = serialize(node.children, state);
    else if (first?.type === 'element') {
      const text = oneLine(titleText(first, state));
      const id = headingDepth(first) ? String(first.properties.id) : undefined;
      state.page.title = { id, text, value: serialize(first.children, state) };
    }
  };
  const prune = (parent: Root | Element): void => {
    parent.children = (parent.children as ElementContent[]).filter((node) => {
      const isApart = node.type === 'element' && node.tagName === INTERNAL.apart;
      if (isApart) take(node);
      return !isApart;
    });
  };
  prune(tree);
  // A rule, a raw tag or a plugin may have wrapped them.
  if (state.hasRawHtml || state.page.rules.length > 0 || state.hasPlugins) eachElement(tree, prune);
}

export const RFC_STEP: Step = {
  when: ({ rfc }) => Boolean(rfc),
  markdown: liftHeader,
  html: straightenOutline,
  record(tree, state) {
    const { page, options } = state;
    const opening = page.passages.slice(1, 4).map(({ text }) => text.slice(0, 2000));
    const whole = page.passages.map(({ text }) => text).join(' ');
    page.abstract = abstractOf(tree, state);
    page.fallbackTitle = titleFromSlug(options.rfc ?? '', opening.join(' '), whole);
    takeApart(tree, state);
  },
};
