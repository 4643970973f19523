import { app } from '../app.ts';
import { queryValue, setQuery } from '../dom.ts';
import { openSearch } from '../search/dialog.ts';
import { Panel } from '../search/panel.ts';

const holder = document.querySelector<HTMLElement>('main > search[data-search-page]');
if (holder) {
  const panel = new Panel(holder, (q, filter) => setQuery({ q, in: filter }));
  panel.show(queryValue('q'), queryValue('in'));
  panel.field.focus();
} else app.openSearch = openSearch;
