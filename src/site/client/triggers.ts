import { app, loadScript } from './app.ts';
import { closest, isPlainClick, queryValue } from './dom.ts';
import { areKeysOff, TAKES_TEXT } from './keys.ts';
import { recall } from './storage.ts';

export function enhanceSearchTriggers(): void {
  /** What is typed while the dialog's code is still on its way. */
  let typed: string | undefined;
  const open = (query = ''): void => {
    const field = document.querySelector<HTMLInputElement>('[data-search-page] input');
    if (field) return void field.select();
    typed = query;
    loadScript('search')
      .then(
        () => app.openSearch?.(typed),
        () => location.assign(app.root + app.searchPage),
      )
      .finally(() => {
        typed = undefined;
      });
  };

  addEventListener('keydown', (event) => {
    const { key, ctrlKey, metaKey, altKey } = event;
    const isPlain = !ctrlKey && !metaKey;
    const isTyping = closest(event, TAKES_TEXT);
    const isSlash = key === '/' && isPlain && !isTyping && !areKeysOff();
    if (typed !== undefined && isPlain && !isTyping && key.length === 1) typed += key;
    else if (isSlash || (key?.toLowerCase() === 'k' && !isPlain && !altKey)) open();
    else return;
    event.preventDefault();
  });
  addEventListener('click', (event) => {
    if (!closest(event, '.masthead .search-button') || !isPlainClick(event)) return;
    event.preventDefault();
    open();
  });

  // These two parameters are also mdBook's.
  if (queryValue('search')) open(queryValue('search'));
  if (queryValue('highlight') || recall('arrival', 'sessionStorage')) loadScript('arrival');
}
