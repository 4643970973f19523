/** The field, the filter and the list of results, as a combobox. The dialog and the search page both hold one. */
import { fill } from '../../../shared/text.ts';
import { app } from '../app.ts';
import { button, closest, make } from '../dom.ts';
import { remember } from '../storage.ts';
import { type Answer, search, warmUp } from './engine.ts';
import type { Hit } from './hit.ts';
import { resultsOf } from './results.ts';
import { parseQuery, type Query } from './words.ts';

const { strings, collections } = app;

function collectionFilter(): HTMLElement | false {
  const choice = (title: string, value: string): HTMLElement =>
    make('label', {}, make('input', { type: 'radio', name: 'in', value, checked: value ? undefined : '' }), title);
  const choices = [
    choice(strings['search-all'], ''),
    ...collections.map((title, index) => choice(title, String(index + 1))),
  ];
  return (
    collections.length > 1 &&
    make('fieldset', { class: 'choices' }, make('legend', { class: 'unseen' }, strings['search-in']), ...choices)
  );
}

export class Panel {
  readonly field: HTMLInputElement;
  readonly #form: HTMLFormElement;
  readonly #results: HTMLElement;
  readonly #list = make('div', {
    id: 'rp:results',
    role: 'listbox',
    'aria-label': strings['search-results'],
    hidden: '',
  });
  readonly #status = make('p', { class: 'search-status', role: 'status' });
  readonly #more = button(
    { class: 'search-more', hidden: '' },
    () => this.#ask(this.#pages + 1),
    strings['search-more'],
  );
  readonly #onChange: (query: string, filter: string) => void;
  #options: HTMLAnchorElement[] = [];
  #pages = 1;
  #active = -1;
  /** Only the latest question may show its answer. */
  #question = 0;
  #answered: Promise<void> = Promise.resolve();

  constructor(holder: HTMLElement, onChange: (query: string, filter: string) => void, ...extras: HTMLElement[]) {
    this.#onChange = onChange;
    this.field = make('input', {
      type: 'search',
      name: 'q',
      role: 'combobox',
      'aria-label': strings.search,
      'aria-controls': this.#list.id,
      'aria-expanded': 'false',
      'aria-autocomplete': 'list',
      placeholder: strings['search-placeholder'],
      autocomplete: 'off',
      autocapitalize: 'off',
      spellcheck: 'false',
    });
    this.#form = make('form', {}, make('div', { class: 'search-field' }, this.field, ...extras), collectionFilter());
    if (app.searchScope) this.#form.append(make('p', { class: 'search-scope' }, app.searchScope));
    this.#results = holder.querySelector('[data-results]') ?? make('div', { 'data-results': '', 'aria-busy': 'false' });
    this.#results.append(this.#status, this.#list, this.#more);
    holder.replaceChildren(this.#form, this.#results);

    this.#form.addEventListener('input', () => this.#ask(1));
    this.#form.addEventListener('submit', (event) => {
      event.preventDefault();
      this.#answered.then(() => this.#option(Math.max(0, this.#active))?.click());
    });
    this.field.addEventListener('keydown', (event) => this.#move(event));
    this.#list.addEventListener('click', (event) => {
      const link = closest<HTMLAnchorElement>(event, 'a');
      if (link) remember('arrival', JSON.stringify([link.pathname, this.field.value]), 'sessionStorage');
    });
    warmUp();
  }

  get #filter(): RadioNodeList | null {
    return this.#form.elements.namedItem('in') as RadioNodeList | null;
  }

  show(query: string, filter: string): void {
    this.field.value = query;
    if (this.#filter) this.#filter.value = filter;
    this.#ask(1);
  }

  #option(index: number): HTMLElement | undefined {
    return this.#options[index];
  }

  #select(index: number): void {
    this.#option(this.#active)?.setAttribute('aria-selected', 'false');
    this.#active = index;
    const chosen = this.#option(index);
    chosen?.setAttribute('aria-selected', 'true');
    chosen?.scrollIntoView({ block: 'nearest' });
    if (chosen) this.field.setAttribute('aria-activedescendant', chosen.id);
    else this.field.removeAttribute('aria-activedescendant');
  }

  #move(event: KeyboardEvent): void {
    const { length } = this.#options;
    if ((event.key !== 'ArrowDown' && event.key !== 'ArrowUp') || length === 0 || event.isComposing) return;
    event.preventDefault();
    this.#select(
      event.key === 'ArrowDown' ? (this.#active + 1) % length : (this.#active <= 0 ? length : this.#active) - 1,
    );
  }

  #draw(hits: Hit[], query: Query): void {
    const kept = this.#option(this.#active)?.getAttribute('href');
    this.#list.replaceChildren(...resultsOf(hits, query));
    this.#options = [...this.#list.querySelectorAll('a')];
    this.#list.hidden = hits.length === 0;
    this.field.ariaExpanded = String(hits.length > 0);
    this.#select(this.#options.findIndex((option) => option.getAttribute('href') === kept));
  }

  #conclude({ hits, more, problem }: Answer, query: Query): void {
    this.#draw(hits, query);
    const none = query.text && fill(strings['search-none'], { query: query.text });
    this.#status.textContent =
      problem ?? (hits.length > 0 ? fill(strings['search-count'], { count: hits.length + (more ? '+' : '') }) : none);
    this.#more.hidden = !more;
    this.#results.setAttribute('aria-busy', 'false');
  }

  #ask(pages: number): void {
    const question = ++this.#question;
    const filter = this.#filter?.value ?? '';
    const query = parseQuery(this.field.value, document.documentElement.lang);
    this.#pages = pages;
    this.#onChange(this.field.value, filter);
    if (pages === 1) this.#select(-1);
    if (query.text === '') {
      this.#conclude({ hits: [], more: false }, query);
      return;
    }

    this.#results.setAttribute('aria-busy', 'true');
    let isDone = false;
    const isOpen = (): boolean => question === this.#question && !isDone;
    // Drawing the exact hits at once would make the list flicker when the rest follows within a moment.
    const onEarly = (hits: Hit[]): void =>
      void setTimeout(() => isOpen() && pages === 1 && hits.length > 0 && this.#draw(hits, query), 150);
    this.#answered = search(query, filter ? Number(filter) - 1 : undefined, pages, onEarly).then((answer) => {
      if (isOpen()) this.#conclude(answer, query);
      isDone = true;
    });
  }
}
