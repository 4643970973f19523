/** The text of a rule, a production or a term's definition, from its own page, beside a link to it. */
import { decode } from '../../shared/urls.ts';
import { isThisPage } from './address.ts';
import { app } from './app.ts';
import { definitionAt } from './definition.ts';
import { all, make } from './dom.ts';
import { showBeside } from './popup.ts';
import { ownContent } from './rule-text.ts';

const [OPEN_DELAY, CLOSE_DELAY] = [200, 250];
const pages = new Map<string, Promise<Document | undefined>>();
let shown: { link: HTMLAnchorElement; popup: HTMLElement } | undefined;
let wanted: HTMLAnchorElement | undefined;

function pageOf({ pathname }: HTMLAnchorElement): Promise<Document | undefined> {
  if (isThisPage(pathname)) return Promise.resolve(document);
  const load = async (): Promise<Document | undefined> => {
    const response = await fetch(pathname).catch(() => undefined);
    // An author's file of another type has not been cleaned as a page would be.
    if (response?.ok && /^text\/html\b/i.test(response.headers.get('content-type') ?? ''))
      return new DOMParser().parseFromString(await response.text(), 'text/html');
    pages.delete(pathname);
    return undefined;
  };
  const page = pages.get(pathname) ?? load();
  pages.set(pathname, page);
  return page;
}

function close(): void {
  shown?.link.removeAttribute('aria-describedby');
  shown?.popup.remove();
  shown = undefined;
  wanted = undefined;
}

async function popupFor(link: HTMLAnchorElement): Promise<HTMLElement | undefined> {
  const anchor = decode(link.hash.slice(1));
  const named = (await pageOf(link))?.getElementById(anchor);
  const term = link.matches('.term-link') && !named?.matches('.rule') ? named : undefined;
  const target = term ? definitionAt(term) : named?.closest('.rule, .production');
  if (!target) return undefined;
  const content = ownContent(target, true);
  content.classList.toggle('grammar', target.matches('.production'));
  for (const name of ['href', 'src']) {
    for (const element of all(`[${name}]`, content))
      element.setAttribute(name, URL.parse(element.getAttribute(name) ?? '', link.href)?.href ?? '');
  }
  const heading = make(
    'p',
    { class: 'popup-title' },
    make('span', {}, term?.textContent ?? target.id.replace(/^(?:r|grammar(?:-summary)?)-/, '')),
    make('a', { href: link.href }, app.strings['open-link']),
  );
  return make(
    'div',
    { id: 'rp:preview', class: 'popup preview', popover: 'manual', role: 'tooltip' },
    heading,
    content,
  );
}

export async function preview(link: HTMLAnchorElement, how: 'hover' | 'focus' | 'touch'): Promise<void> {
  if (wanted === link) return;
  close();
  wanted = link;
  const isHeld = (): boolean => how === 'touch' || link.matches(how === 'hover' ? ':hover' : ':focus');
  if (how === 'hover') await new Promise((resolve) => setTimeout(resolve, OPEN_DELAY));
  const popup = isHeld() ? await popupFor(link) : undefined;
  if (wanted !== link) return;
  if (!popup || !isHeld()) {
    close();
    if (how === 'touch') location.assign(link.href);
    return;
  }
  shown = { link, popup };
  link.setAttribute('aria-describedby', popup.id);
  showBeside(popup, link);

  const closeIfLeft = (): void =>
    void setTimeout(
      () => shown?.popup === popup && !isHeld() && !popup.matches(':hover, :focus-within') && close(),
      CLOSE_DELAY,
    );
  for (const element of [link, popup])
    for (const type of ['pointerleave', 'focusout']) element.addEventListener(type, closeIfLeft);
}

addEventListener('keydown', ({ key }) => key === 'Escape' && close());
addEventListener('hashchange', close);
addEventListener('pagehide', close);
addEventListener('pointerdown', ({ target }) => {
  if (shown && !shown.popup.contains(target as Node) && !shown.link.contains(target as Node)) close();
});
