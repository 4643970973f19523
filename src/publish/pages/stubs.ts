/** Pages that only lead elsewhere. There are thousands, so they are written without the theme. */

import type { Destination, Removal, Signpost } from '../../catalog/model.ts';
import { html } from '../../shared/html.ts';
import type { Href } from '../html/context.ts';
import { absoluteHref } from '../html/context.ts';
import type { Publisher } from './publisher.ts';
import { nameOfDestination, removalText, signpostsAt } from './signposts.ts';
import type { View } from './views.ts';

/** A refresh works without scripts but loses the URL's fragment; `keeps-fragment` adds the script that carries it on. */
export function addStub(path: string, to: Destination, publisher: Publisher, fragments?: 'keeps-fragment'): void {
  const { context, assets, outputs } = publisher;
  const { catalog, address } = context;
  const slash = publisher.slashScripts.addFor(path);
  const make = (): string => {
    const href = publisher.hrefFor(path);
    const url = href(to);
    const name = nameOfDestination(catalog, to);
    const canonical = address.origin ? absoluteHref(address)(to) : url;
    const posts = signpostsAt(catalog, path, href)
      .filter(({ note }) => !note)
      .map(
        (post) =>
          html`<li id="${post.anchor}" data-from="${post.anchor}"><a href="${post.href}">${post.title}</a></li>`,
      );
    const first =
      slash && html`<script src="${slash.src}"${slash.folder && html` data-folder="${slash.folder}"`}></script>`;
    const script = fragments && html`<script src="${href({ path: assets.scripts.forward })}"></script>`;
    return html`<!doctype html><html lang="${catalog.site.sources[0]?.options.language}"><meta charset="utf-8">${first}<title>${name}</title><meta name="robots" content="noindex"><meta name="color-scheme" content="light dark"><link rel="icon" href="data:,"><link rel="canonical" href="${canonical}"><meta http-equiv="refresh" content="0; url=${url}"><p><a href="${url}" data-forward>${name}</a></p>${posts.length > 0 && html`<ul class="signposts">${posts}</ul>`}${script}</html>\n`
      .markup;
  };
  outputs.set(path, { make });
}

/** Whether a refresh would carry off a reader without scripts before they saw where their rule or section went. */
function needsStop(posts: readonly Signpost[], to: Destination, isAuthors: boolean): boolean {
  const isAlong = (other: Destination): boolean =>
    typeof other === 'object' && typeof to === 'object' && other.path === to.path;
  return posts.some((post) => post.isRule || (!isAuthors && (post.gone !== undefined || !isAlong(post.to))));
}

function addStop(path: string, to: Destination | undefined, gone: Removal | undefined, publisher: Publisher): void {
  const { catalog } = publisher.context;
  const { strings } = catalog;
  const heading = strings[gone ? 'gone-page' : 'moved'];
  const text =
    gone &&
    [removalText(catalog, gone), gone.opening && `“${gone.opening}”`, strings['gone-near']].filter(Boolean).join(' ');
  const view = (href: Href): View => {
    const parts = (catalog.signposts.get(path) ?? []).flatMap((post) =>
      typeof post.to === 'object' && !post.gone ? [{ path: post.to.path }] : [],
    );
    const links = [...(to === undefined ? [] : [to]), ...parts].map((each) => ({
      title: nameOfDestination(catalog, each),
      href: href(each),
    }));
    const choices = [...new Map(links.map((link) => [link.href, link])).values()];
    return { route: 'choices', heading, text, choices, forward: to === undefined || gone ? undefined : href(to) };
  };
  publisher.page({ path, title: heading, noindex: true, view });
}

/** The addresses that are no longer pages: redirects, and what the lock records. */
export function addFormerPages(publisher: Publisher): void {
  const { redirects, signposts, formerPages } = publisher.context.catalog;
  for (const path of new Set([...redirects.keys(), ...signposts.keys(), ...formerPages.keys()])) {
    if (publisher.outputs.has(path)) continue;
    const { to = redirects.get(path), gone } = formerPages.get(path) ?? {};
    if (to === undefined || gone || needsStop(signposts.get(path) ?? [], to, redirects.has(path)))
      addStop(path, to, gone, publisher);
    else addStub(path, to, publisher, 'keeps-fragment');
  }
}
