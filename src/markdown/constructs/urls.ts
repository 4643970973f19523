/** Records the URLs in an element's attributes as links, and leaves slots in their place. */

import type { Element } from 'hast';
import { isScriptUrl } from '../../shared/url-gate.ts';
import { splitSourceSet } from '../../shared/urls.ts';
import { warning } from '../../system/diagnostics/diagnostic.ts';
import type { Template } from '../compiled.ts';
import { TRUST_HINT } from '../html/html-schema.ts';
import type { State } from '../state.ts';

const NONE: number[] = [];

/** Gives the indexes of the links that it added. */
export function recordUrls(node: Element, state: State): number[] {
  const { properties, tagName } = node;
  if ((properties.href ?? properties.src ?? properties.srcSet ?? properties.poster) === undefined) return NONE;
  const { links, slots } = state.page;
  const span = state.spanOf(node);
  const added: number[] = [];
  const templates: Record<string, Template> = {};
  state.urlTemplates.set(node, templates);
  const record = (url: string, kind: 'link' | 'picture'): number => {
    const link = links.push({ kind, url: url.trim(), offset: span.offset, length: span.length, passage: 0 }) - 1;
    added.push(link);
    return slots.push({ kind: 'url', link }) - 1;
  };

  for (const name of ['href', 'src', 'poster']) {
    const url = properties[name];
    if (typeof url !== 'string' || tagName === 'base') continue;
    const kind = name === 'href' && (tagName === 'a' || tagName === 'area') ? 'link' : 'picture';
    if (!state.options.trusted && isScriptUrl(url, kind === 'picture')) {
      state.report(warning('dropped-script', span, 'this script URL is dropped', TRUST_HINT));
      delete properties[name];
    } else templates[name] = [record(url, kind)];
  }
  const sourceSet = properties.srcSet === undefined ? '' : String(properties.srcSet);
  if (sourceSet && !sourceSet.includes('data:')) {
    templates.srcSet = splitSourceSet(sourceSet).map((part, index) =>
      index % 2 === 1 ? record(part, 'picture') : part,
    );
  }
  if (tagName === 'img') properties.alt ??= '';
  return added;
}
