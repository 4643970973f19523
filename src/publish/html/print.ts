/** All chapters on one page. Each id stays with its first holder; later ones get their chapter's name in front. */

import type { Catalog, Page } from '../../catalog/model.ts';
import { escapeHtml } from '../../shared/html.ts';
import {
  folderOf,
  isExternal,
  joinPath,
  relativeUrl,
  servedFile,
  splitSourceSet,
  splitUrl,
  type Target,
} from '../../shared/urls.ts';
import { digest } from '../../system/hash.ts';
import type { Href } from './context.ts';

/** The HTML here was written by a serialiser, so every attribute value stands in double quotes. */
const TAG =
  /(<(script|style)\b(?:"[^"]*"|[^">])*>)([\s\S]*?<\/\2>)|(<(?!span class="t-)[a-z][^\s>]*\s(?:"[^"]*"|[^">])*>)/gi;
const ATTRIBUTE = /\s([\w:-]+)="([^"]*)"/g;
/** Most tags, a diagram's above all, have nothing to rewrite. */
const MAY_CHANGE = /\s(?:id|name|for|href|src|poster|srcset)="/;
const ENTITIES: Record<string, string> = { amp: '&', quot: '"', lt: '<', gt: '>' };

const unescapeHtml = (text: string): string =>
  text.includes('&') ? text.replace(/&(amp|quot|lt|gt);/g, (_, name) => ENTITIES[name] ?? '') : text;

function renamedIds(chapters: Page[], { anchorsOf }: Catalog): Map<string, Map<string, string>> {
  const taken = new Set(chapters.flatMap((page) => [...anchorsOf(page)]));
  const held = new Set<string>();
  const fresh = (wanted: string): string => {
    let id = wanted;
    while (taken.has(id)) id += '-';
    taken.add(id);
    return id;
  };
  return new Map(
    chapters.map((page) => {
      const { path, document } = page;
      const prefix = document.address.replace(/\.html$/, '').replace(/[\s/]+/g, '-');
      const ids = new Map([['', fresh(`chapter-${prefix}`)]]);
      for (const id of anchorsOf(page)) {
        ids.set(id, held.has(id) ? fresh(`${prefix}--${id}`) : id);
        held.add(id);
      }
      return [path, ids];
    }),
  );
}

/** Rewrites the HTML of the page at `from`, for use on another page. */
function rewritten(body: string, from: string, relink: (target: Target) => string, ids?: Map<string, string>): string {
  const move = (url: string): string => {
    if (isExternal(url) || url.startsWith('/')) return url;
    const written = splitUrl(url);
    return relink({ ...written, path: written.path ? joinPath(folderOf(from), written.path) : from });
  };
  const rewrite = (whole: string, name: string, escaped: string): string => {
    let result: string | undefined;
    if (name === 'id' || name === 'name' || name === 'for') result = ids?.get(unescapeHtml(escaped));
    else if (name === 'href' || name === 'src' || name === 'poster') result = move(unescapeHtml(escaped));
    else if (name === 'srcset' && !escaped.includes('data:'))
      result = splitSourceSet(unescapeHtml(escaped))
        .map((part, index) => (index % 2 === 1 ? move(part) : part))
        .join('');
    return result === undefined ? whole : ` ${name}="${escapeHtml(result)}"`;
  };
  let [done, copied] = ['', 0];
  for (const { 1: opening, 4: plain = '', index } of body.matchAll(TAG)) {
    const tag = opening ?? plain;
    if (!MAY_CHANGE.test(tag)) continue;
    done += body.slice(copied, index) + tag.replace(ATTRIBUTE, rewrite);
    copied = index + tag.length;
  }
  return done + body.slice(copied);
}

/** A page's HTML for a copy of it at `to`. */
export function rebased(body: string, from: string, to: string, href: Href): string {
  return rewritten(body, from, (target) =>
    href(target.path === from && target.fragment ? { ...target, path: to } : target),
  );
}

export interface PrintLayout {
  /** With the same key, a chapter's body gives the same article. */
  key: string;
  /** The id that a chapter's anchor has here; without one, that of the chapter itself. */
  idOf(page: Page, anchor?: string): string | undefined;
  /** `body` is the chapter's HTML as it stands on its own page. */
  articleOf(page: Page, body: string): string;
}

export function printLayout(catalog: Catalog, chapters: Page[], path: string): PrintLayout {
  const ids = renamedIds(chapters, catalog);
  const relink = (target: Target): string => {
    const fragment = ids.get(servedFile(target.path))?.get(target.fragment ?? '');
    return relativeUrl(path, fragment === undefined ? target : { path, fragment });
  };
  return {
    key: digest(JSON.stringify([path, [...ids].map(([page, own]) => [page, [...own]])])),
    idOf: (page, anchor = '') => ids.get(page.path)?.get(anchor),
    articleOf(page, body) {
      const own = ids.get(page.path);
      return `<article class="chapter" id="${escapeHtml(own?.get('') ?? '')}">${rewritten(body, page.path, relink, own)}</article>`;
    },
  };
}
