import type { Element, ElementContent, Nodes as HastNodes, Properties, Text } from 'hast';
import type { Definition, Nodes, Parent, Root } from 'mdast';

export const startOffset = (node: Nodes): number => node.position?.start.offset ?? 0;
export const endOffset = (node: Nodes): number => node.position?.end.offset ?? 0;

export function spanOf(node: Nodes): { offset: number; length: number } {
  return { offset: startOffset(node), length: endOffset(node) - startOffset(node) };
}

/** Visits in document order. `false` from the visitor skips a node's children. */
export function walk<Node extends Nodes | HastNodes>(node: Node, visit: (node: Node) => unknown): void {
  if (visit(node) === false) return;
  const { children } = node as { children?: Node[] };
  if (children) for (let at = 0; at < children.length; at++) walk(children[at] as Node, visit);
}

export function eachParent(tree: Nodes, visit: (parent: Parent & Nodes) => unknown): void {
  const { children } = tree as Partial<Parent>;
  if (!children || visit(tree as Parent & Nodes) === false) return;
  for (const child of (tree as Parent).children) if (child.type !== 'text') eachParent(child, visit);
}

export function eachElement(tree: HastNodes, visit: (node: Element) => unknown): void {
  if (tree.type === 'element' ? visit(tree) === false : tree.type !== 'root') return;
  for (const child of (tree as Element).children) if (child.type === 'element') eachElement(child, visit);
}

export const holdsPhrasing = ({ type }: Nodes): boolean =>
  type === 'paragraph' || type === 'heading' || type === 'tableCell';

/** The first definition of a label wins. */
export function definitionsOf(tree: Root): Map<string, Definition> {
  const definitions = new Map<string, Definition>();
  walk<Nodes>(tree, (node) => {
    if (node.type === 'definition' && !definitions.has(node.identifier)) definitions.set(node.identifier, node);
    return !holdsPhrasing(node);
  });
  return definitions;
}

export const text = (value: string): Text => ({ type: 'text', value });

export function element(tagName: string, properties: Properties = {}, children: ElementContent[] = []): Element {
  return { type: 'element', tagName, properties, children };
}

export function hasClass(node: Element, name: string): boolean {
  const { className } = node.properties;
  return Array.isArray(className) && className.includes(name);
}

const HEADINGS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'];

export function headingDepth(node: HastNodes | undefined): number {
  return node?.type === 'element' ? HEADINGS.indexOf(node.tagName) + 1 : 0;
}

export const isBlank = (node: HastNodes): boolean =>
  node.type === 'comment' || (node.type === 'text' && node.value.trim() === '');

export function textIn(node: HastNodes): string {
  if (node.type === 'text') return node.value;
  return 'children' in node ? node.children.map(textIn).join('') : '';
}
