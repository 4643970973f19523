/** Sorts and filters the table of RFCs, and keeps the choices in the URL. */
import { labelKey } from '../../../shared/search-format.ts';
import { fill } from '../../../shared/text.ts';
import { app } from '../app.ts';
import { all, button, queryValue, setQuery } from '../dom.ts';

const form = document.querySelector('[data-rfc-filters]') as HTMLFormElement;
const body = document.querySelector('.rfc-table tbody') as HTMLTableSectionElement;
const heads = all('.rfc-table th');
const fields = all<HTMLInputElement>('[name]', form);
const menus = all<HTMLSelectElement>('select', form);
const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base', ignorePunctuation: true });

const rows = [...body.rows].map((row) => {
  const number = row.cells[0]?.textContent.trim().replace('–', '') ?? '';
  const date = row.querySelector('.date')?.textContent ?? '';
  const link = row.querySelector('a');
  const status = row.querySelector<HTMLElement>('.status')?.dataset.status ?? '';
  const keys: Record<string, string> = {
    number,
    title: link?.textContent ?? '',
    date: date.replaceAll('-', ''),
    status,
  };
  // For each menu, the options that the row has, not counting "Any".
  const options = JSON.parse(row.dataset.options ?? '[]') as number[][];
  return {
    row,
    keys,
    options,
    text: `${number} ${labelKey(number)} ${link?.getAttribute('href')} ${row.cells[1]?.textContent}`.toLowerCase(),
  };
});

/** A column's name, after a `-` if it descends. */
let order = queryValue('sort');

function filter(): void {
  const chosen = Object.fromEntries(fields.map(({ name, value }) => [name, value]));
  const words = (chosen.q ?? '').toLowerCase().split(/\s+/);
  let count = 0;
  for (const { row, options, text } of rows) {
    const matches =
      words.every((word) => text.includes(word) || (/\d/.test(word) && text.includes(labelKey(word)))) &&
      menus.every(({ selectedIndex }, at) => selectedIndex < 1 || options[at]?.includes(selectedIndex - 1));
    if (row.hidden === matches) row.hidden = !matches;
    if (matches) count++;
  }
  form.querySelector('output')?.replaceChildren(fill(app.strings.shown, { count, total: rows.length }));
  setQuery({ ...chosen, sort: order });
}

function sort(): void {
  const name = order.replace('-', '') || 'number';
  const sign = order.startsWith('-') ? -1 : 1;
  for (const head of heads) head.ariaSort = head.dataset.sort === name ? (sign < 0 ? 'descending' : 'ascending') : null;
  if (!order) return;
  // Rows that lack the value go last in either direction.
  const compare = (a = '', b = ''): number => (a && b ? sign * collator.compare(a, b) : Number(!a) - Number(!b));
  body.replaceChildren(...rows.toSorted((a, b) => compare(a.keys[name], b.keys[name])).map(({ row }) => row));
}

for (const head of heads) {
  const choose = (): void => {
    order = (head.ariaSort === 'ascending' ? '-' : '') + head.dataset.sort;
    sort();
    filter();
  };
  head.replaceChildren(button({}, choose, head.textContent));
}
for (const field of fields) {
  field.value = queryValue(field.name);
  if (field.value !== queryValue(field.name) || !field.value) field.value = '';
}
form.addEventListener('input', filter);
form.addEventListener('submit', (event) => event.preventDefault());
sort();
filter();
