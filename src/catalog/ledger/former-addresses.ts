/** Says where each recorded page and heading leads that the site no longer has. */
import type { Target } from '../../shared/urls.ts';
import { openingPage } from '../links/landing.ts';
import type { Destination, FormerPage, Ids, Ledger, Page, Part } from '../model.ts';
import { SITE_FILES, SOURCE_FILES } from '../routes.ts';
import { type Addresses, addressOfTarget, fateOfAddress, isCurrent, targetOfAddress } from './addresses.ts';
import { fateOf } from './former-ids.ts';
import { sectionsOf } from './sections.ts';
import { settleLost } from './update-addresses.ts';

export interface FormerAddress extends FormerPage {
  from: Target;
  title: string;
}

/** `redirects` and `signposts` are the author's own. */
type Known = Ids & Part<'site' | 'pages' | 'files' | 'ledgers' | 'anchorsOf' | 'redirects' | 'signposts'>;

/** The pages by path, and under `index.html` the one that it repeats. */
export function servedPages(catalog: Part<'site' | 'pages'>): Map<string, Page> {
  const copies = catalog.site.sources.flatMap((source) => {
    const opening = openingPage(catalog, source);
    return opening ? [[source.mount + SOURCE_FILES.index, opening] as const] : [];
  });
  return new Map([...copies, ...catalog.pages]);
}

/** The lock's addresses, with those that were lost since it was written followed as `lock` would follow them. */
function settled(catalog: Known, { lock, mount }: Ledger, isThere: (address: string) => boolean): Addresses {
  if (lock.addresses.values().every((entry) => !isCurrent(entry) || isThere(entry.address))) return lock.addresses;
  const heirOf = (id: string): string => fateOf(catalog, id)?.rule?.id ?? id;
  const lost = settleLost(lock.addresses, sectionsOf(catalog.pages.values(), mount), heirOf);
  return new Map([...lock.addresses, ...lost.map((entry) => [entry.address, entry] as const)]);
}

/** By the former address, from the site's root. */
export function followAddresses(catalog: Known): Map<string, FormerAddress> {
  const served = servedPages(catalog);
  const isServed = ({ path, fragment }: Target): boolean => {
    const page = served.get(path);
    return page ? !fragment || catalog.anchorsOf(page).has(fragment) : catalog.files.has(path);
  };
  const redirected = ({ path, fragment }: Target): Destination | undefined =>
    fragment ? catalog.signposts.get(path)?.find(({ anchor }) => anchor === fragment)?.to : catalog.redirects.get(path);

  const former = new Map<string, FormerAddress>();
  for (const ledger of catalog.ledgers) {
    const { mount } = ledger;
    const isThere = (address: string): boolean => isServed(targetOfAddress(address, mount));
    const isSettled = (address: string): boolean =>
      isThere(address) || redirected(targetOfAddress(address, mount)) !== undefined;
    const addresses = settled(catalog, ledger, isThere);
    for (const { address, title = '' } of addresses.values()) {
      if (isSettled(address)) continue;
      const from = targetOfAddress(address, mount);
      const { address: now, gone } = fateOfAddress(addresses, address, isSettled);
      const target = now === undefined ? { path: mount + SITE_FILES.home } : targetOfAddress(now, mount);
      former.set(addressOfTarget(from), {
        from,
        title,
        to: isServed(target) ? target : (redirected(target) ?? target),
        gone: gone && { title: title || address, opening: gone.opening, ...gone.gone },
      });
    }
  }
  return former;
}
