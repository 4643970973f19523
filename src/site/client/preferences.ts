import { fill } from '../../shared/text.ts';
import { app } from './app.ts';
import { all, make } from './dom.ts';
import { remember } from './storage.ts';

const chosen = document.documentElement.dataset;

/** A note on an edition tells what holds from that edition on. */
function markEditionNotes(): void {
  const edition = chosen.edition ?? '';
  const isOffered =
    edition !== 'any' && all<HTMLInputElement>('.display-menu [name=edition]').some(({ value }) => value === edition);
  for (const note of all('.note[data-edition]')) {
    note.querySelector('.edition-mark')?.remove();
    delete note.dataset.applies;
    if (!isOffered) continue;
    const applies = (note.dataset.edition ?? '').localeCompare(edition, 'en', { numeric: true }) <= 0;
    note.dataset.applies = String(applies);
    const mark = fill(app.strings[applies ? 'edition-applies' : 'edition-later'], { edition });
    note.querySelector('.note-title')?.append(make('span', { class: 'edition-mark' }, mark));
  }
}

function choose(name: string, value: string): void {
  chosen[name] = value;
  remember(name, value);
}

function enhanceDiagrams(): void {
  const folds = all<HTMLDetailsElement>('details.diagrams');
  for (const fold of folds) {
    if (chosen.diagrams === 'open') fold.open = true;
    fold.firstElementChild?.addEventListener('click', (event) => {
      event.preventDefault();
      const open = !fold.open;
      const top = fold.getBoundingClientRect().top;
      for (const each of folds) each.open = open;
      // The diagrams further up must not push this one out of sight.
      scrollBy(0, fold.getBoundingClientRect().top - top);
      choose('diagrams', open ? 'open' : 'closed');
    });
  }
  if (chosen.diagrams === 'open' && folds.length > 0) document.querySelector(':target')?.scrollIntoView();
}

export function enhancePreferences(): void {
  for (const input of all<HTMLInputElement>('.display-menu input')) {
    input.checked = chosen[input.name] === input.value;
    input.addEventListener('change', () => {
      choose(input.name, input.value);
      markEditionNotes();
    });
  }
  markEditionNotes();
  enhanceDiagrams();
  document.body.append(make('div', { class: 'toast', role: 'status' }));
}
