/** Filters the tree of rules by id and text. */
import { fill } from '../../../shared/text.ts';
import { app } from '../app.ts';
import { all, queryValue, setQuery } from '../dom.ts';

const form = document.querySelector('[data-rule-filter]') as HTMLFormElement;
const field = form.querySelector('input') as HTMLInputElement;

/** Children come before their parents. */
const nodes = all('.rule-tree li')
  .reverse()
  .map((item) => {
    const fold = item.children[1] as HTMLDetailsElement | undefined;
    const text = `${item.dataset.id} ${item.querySelector('span')?.textContent}`.toLowerCase();
    return {
      item,
      fold,
      text,
      wasOpen: fold?.open ?? false,
      isRule: item.firstElementChild?.firstElementChild?.matches('a'),
    };
  });
const total = nodes.filter(({ isRule }) => isRule).length;

function filter(): void {
  const words = field.value.toLowerCase().match(/\S+/g) ?? [];
  const holdsMatch = new Set<Element | null | undefined>();
  let count = 0;
  for (const { item, fold, text, wasOpen, isRule } of nodes) {
    const matches = isRule && words.every((word) => text.includes(word));
    if (matches) count++;
    const isShown = matches || holdsMatch.has(item);
    if (isShown) holdsMatch.add(item.parentElement?.closest('li'));
    if (item.hidden === isShown) item.hidden = !isShown;
    if (fold) fold.open = words.length > 0 ? holdsMatch.has(item) : wasOpen;
  }
  form.querySelector('output')?.replaceChildren(fill(app.strings.shown, { count, total }));
  setQuery({ q: field.value });
}

field.value = queryValue('q');
form.addEventListener('input', filter);
form.addEventListener('submit', (event) => event.preventDefault());
filter();
