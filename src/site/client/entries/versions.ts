/** Keeps the reader's place from one version to another, and tells the other scripts which version this is. */
import { fill } from '../../../shared/text.ts';
import { encodePath } from '../../../shared/urls.ts';
import type { Places } from '../../../shared/version-format.ts';
import { isThisPage } from '../address.ts';
import { app, loadData } from '../app.ts';
import { all, button, closest, isPlainClick, make } from '../dom.ts';
import { nameOfPlace, readingPlaces } from '../reading-place.ts';
import { recall, remember } from '../storage.ts';

const menu = document.getElementById('rp:versions') ?? make('nav');
const { places: placesFile, noPlace = '', nearest = '', folder, search } = menu.dataset;
const choices = all<HTMLAnchorElement>('a', menu).map((link) => ({
  link,
  page: link.href,
  remark: link.querySelector('small')?.textContent,
  /** The name of what the reader is at, if that version does not have it. */
  lacks: undefined as string | undefined,
}));

/** Points each link at the reader's place, or at the nearest heading above it that its version has. */
async function aim(): Promise<void> {
  const places = placesFile ? await loadData<Places>(placesFile).catch(() => undefined) : undefined;
  const trail = readingPlaces(places?.anchors ?? []);
  for (const [index, choice] of choices.entries()) {
    const { link, page, remark } = choice;
    const elsewhere = new Map(places?.elsewhere[index]);
    const found = trail.find(({ id }) => elsewhere.get(id) !== null);
    const moved = found && elsewhere.get(found.id);
    if (moved) link.href = app.root + moved;
    else link.href = found ? new URL(`#${found.id}`, page).href : page;
    if (!places && !remark && !link.hash) link.hash = location.hash;

    const lost = trail[0] !== found ? trail[0] : undefined;
    const heading = (document.querySelector('main h1') ?? document.querySelector('title'))?.textContent.trim();
    choice.lacks = lost ? nameOfPlace(lost) : remark && heading;
    const text = lost ? fill(noPlace, { place: nameOfPlace(lost) }) : remark;
    link.querySelector('small')?.remove();
    if (text) link.append(make('small', {}, text));
  }
}

function tellWhatIsMissing(): void {
  const [path, place] = JSON.parse(recall('missing', 'sessionStorage') || '[]') as string[];
  if (!path || !place) return;
  remember('missing', '', 'sessionStorage');
  if (!isThisPage(path)) return;
  const close = button({}, () => notice.remove(), app.strings.close);
  const notice = make(
    'div',
    { class: 'version-notice', role: 'alert' },
    make('p', {}, fill(nearest, { place })),
    close,
  );
  menu.parentElement?.after(notice);
}

menu.addEventListener('beforetoggle', ({ newState }) => newState === 'open' && aim());
addEventListener('click', async (event) => {
  const link = closest(event, 'a');
  const choice = link?.id === 'rp:newest' ? choices[0] : choices.find((each) => each.link === link);
  if (!choice || !isPlainClick(event)) return;
  event.preventDefault();
  await aim();
  menu.hidePopover();
  if (choice.link.ariaCurrent) return;
  if (choice.lacks) remember('missing', JSON.stringify([choice.link.pathname, choice.lacks]), 'sessionStorage');
  location.assign(choice.link.href);
});

app.searchScope = search;
// The menu of a rule builds its permanent link from this.
if (folder) app.siteUrl = (app.siteUrl ?? app.root) + encodePath(folder);
tellWhatIsMissing();
