/** The list of keyboard shortcuts, with the switch for those of one key. */
import type { ShortcutsConfig } from '../../../shared/client-config.ts';
import { app } from '../app.ts';
import { button, make } from '../dom.ts';
import { announceKeys } from '../keys.ts';
import { remember } from '../storage.ts';

/** The build writes this ahead of the script, so that no page pays for it. */
declare const rulepressShortcuts: ShortcutsConfig;

const { strings, style } = rulepressShortcuts;
const root = document.documentElement;

const styled = new Promise((resolve) => {
  const link = make('link', { rel: 'stylesheet', href: app.root + style });
  link.onload = resolve;
  link.onerror = resolve;
  document.head.append(link);
});

function list(): HTMLElement {
  const [back, forward] = root.dir === 'rtl' ? ['→', '←'] : ['←', '→'];
  const rows = [
    [app.strings.search, '/', /Mac|iP/.test(navigator.platform) ? '⌘ K' : 'Ctrl K'],
    [strings['shortcuts-previous'], back],
    [strings['shortcuts-next'], forward],
    [strings['shortcuts-list'], '?'],
    [strings['shortcuts-escape'], 'Esc'],
  ];
  const keyOf = (key = ''): HTMLElement => make('kbd', { class: key.length === 1 ? 'single' : undefined }, key);
  return make(
    'dl',
    {},
    ...rows.map(([what, ...keys]) => make('div', {}, make('dt', {}, what), make('dd', {}, ...keys.map(keyOf)))),
  );
}

const toggle = make('input', { type: 'checkbox' });
toggle.checked = root.getAttribute('data-shortcuts') !== 'off';
toggle.addEventListener('change', () => {
  const value = toggle.checked ? 'on' : 'off';
  root.setAttribute('data-shortcuts', value);
  remember('shortcuts', value);
  announceKeys();
});

const close = button({}, () => dialog.close(), app.strings.close);
const dialog = make(
  'dialog',
  { class: 'shortcuts-dialog', 'aria-label': strings.shortcuts },
  make(
    'div',
    {},
    make('header', {}, make('h2', {}, strings.shortcuts), close),
    list(),
    make('label', {}, toggle, strings['shortcuts-single']),
    make('p', {}, strings['shortcuts-return']),
  ),
);
dialog.addEventListener('click', ({ target }) => target === dialog && dialog.close());
document.body.append(dialog);

app.openShortcuts = async () => {
  await styled;
  // The menu shuts with its button, so the focus needs another place to come back to.
  if (document.querySelector('.display-menu:popover-open'))
    document.querySelector<HTMLElement>('.masthead [popovertarget="rp:display"]')?.focus();
  if (!dialog.open) dialog.showModal();
};
