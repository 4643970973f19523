/**
 * Runs first in a folder's page. If the host answered `a/b` with the page of `a/b/`, this corrects the address before
 * the page's relative URLs are read. Going to `a/b/` instead would never end on a host that redirects it to `a/b`.
 */
const { pathname, search, hash } = location;
const { folder = '' } = (document.currentScript as HTMLScriptElement).dataset;
const namesFile = ['index', 'index.html'].some((name) => pathname.endsWith(`${folder}/${name}`));
if (!namesFile && !pathname.endsWith('/'))
  history.replaceState(history.state, '', `${location.origin}${pathname}/${search}${hash}`);

export {};
