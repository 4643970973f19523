/** Suggests the rules whose ids are near the one in the address. */
import { nearest } from '../../../shared/nearest.ts';
import { EXACT_INDEX } from '../../../shared/search-format.ts';
import type { PackedIndex } from '../../../shared/search-packing.ts';
import { decode } from '../../../shared/urls.ts';
import { app, loadData } from '../app.ts';
import { make } from '../dom.ts';
import { idInQuery, Names } from '../search/names.ts';

async function suggest(id: string): Promise<void> {
  const names = new Names(await loadData<PackedIndex>(EXACT_INDEX));
  const ids = names.ids();
  const family = id.slice(0, id.lastIndexOf('.') + 1) || id;
  const near = new Set([
    ...nearest(id, ids, Math.ceil(id.length / 3)),
    ...ids.filter((each) => each.startsWith(family)),
  ]);
  const links = [...near]
    .slice(0, 8)
    .map((each) => make('li', {}, make('a', { href: app.root + names.rule(each)?.url }, each)));
  const section = document.querySelector<HTMLElement>('[data-near-ids]');
  section?.querySelector('ul')?.append(...links);
  if (section) section.hidden = links.length === 0;
}

const id = idInQuery(decode(location.pathname + location.hash));
if (id) suggest(id);
