/**
 * Gives each rule an element of its own, so that `:target` highlights all of it. This runs on the HTML tree, where
 * raw tags are already balanced. What belongs to a list item's rule but lies outside the item gets `data-part-of`.
 */
import type { Element, ElementContent, Parents, Properties } from 'hast';
import { element, headingDepth, isBlank, text } from '../../shared/tree.ts';
import { ruleAnchor } from '../../shared/urls.ts';
import { INTERNAL, indexOf, type State } from '../state.ts';

const isMarker = (node: ElementContent | undefined): boolean =>
  node?.type === 'element' && node.tagName === INTERNAL.marker;

const isList = (node: ElementContent): boolean => node.type === 'element' && /^[ou]l$/.test(node.tagName);

function startsWithRule(node: ElementContent): boolean {
  const first = isList(node) ? (node as Element).children.find((child) => !isBlank(child)) : undefined;
  return first?.type === 'element' && isMarker(first.children[0]);
}

/** What makes an element a rule's anchor. */
export const anchorProperties = (id: string, classes: string[] = []): Properties => ({
  id: ruleAnchor(id),
  className: ['rule', ...classes],
});

/** A label outside the site, which has no menu. */
export const labelLink = (id: string): Element =>
  element('a', { className: ['rule-label'], href: `#${ruleAnchor(id)}` }, [text(id)]);

/** `labelOf` gives a marker's id, and the element that takes its place as the rule's first child. */
export function groupMarkers(tree: Parents, labelOf: (marker: Element) => { id: string; label: Element }): void {
  const labels = new Map<Element, string>();
  /** The rule in force, and whether the walk is inside its element. */
  let current: { id: string; holder: Element } | undefined;
  const inside = new Set<Parents>();

  const label = (holder: Element, marker: Element): Element => {
    const { id, label } = labelOf(marker);
    const { className } = holder.properties;
    Object.assign(holder.properties, anchorProperties(id, Array.isArray(className) ? className : []));
    labels.set(label, id);
    holder.children.unshift(label);
    return holder;
  };

  const regroup = (children: ElementContent[]): ElementContent[] => {
    const top: ElementContent[] = [];
    const sections: { depth: number; holder: Element }[] = [];
    let block: Element | undefined;
    const add = (node: ElementContent): void => void ((block ?? sections.at(-1)?.holder)?.children ?? top).push(node);
    const closeSections = (depth: number): void => {
      block = undefined;
      while ((sections.at(-1)?.depth ?? -1) >= depth) sections.pop();
    };
    let labelled: ElementContent | undefined;
    children.forEach((child, at) => {
      if (isMarker(child)) {
        let next = at + 1;
        while (next < children.length && isBlank(children[next] as ElementContent)) next++;
        labelled = children[next];
        const depth = headingDepth(labelled);
        closeSections(depth || 7);
        const holder = label(element(depth ? 'section' : 'div'), child as Element);
        add(holder);
        if (depth) sections.push({ depth, holder });
        else block = holder;
        return;
      }
      if (child.type === 'element' && child.tagName === INTERNAL.footnotes) closeSections(0);
      else if (headingDepth(child) && child !== labelled) closeSections(headingDepth(child));
      else if (startsWithRule(child)) block = undefined;
      add(child);
    });
    return top;
  };

  const group = (parent: Parents): void => {
    const children = parent.children as ElementContent[];
    if (parent.type === 'element' && parent.tagName === 'li' && isMarker(children[0])) {
      let own = 0;
      while (isMarker(children[own + 1])) own++;
      // Of several markers in a row, the last labels the item; the others are empty rules.
      const empty = children.slice(0, own).map((marker) => label(element('div'), marker as Element));
      const marker = children[own] as Element;
      parent.children = children.slice(own + 1);
      group(parent);
      label(parent, marker).children.unshift(...empty);
      return;
    }
    const regrouped = children.some(isMarker) ? regroup(children) : children;
    for (const child of children) if (child.type === 'element' && !isMarker(child)) group(child);
    parent.children = regrouped;
  };

  const markParts = (parent: Parents): void => {
    inside.add(parent);
    for (const child of parent.children) {
      if (child.type !== 'element') continue;
      const id = labels.get(child);
      if (id !== undefined) current = { id, holder: parent as Element };
      else if (headingDepth(child) || child.tagName === INTERNAL.footnotes) current = undefined;
      const before = current;
      const isOutside = before !== undefined && !inside.has(before.holder);
      if (/^(?:div|section|[ou]l|li|details)$/.test(child.tagName)) markParts(child);
      if (isOutside && current === before && /^(?:p|li|div|[ou]l|dl|blockquote)$/.test(child.tagName)) {
        child.properties.dataPartOf = ruleAnchor(before.id);
      }
    }
    inside.delete(parent);
  };

  group(tree);
  markParts(tree);
}

export function groupRules(tree: Parents, state: State): void {
  const { rules } = state.page;
  if (rules.length === 0) return;
  groupMarkers(tree, (marker) => {
    const index = indexOf(marker);
    return { id: rules[index]?.id ?? '', label: state.slot({ kind: 'rule', index }) };
  });
}
