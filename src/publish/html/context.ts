import type { Results } from '../../catalog/examples/results.ts';
import type { Catalog, Destination, Page } from '../../catalog/model.ts';
import type { Address, Url } from '../../shared/url-gate.ts';
import { urlAt, urlBetween } from '../../shared/url-gate.ts';
import type { Cache } from '../../system/cache.ts';
import type { OwnColours } from '../own-code/own-colours.ts';
import type { Painter } from './painter.ts';

export interface RenderContext {
  catalog: Catalog;
  address: Address;
  results: Results;
  painter: Painter;
  ownColours: OwnColours;
  cache?: Cache;
  /** Where links lead if another site shows the entries, under routes of its own. */
  hostHref?: Href;
  /** Its name, if it is an old version inside the newest site. */
  version?: string;
}

export type Href = (destination: Destination) => Url;

export const hrefFrom =
  (path: string): Href =>
  (destination) =>
    typeof destination === 'string' ? destination : urlBetween(path, destination);

/** For the places that cannot use a relative URL: feeds, the sitemap, citations and the 404 page. */
export const absoluteHref =
  (address: Address): Href =>
  (destination) =>
    typeof destination === 'string' ? destination : urlAt(address, destination);

/** One page, as it is being written into one file. */
export interface PageContext extends RenderContext {
  page: Page;
  href: Href;
}
