/** Each link of a PDF leads into it, or to an address that any reader can reach, or is plain text. */
import type { PdfSetup } from '../../../shared/pdf-setup.ts';
import { decode, diagramAnchor, productionAnchor, ruleAnchor, servedFile } from '../../../shared/urls.ts';
import { all, make } from '../dom.ts';

const LOOPBACK = /^(?:(?:.*\.)?localhost\.?|127(?:\.\d+){3}|0\.0\.0\.0|\[::1?\]|\[::ffff:7f[\da-f:]+\])$/;

const isShown = (id: string): boolean => document.getElementById(id)?.checkVisibility() ?? false;

/** The id in this page that stands for an address of the site. */
function innerId({ pathname, hash }: URL, { base, starts }: PdfSetup): string | undefined {
  if (!pathname.startsWith(base)) return undefined;
  const id = decode(hash.slice(1));
  if (pathname === location.pathname) {
    const chapter = document.getElementById(id)?.closest('.chapter')?.id;
    return [id, id.replace(diagramAnchor(''), productionAnchor('')), chapter ?? ''].find(isShown);
  }
  const path = servedFile(decode(pathname.slice(base.length)));
  const rule = ruleAnchor(/^r\/([^/]+)(?:\/index\.html)?$/.exec(path)?.[1] ?? '');
  if (isShown(rule)) return rule;
  const start = Object.hasOwn(starts, path) ? starts[path] : undefined;
  return start && document.getElementById(id)?.closest('.chapter')?.id === start && isShown(id) ? id : start;
}

function destinationOf(written: string, setup: PdfSetup): string | undefined {
  const url = URL.parse(written, location.href);
  if (!url) return undefined;
  const isLocal = url.origin === location.origin;
  const id = isLocal || url.origin === setup.origin ? innerId(url, setup) : undefined;
  if (id) return `#${id}`;
  if (isLocal && (!setup.origin || url.pathname === location.pathname)) return undefined;
  const { href, protocol, hostname } = isLocal ? new URL(setup.origin + url.pathname + url.search + url.hash) : url;
  return /^(?:file|javascript|data|blob):$/.test(protocol) || LOOPBACK.test(hostname) ? undefined : href;
}

export function settleLinks(setup: PdfSetup): void {
  const roots = [document, ...all('.diagram > div').flatMap(({ shadowRoot }) => shadowRoot ?? [])];
  // All are read before one is changed, since each change has the styles computed again.
  const changes = roots
    .flatMap((root) => [...root.querySelectorAll('a, area')])
    .flatMap((link) =>
      ['href', 'xlink:href'].flatMap((name) => {
        const written = link.getAttribute(name);
        if (written === null) return [];
        return { link, name, to: link.matches('.self') ? undefined : destinationOf(written, setup) };
      }),
    );
  for (const { link, name, to } of changes) {
    if (to) link.setAttribute(name, to);
    else link.removeAttribute(name);
  }
  // Chromium names only the places that something links to.
  const pointers = make('div', { hidden: '' });
  for (const id of setup.destinations) pointers.append(make('a', { href: `#${id}` }));
  document.body.append(pointers);
}
