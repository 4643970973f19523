/** Where on its page a reader is, in terms of headings and rules. */
import { decode } from '../../shared/urls.ts';
import { all } from './dom.ts';

const HEADING = 'h1, h2, h3, h4, h5, h6';
/** How far below the place where a link lands the eye may be. */
const SLACK = 24;

/** The fragment counts until the reader has scrolled on to something else. */
function linkedTo(): HTMLElement | undefined {
  const target = document.getElementById(decode(location.hash.slice(1)));
  if (!target?.closest('main')) return undefined;
  const { top, bottom } = target.getBoundingClientRect();
  return scrollY === 0 || (bottom > 0 && top < innerHeight) ? target : undefined;
}

function placeAmong(places: HTMLElement[]): HTMLElement | undefined {
  const target = linkedTo();
  if (target) {
    const isBefore = (place: Element): boolean =>
      place.compareDocumentPosition(target) === Node.DOCUMENT_POSITION_FOLLOWING;
    return places.findLast((place) => place.contains(target)) ?? places.findLast(isBefore);
  }
  if (scrollY === 0) return undefined;
  const line = Number.parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop) + SLACK;
  return places.findLast((place) => place.checkVisibility() && place.getBoundingClientRect().top <= line);
}

/** The reader's heading or rule among `anchors`, then the headings above it, nearest first. None at the page's top. */
export function readingPlaces(anchors: string[]): HTMLElement[] {
  const known = new Set(anchors);
  const places = all('main [id]').filter(({ id }) => known.has(id));
  const place = placeAmong(places);
  if (!place) return [];
  const above = places.slice(0, places.indexOf(place)).filter((each) => each.matches(HEADING));
  // A version without that rule may still have the heading that the rule stands for.
  const own = places.filter((each) => each.parentElement === place && each.matches(HEADING)).slice(0, 1);
  return [place, ...own, ...above.reverse()];
}

export const nameOfPlace = (place: HTMLElement): string =>
  place.matches(HEADING) ? place.textContent.trim() : place.id.slice('r-'.length);
