/** What MDX adds to Markdown stays source text in slots, for Astro to run when the site is built. */
import type { ElementContent } from 'hast';
import type { Literal, Parent } from 'mdast';
import type { State as Converter } from 'mdast-util-to-hast';
import { find, html } from 'property-information';
import { element } from '../../shared/tree.ts';
import { isHtmlElement } from '../html/html-schema.ts';
import { INTERNAL, type State } from '../state.ts';

interface Attribute {
  type: 'mdxJsxAttribute' | 'mdxJsxExpressionAttribute';
  name?: string;
  value?: string | { value: string } | null;
}

export interface JsxElement extends Parent {
  name: string | null;
  attributes: Attribute[];
}

function attributeSource({ name, value }: Attribute): string {
  if (name === undefined) return `{${value}}`;
  if (value === null || value === undefined) return name;
  return `${name}={${typeof value === 'string' ? JSON.stringify(value) : value.value}}`;
}

const isLiteral = ({ name, value }: Attribute): boolean =>
  name !== undefined && !name.includes(':') && (value === null || typeof value !== 'object');

export function jsxElement(converter: Converter, node: JsxElement, state: State): ElementContent[] {
  const name = node.name ?? '';
  const children = converter.all(node as never);
  // Plain HTML becomes part of the page, so that its links are checked and its ids known.
  if (isHtmlElement(name) && name !== 'style' && node.attributes.every(isLiteral)) {
    const properties = node.attributes.map(({ name, value }) => [find(html, name ?? '').property, value ?? true]);
    return [{ ...element(name, Object.fromEntries(properties), children), position: node.position }];
  }
  const open = `<${[name, ...node.attributes.map(attributeSource)].join(' ')}>`;
  const index = state.page.slots.push({ kind: 'jsx', source: open }, { kind: 'jsx', source: `</${name}>` }) - 2;
  return [element(INTERNAL.jsx, { dataIndex: index }, children)];
}

export function jsxExpression({ value }: Literal, state: State): ElementContent {
  return state.slot({ kind: 'jsx', source: `{${value}\n}` });
}
