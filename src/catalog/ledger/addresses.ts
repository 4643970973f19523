/** Looking up the pages and headings that a lock records. */
import type { Target } from '../../shared/urls.ts';
import type { AddressEntry } from './lock.ts';

export type Addresses = ReadonlyMap<string, AddressEntry>;

/** A file's name may hold a `#`, so the page ends at its extension. */
export function targetOfAddress(address: string, mount = ''): Target {
  const end = address.indexOf('.html#');
  return end < 0
    ? { path: mount + address }
    : { path: mount + address.slice(0, end + 5), fragment: address.slice(end + 6) };
}

export const addressOfTarget = ({ path, fragment }: Target): string => (fragment ? `${path}#${fragment}` : path);

export const isCurrent = ({ movedTo, gone }: AddressEntry): boolean => movedTo === undefined && gone === undefined;

export interface AddressFate {
  /** Where it leads; or if it is gone, the nearest section. Missing if nothing is left. */
  address?: string;
  /** The entry with which its text went. */
  gone?: AddressEntry;
}

/** Follows an address through its moves, as far as one that `exists`. */
export function fateOfAddress(addresses: Addresses, start: string, exists: (address: string) => boolean): AddressFate {
  const seen = new Set<string>();
  let gone: AddressEntry | undefined;
  for (let address: string | undefined = start; address !== undefined && !seen.has(address); ) {
    if (exists(address)) return { address, gone };
    seen.add(address);
    const entry = addresses.get(address);
    if (entry?.gone) gone ??= entry;
    address = entry?.movedTo ?? entry?.gone?.near ?? targetOfAddress(address).path;
  }
  return { gone: gone ?? addresses.get(start) };
}
