import type { Element, ElementContent } from 'hast';
import { looksLikeRuleId } from './rules/rule-id.ts';
import { INTERNAL, indexOf, type State } from './state.ts';

/**
 * The brackets around text that may become a link. A rule's text and a heading's id must not depend on other pages,
 * so the label's shape decides whether they count, and not whether it resolves.
 */
export function bracketsOf(node: Element, { page }: State): [string, string] {
  const [open, close] = [page.slots[indexOf(node)], page.slots[indexOf(node) + 1]];
  if (open?.kind !== 'open' || close?.kind !== 'close') return ['', ''];
  const { url = '', full } = page.links[open.link] ?? {};
  const isLink = full || looksLikeRuleId(url) || /^`|^\p{Lu}\w|::/u.test(url);
  return isLink ? ['', ''] : [open.otherwise, close.otherwise];
}

export function inlineText(node: ElementContent, state: State): string {
  if (node.type === 'text') return node.value;
  if (node.type !== 'element') return '';
  const slot = state.slotOf(node);
  if (slot) return slot.kind === 'math' ? slot.tex : '';
  const [before, after] = node.tagName === INTERNAL.maybeLink ? bracketsOf(node, state) : ['', ''];
  return before + node.children.map((child) => inlineText(child, state)).join('') + after;
}
