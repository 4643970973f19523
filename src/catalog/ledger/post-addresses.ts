/** Gives each former page and heading something to land on, with no script needed. */
import { append, listsOf } from '../../shared/collections.ts';
import { ASSETS, foldersOf, type Target } from '../../shared/urls.ts';
import type { FormerPage, Page, Part, Signpost } from '../model.ts';
import { type FormerAddress, servedPages } from './former-addresses.ts';

type Known = Part<'site' | 'pages' | 'files' | 'redirects' | 'anchorsOf'>;

/** Whether a file can still be put at a path: no file of the site is a folder of it, and it is no folder itself. */
function roomFinder({ pages, files, redirects }: Known): (path: string) => boolean {
  const taken = new Set([...pages.keys(), ...files.keys(), ...redirects.keys()]);
  const folders = foldersOf(taken);
  return (path) => !folders.has(path) && !path.includes(`${ASSETS}/`) && foldersOf([path]).isDisjointFrom(taken);
}

export function postAddresses(
  catalog: Known,
  former: ReadonlyMap<string, FormerAddress>,
): Part<'signposts' | 'formerPages' | 'headingAliasesOf' | 'anchorsOf'> {
  const served = servedPages(catalog);
  const hasRoom = former.size > 0 ? roomFinder(catalog) : () => true;
  const signposts = new Map<string, Signpost[]>();
  const formerPages = new Map<string, FormerPage>();
  const aliases = new Map<Page, [string, string][]>();
  const posted = new Set<string>();

  const post = ({ path, fragment = '' }: Target, { to, title, gone }: FormerAddress): void => {
    const page = served.get(path);
    if (posted.has(`${path}#${fragment}`) || (page && catalog.anchorsOf(page).has(fragment))) return;
    posted.add(`${path}#${fragment}`);
    const id = !gone && typeof to === 'object' && to.path === path ? to.fragment : undefined;
    // An RFC's title is set apart from its body, which is where an alias goes.
    const isBeside = page?.compiled.headings.some((heading) => heading.id === id && id !== page.compiled.title?.id);
    if (page && id && isBeside) append(aliases, page, [fragment, id]);
    else append(signposts, path, { anchor: fragment, label: title || fragment, to, gone });
  };

  const kept = [...former.values()].filter(({ from }) => hasRoom(from.path));
  for (const address of kept) {
    if (address.from.fragment) post(address.from, address);
    else formerPages.set(address.from.path, address);
  }
  // Where a whole page is forwarded, a fragment may come along, and so must mean something on arrival.
  for (const address of kept) {
    const { path, fragment } = address.from;
    const page = formerPages.get(path);
    const onward = catalog.redirects.get(path) ?? (page?.gone ? undefined : page?.to);
    const isAlong =
      catalog.redirects.has(path) ||
      (typeof address.to === 'object' && typeof onward === 'object' && address.to.path === onward.path);
    if (fragment && typeof onward === 'object' && isAlong && served.has(onward.path))
      post({ path: onward.path, fragment }, address);
  }

  const anchors = new Map(
    [...aliases].map(([page, pairs]) => [page, new Set([...catalog.anchorsOf(page), ...pairs.map(([id]) => id)])]),
  );
  const anchorsOf = (page: Page): ReadonlySet<string> => anchors.get(page) ?? catalog.anchorsOf(page);
  return { signposts, formerPages, headingAliasesOf: listsOf(aliases), anchorsOf };
}
