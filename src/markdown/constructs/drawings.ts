/**
 * Keeps inline SVG legible in a dark theme. A drawing in dark colours of its own gets a light ground there, as a
 * picture does. One that merely leaves its fill unsaid takes the text's colour. Any other stays as it is.
 */
import type { Element, Root } from 'hast';
import { eachElement, textIn } from '../../shared/tree.ts';
import type { State } from '../state.ts';
import { isDark } from './colours.ts';

const SCHEME = /prefers-color-scheme/i;
const FILLED = /^(?:circle|ellipse|path|polygon|polyline|rect|text|use)$/;
const PAINT = /(?<![\w-])(fill|stroke|color|stop-color)\s*:\s*([^;{}!]+)/g;
const NOT_FIXED = /^(?:none|transparent|inherit|currentcolor|context-|url\(|var\(|light-dark\()/;

interface Paint {
  property: string;
  value: string;
}

function paintsOf(node: Element): Paint[] {
  const { fill, stroke, color, stopColor, style = '' } = node.properties;
  const attributes = Object.entries({ fill, stroke, color, 'stop-color': stopColor });
  const css = [
    ...attributes.flatMap(([name, value]) => (value ? `${name}:${value}` : [])),
    node.tagName === 'style' ? textIn(node) : style,
  ].join(';');
  return [...css.toLowerCase().matchAll(PAINT)].map(([, property = '', value = '']) => ({
    property,
    value: value.trim(),
  }));
}

/** `isUnsaid`: some shape is black only because nothing gives it a fill. */
function survey(drawing: Element): { fixed: Paint[]; isUnsaid: boolean; hasMask: boolean } {
  const found = { fixed: [] as Paint[], isUnsaid: false, hasMask: false };
  const visit = (node: Element, inheritsFill: boolean): void => {
    found.hasMask ||= node.tagName === 'mask';
    if (node.tagName === 'mask' || node.tagName === 'clipPath') return;
    const paints = paintsOf(node);
    const hasFill = inheritsFill || paints.some(({ property }) => property === 'fill');
    for (const paint of paints) if (!NOT_FIXED.test(paint.value)) found.fixed.push(paint);
    found.isUnsaid ||= !hasFill && FILLED.test(node.tagName);
    for (const child of node.children) if (child.type === 'element') visit(child, hasFill);
  };
  visit(drawing, false);
  return found;
}

function adapt(drawing: Element): void {
  const { fixed, isUnsaid, hasMask } = survey(drawing);
  // Black text may lie on a light shape, and black in a mask hides, so there it must stay black.
  const staysBlack = isUnsaid && (hasMask || fixed.some(({ property }) => property !== 'stroke'));
  const { properties } = drawing;
  if (staysBlack || fixed.some(({ value }) => isDark(value)))
    properties.className = [...(Array.isArray(properties.className) ? properties.className : []), 'on-paper'];
  else if (isUnsaid) properties.fill = 'currentColor';
}

function asksForScheme(root: Element): boolean {
  let asks = false;
  eachElement(root, (node) => {
    asks ||= SCHEME.test(node.tagName === 'style' ? textIn(node) : String(node.properties.media));
  });
  return asks;
}

export function adaptDrawings(tree: Root, state: State): void {
  eachElement(tree, (node) => {
    if (node.tagName !== 'svg' && node.tagName !== 'picture') return true;
    if (asksForScheme(node)) {
      state.page.asksForScheme = true;
      node.properties.dataFollowsTheme = true;
    } else if (node.tagName === 'svg') adapt(node);
    return false;
  });
}
