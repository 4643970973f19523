import type { Catalog, Destination, Page } from '../catalog/model.ts';
import type { Results } from '../examples/results.ts';
import { relativeUrl, urlFromRoot } from '../shared/urls.ts';
import type { Painter } from './painter.ts';

/** Where the site is served. `origin` is empty if nobody said. */
export interface Address {
  origin: string;
  /** Starts and ends with a slash. */
  base: string;
}

export interface RenderContext {
  catalog: Catalog;
  address: Address;
  results: Results;
  painter: Painter;
}

export type Href = (destination: Destination) => string;

export const hrefFrom =
  (path: string): Href =>
  (destination) =>
    typeof destination === 'string' ? destination : relativeUrl(path, destination);

/** For the places that cannot use a relative URL: feeds, the sitemap, citations and the 404 page. */
export const absoluteHref =
  ({ origin, base }: Address): Href =>
  (destination) =>
    typeof destination === 'string' ? destination : origin + base + urlFromRoot(destination);

/** One page, as it is being written into one file. */
export interface PageContext extends RenderContext {
  page: Page;
  href: Href;
}
