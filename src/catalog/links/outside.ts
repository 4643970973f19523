/** Relative links that leave their book, such as `../rustc/lints.html`. */

import { type Target, urlFromRoot, withSlash } from '../../shared/urls.ts';
import type { Source } from '../../sources/model.ts';
import type { Part, Unchecked } from '../model.ts';
import { SITE_FILES } from '../routes.ts';

const OWN_FILES = new Set<string>(Object.values(SITE_FILES));

/** Whether `path` is neither in this source nor in another part of the site. */
export function leavesSource({ site }: Part<'site'>, source: Source, path: string): boolean {
  if (path.startsWith('../')) return true;
  if (path.startsWith(source.mount) || path === '' || OWN_FILES.has(path) || path.startsWith('r/')) return false;
  return !site.sources.some(({ mount }) => mount && `${path}/`.startsWith(mount));
}

/** `outside-url` stands for the folder that holds the book. */
export function outsideDestination({ mount, options }: Source, target: Target): Unchecked {
  if (!options.outsideUrl) return target;
  const path = mount ? target.path : target.path.slice('../'.length);
  return withSlash(options.outsideUrl) + urlFromRoot({ ...target, path });
}
