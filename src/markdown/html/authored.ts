/** Tells the elements that an author wrote from those made of Markdown, and takes the theme's hooks off the former. */
import { randomUUID } from 'node:crypto';
import type { Element, Root } from 'hast';
import { find, html } from 'property-information';
import { eachElement } from '../../shared/tree.ts';
import { INTERNAL } from '../state.ts';
import { isHookAttribute, isHookClass } from './hooks.ts';
import type { OnDrop } from './sanitize.ts';

/** Only attributes come through the HTML parser. No author can guess this value, and it never reaches a page. */
const SEAL = randomUUID();
const INTERNAL_NAMES: string[] = Object.values(INTERNAL);

/** Call this before raw HTML is parsed, while every element is a generated one. */
export function sealGenerated(tree: Root): void {
  eachElement(tree, (node) => {
    node.properties.dataSeal = SEAL;
  });
}

function dropFrom(node: Element, onDrop: OnDrop): void {
  const { tagName, properties } = node;
  const drop = (what: string): void => onDrop(node, `${what}, which belongs to the theme,`, 'dropped-hook');
  if (INTERNAL_NAMES.includes(tagName)) {
    drop(`the tag \`<${tagName}>\``);
    node.tagName = 'span';
  }
  for (const [key, value] of Object.entries(properties)) {
    const attribute = find(html, key).attribute.toLowerCase();
    const written = [value].flat().join(' ');
    if (attribute === 'class') {
      const classes = written.match(/\S+/g) ?? [];
      const hooks = new Set(classes.filter((name) => isHookClass(tagName, name)));
      for (const name of hooks) drop(`the class \`${name}\``);
      if (hooks.size === 0) continue;
      if (classes.every((name) => hooks.has(name))) delete properties[key];
      else properties[key] = classes.filter((name) => !hooks.has(name));
    } else if (isHookAttribute(tagName, attribute, written)) {
      drop(attribute.startsWith('data-') ? `the attribute \`${attribute}\`` : `\`${attribute}="${written}"\``);
      delete properties[key];
    }
  }
  // It does nothing but add a member to `document`, where it could also hide one that a library uses.
  if (tagName === 'img') delete properties.name;
}

export function dropHooks(tree: Root, onDrop: OnDrop): void {
  eachElement(tree, (node) => {
    if (node.properties.dataSeal === SEAL) delete node.properties.dataSeal;
    else dropFrom(node, onDrop);
  });
}
