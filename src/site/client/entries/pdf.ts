/** Readies the page that `rulepress pdf` prints. No site has this script. */
import type { PdfSetup } from '../../../shared/pdf-setup.ts';
import { all, make } from '../dom.ts';
import { fitToPage, keepTogether } from '../pdf/fit.ts';
import { settleLinks } from '../pdf/links.ts';

document.documentElement.dataset.theme = 'light';

/** Diagrams are drawn in order, so when one more at the end is drawn, all are. */
function diagramsDrawn(): Promise<void> | undefined {
  if (!document.querySelector('.diagram[data-mermaid]')) return undefined;
  const last = make('div', { class: 'diagram', 'data-mermaid': '' }, make('pre', {}, 'graph TD; a'));
  document.body.append(last);
  return new Promise((resolve) =>
    new MutationObserver(() => resolve(last.remove())).observe(last, { childList: true }),
  );
}

const drawn = diagramsDrawn();

async function settlePicture(picture: HTMLImageElement): Promise<void> {
  picture.loading = 'eager';
  await picture.decode().catch(() => undefined);
  if (picture.complete && picture.naturalWidth === 0)
    picture.replaceWith(picture.alt && make('span', { class: 'pdf-missing' }, picture.alt));
}

/** What cannot play on paper becomes a link to it. */
function settlePlayer(player: HTMLElement): void {
  const href = player.getAttribute('src') ?? player.querySelector('source')?.getAttribute('src');
  if (href) player.replaceWith(make('a', { class: 'pdf-missing', href }, player.title || href));
}

async function prepare(setup: PdfSetup): Promise<void> {
  for (const fold of all('details:not(.diagrams)')) {
    // Of the folds that share a name, only one can be open.
    fold.removeAttribute('name');
    fold.setAttribute('open', '');
  }
  for (const player of all('iframe, video, audio')) settlePlayer(player);
  await Promise.all([drawn, ...[...document.images].map(settlePicture)]);
  for (const { shadowRoot } of all('.diagram > div'))
    shadowRoot?.querySelector('svg')?.style.setProperty('max-height', 'var(--tallest)');
  await document.fonts.ready;
  fitToPage();
  keepTogether();
  settleLinks(setup);
}

function number(pages: (number | '')[]): void {
  for (const [index, place] of all('.pdf-contents .pdf-folio').entries())
    place.textContent = String(pages[index] ?? '');
}

Object.assign(self, { rulepressPdf: { prepare, number } });
