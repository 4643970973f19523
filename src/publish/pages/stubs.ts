/** Pages that only lead elsewhere. There are thousands, so they are written without the theme. */

import type { Destination } from '../../catalog/model.ts';
import { html } from '../../shared/html.ts';
import { absoluteHref } from '../html/context.ts';
import type { Publisher } from './publisher.ts';
import { nameOfDestination, signpostsAt } from './signposts.ts';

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
    const posts = signpostsAt(catalog, path, href).map(
      (post) => html`<li id="${post.anchor}" data-from="${post.anchor}"><a href="${post.href}">${post.title}</a></li>`,
    );
    const first =
      slash && html`<script src="${slash.src}"${slash.folder && html` data-folder="${slash.folder}"`}></script>`;
    const script = fragments && html`<script src="${href({ path: assets.scripts.forward })}"></script>`;
    return html`<!doctype html><html lang="${catalog.site.sources[0]?.options.language}"><meta charset="utf-8">${first}<title>${name}</title><meta name="robots" content="noindex"><meta name="color-scheme" content="light dark"><link rel="icon" href="data:,"><link rel="canonical" href="${canonical}"><meta http-equiv="refresh" content="0; url=${url}"><p><a href="${url}" data-forward>${name}</a></p>${posts.length > 0 && html`<ul class="signposts">${posts}</ul>`}${script}</html>\n`
      .markup;
  };
  outputs.set(path, { make });
}

/** The addresses that are no longer pages: redirects, and former homes of rules. */
export function addFormerPages(publisher: Publisher): void {
  const { redirects, signposts, strings } = publisher.context.catalog;
  for (const path of new Set([...redirects.keys(), ...signposts.keys()])) {
    if (publisher.outputs.has(path)) continue;
    const to = redirects.get(path);
    // A refresh would carry off a reader without scripts before they saw where their rule went.
    if (to !== undefined && !signposts.get(path)?.some(({ isRule }) => isRule)) {
      addStub(path, to, publisher, 'keeps-fragment');
      continue;
    }
    publisher.page({
      path,
      title: strings.moved,
      noindex: true,
      view: (href) => {
        const choices =
          to === undefined ? [] : [{ title: nameOfDestination(publisher.context.catalog, to), href: href(to) }];
        return { route: 'choices', heading: strings.moved, choices, forward: choices[0]?.href };
      },
    });
  }
}
