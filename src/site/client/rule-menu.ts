import type { RuleMenus } from '../../shared/rule-menu.ts';
import { encodePath, permalinkPath } from '../../shared/urls.ts';
import { app } from './app.ts';
import { copy } from './clipboard.ts';
import { button, make } from './dom.ts';
import { showBeside } from './popup.ts';
import { quotation } from './rule-text.ts';

let menus: RuleMenus | undefined;

export function openRuleMenu(opener: HTMLElement): void {
  menus ??= JSON.parse(document.querySelector('footer > script[data-rules]')?.textContent ?? '{}') as RuleMenus;
  const rule = opener.closest('.rule');
  const menu = rule && menus.rules[rule.id];
  if (!menu) return;
  const { strings } = app;
  const id = rule.id.slice('r-'.length);
  const permalink = (app.siteUrl ?? app.root) + encodePath(menu.permalink ?? permalinkPath(id));
  const origin = [
    document.querySelector('.tabs [aria-current]')?.textContent ?? document.querySelector('.brand')?.textContent,
    menu.release,
  ];
  const citation = (): string =>
    `${quotation(rule)}\n\n— [\`${id}\`](${permalink}), ${origin.filter(Boolean).join(', ')}\n`;
  const copier = (title: string, text: () => string): HTMLElement =>
    button(
      {},
      () => {
        popup.hidePopover();
        copy(text());
      },
      title,
    );

  const { name, url } = menus.files[menu.file ?? 0] ?? {};
  const place = `${name}:${menu.line}`;
  const source = url ? make('a', { href: `${url}#L${menu.line}` }, place) : place;
  const referrers = menu.from?.map(([title, href]) => make('li', {}, make('a', { href }, title)));
  const first = copier(strings['copy-permalink'], () => permalink);
  const popup = make(
    'div',
    { class: 'popup rule-menu', popover: 'auto', role: 'dialog', 'aria-label': opener.ariaLabel ?? id },
    make('p', { class: 'popup-title' }, make('span', {}, id), menu.since && make('small', {}, menu.since)),
    first,
    copier(strings['copy-citation'], citation),
    menus.history && make('a', { href: `${menus.history.href}#${encodeURIComponent(rule.id)}` }, menus.history.title),
    make(
      'dl',
      {},
      make('dt', {}, strings['view-source']),
      make('dd', {}, source),
      menu.former && make('dt', {}, strings['former-ids']),
      menu.former && make('dd', {}, menu.former.join(', ')),
      referrers && make('dt', {}, strings['referenced-by']),
      referrers && make('dd', {}, make('ul', {}, ...referrers)),
    ),
  );
  popup.addEventListener('beforetoggle', ({ newState }) => {
    opener.ariaExpanded = String(newState === 'open');
    if (newState === 'open') return;
    if (popup.contains(document.activeElement)) opener.focus({ preventScroll: true });
    setTimeout(() => popup.remove());
  });
  addEventListener('hashchange', () => popup.remove(), { once: true });
  showBeside(popup, opener);
  first.focus({ preventScroll: true });
}
