import { decode } from '../../shared/urls.ts';
import { all } from './dom.ts';

/** Scrolls only `box`, and never the page. */
function reveal(box: HTMLElement | null, item: Element | null | undefined): void {
  if (!box || !item) return;
  const [outer, inner] = [box.getBoundingClientRect(), item.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom - 48)
    box.scrollTop += inner.top - outer.top - outer.height / 3;
}

function followReading(): void {
  const outline = document.querySelector<HTMLElement>('nav.outline');
  if (!outline) return;
  const entries = all<HTMLAnchorElement>('a', outline).map((link) => ({
    link,
    heading: document.getElementById(decode(link.hash.slice(1))),
  }));
  let current: HTMLAnchorElement | undefined;
  const update = (): void => {
    const link = entries.findLast(({ heading }) => heading && heading.getBoundingClientRect().top < 160)?.link;
    if (link === current) return;
    current?.removeAttribute('aria-current');
    link?.setAttribute('aria-current', 'location');
    current = link;
    reveal(outline, link);
  };
  addEventListener('scroll', update, { passive: true });
  update();

  // Beside the text there is room to keep it open; this matches the style sheet.
  const wide = matchMedia('(min-width: 86em)');
  const adapt = (): void => void outline.firstElementChild?.toggleAttribute('open', wide.matches);
  wide.addEventListener('change', adapt);
  adapt();
}

export function enhanceNavigation(): void {
  const contents = document.querySelector<HTMLElement>('nav.contents');
  const showPlace = (): void => reveal(contents, contents?.querySelector('[aria-current=page]'));
  contents?.addEventListener('toggle', showPlace);
  showPlace();
  followReading();
}
