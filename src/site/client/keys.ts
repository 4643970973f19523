/** The shortcuts of one key. A reader can turn them off, since speech input and a slip of the hand press keys too. */
import { app, loadScript } from './app.ts';
import { closest } from './dom.ts';

const root = document.documentElement;
export const TAKES_TEXT = 'input:not([type=radio], [type=checkbox]), textarea, select, [contenteditable]';
const TAKES_ARROWS = 'input, audio, video, [role=tab], [role=slider], [role=radio]';

export const areKeysOff = (): boolean => root.getAttribute('data-shortcuts') === 'off';

export function announceKeys(): void {
  const keys = `${areKeysOff() ? '' : '/ '}Control+K Meta+K`;
  document.querySelector('.masthead .search-button')?.setAttribute('aria-keyshortcuts', keys);
}

const scrollsSideways = (node: EventTarget): boolean =>
  node instanceof Element &&
  node.scrollWidth > node.clientWidth &&
  (node === root || /auto|scroll/.test(getComputedStyle(node).overflowX));

function turnPage(event: KeyboardEvent): void {
  const isTaken =
    event.shiftKey ||
    closest(event, TAKES_ARROWS) ||
    document.querySelector(':popover-open') ||
    (visualViewport?.scale ?? 1) > 1 ||
    event.composedPath().some(scrollsSideways);
  const rel = (event.key === 'ArrowRight') === (root.dir === 'rtl') ? 'prev' : 'next';
  if (!isTaken) document.querySelector<HTMLElement>(`.page-footer [rel=${rel}]`)?.click();
}

export function enhanceKeys(): void {
  const showList = (): void => void loadScript('shortcuts').then(() => app.openShortcuts?.());
  document.querySelector('.display-menu > button')?.addEventListener('click', showList);
  announceKeys();
  addEventListener('keydown', (event) => {
    const { key, ctrlKey, metaKey, altKey, defaultPrevented } = event;
    if (areKeysOff() || ctrlKey || metaKey || altKey || defaultPrevented) return;
    if (closest(event, TAKES_TEXT) || document.querySelector('dialog:modal')) return;
    if (key === 'ArrowLeft' || key === 'ArrowRight') turnPage(event);
    if (key !== '?') return;
    event.preventDefault();
    showList();
  });
}
