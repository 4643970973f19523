/** Some hosts serve `x.html` as `x` and `x/index.html` as `x/`, so a link and the address bar may spell one page apart. */
import { decode } from '../../shared/urls.ts';

const pageAt = (pathname: string): string => decode(pathname).replace(/(?<=\/)index(?:\.html)?$|\.html$/, '');

export const isThisPage = (pathname: string): boolean => pageAt(pathname) === pageAt(location.pathname);

/** A URL of this page is spelled as in the address bar, so that following it scrolls and does not load the page again. */
export function withoutReload(href: string): string {
  const url = new URL(href);
  if (!isThisPage(url.pathname)) return href;
  url.pathname = location.pathname;
  return url.href;
}
