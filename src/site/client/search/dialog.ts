import { app, loadScript } from '../app.ts';
import { button, closest, isPlainClick, make, queryValue, setQuery } from '../dom.ts';
import { Panel } from './panel.ts';

let parts: { dialog: HTMLDialogElement; panel: Panel } | undefined;

function create(): NonNullable<typeof parts> {
  const holder = make('search', { class: 'search' });
  const asPage = make('a', { href: app.root + app.searchPage }, app.strings['search-page']);
  const dialog = make(
    'dialog',
    { class: 'search-dialog', 'aria-label': app.strings.search },
    holder,
    make('p', { class: 'search-foot' }, asPage),
  );
  // The query stays in the URL while the dialog is open, so it can be shared, and Back returns to it.
  const onChange = (query: string, filter: string): void => {
    asPage.search = new URLSearchParams({ q: query, ...(filter && { in: filter }) }).toString();
    setQuery({ search: query, in: query && filter });
  };
  const panel = new Panel(
    holder,
    onChange,
    button({}, () => dialog.close(), app.strings.close),
  );

  dialog.addEventListener('close', () => dialog.open || setQuery({ search: '', in: '' }));
  // In a search field, Escape would first only clear the text.
  dialog.addEventListener('keydown', (event) => {
    if (event.key !== 'Escape' || event.isComposing) return;
    event.preventDefault();
    dialog.close();
  });
  dialog.addEventListener('click', (event) => {
    const link = closest<HTMLAnchorElement>(event, '[role="option"]');
    if (event.target === dialog) dialog.close();
    if (link?.pathname !== location.pathname || !isPlainClick(event)) return;
    dialog.close();
    setQuery({ search: '', in: '' });
    loadScript('arrival').then(() => setTimeout(() => dispatchEvent(new Event('rulepress:arrival'))));
  });
  document.body.append(dialog);
  return { dialog, panel };
}

export function openSearch(query = ''): void {
  parts ??= create();
  const { dialog, panel } = parts;
  if (!dialog.open) dialog.showModal();
  panel.field.focus();
  if (query) panel.show(query, queryValue('in'));
  else panel.field.select();
}
