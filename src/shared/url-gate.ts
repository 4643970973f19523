/** The one gate for URLs. A page takes an `href` or a `src` only as a `Url`, which only this makes. */
import { relativeUrl, rootFrom, type Target, urlFromRoot } from './urls.ts';

declare const admitted: unique symbol;

/** A URL that runs nothing, or that a trusted source wrote. */
export type Url = string & { readonly [admitted]: true };

/** Browsers ignore control characters and spaces in a scheme. */
export function isScriptUrl(url: string, isPicture = false): boolean {
  if (/^(?:https?:|[#./])/.test(url)) return false;
  const scheme = /^([a-z]+):/i.exec(url.slice(0, 2000).replace(/[\p{Cc} ]/gu, ''))?.[1]?.toLowerCase();
  if (scheme === undefined && url.length > 2000 && /^[\p{Cc} a-z]*$/iu.test(url.slice(0, 2000))) return true;
  return scheme === 'javascript' || scheme === 'vbscript' || (scheme === 'data' && !isPicture);
}

export function admitUrl(url: string, { isPicture = false, trusted = false } = {}): Url | undefined {
  return trusted || !isScriptUrl(url, isPicture) ? (url as Url) : undefined;
}

/** A place in the site needs no check: its path is percent-encoded, so no part of it can be a scheme. */
export const urlBetween = (from: string, target: Target): Url => relativeUrl(from, target) as Url;

/** Where a site is served. `origin` is empty if nobody said. */
export interface Address {
  origin: string;
  /** Starts and ends with one slash. */
  base: string;
}

export const urlAt = ({ origin, base }: Address, target: Target): Url =>
  ((/^https?:/.test(origin) ? origin : '') + base + urlFromRoot(target)) as Url;

/** The long way, up to the site's root and down again. */
export const urlByRoot = (from: string, target: Target): Url => (rootFrom(from) + urlFromRoot(target)) as Url;
