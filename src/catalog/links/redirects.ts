import { append } from '../../shared/collections.ts';
import { isScriptUrl } from '../../shared/url-gate.ts';
import { folderOf, isExternal, joinPath, servedFile, splitUrl } from '../../shared/urls.ts';
import type { Redirect, Source } from '../../sources/model.ts';
import type { Place } from '../../system/diagnostics/diagnostic.ts';
import { error, type Report, warning } from '../../system/diagnostics/diagnostic.ts';
import type { Destination, Part, Signpost, Unchecked } from '../model.ts';
import { admitDestination } from './admit.ts';
import { leavesSource, outsideDestination } from './outside.ts';

export interface PlacedRedirect {
  redirect: Redirect;
  source: Source;
  to: Destination;
}

function destinationOf(catalog: Part<'site'>, source: Source, from: string, written: string): Unchecked {
  if (isExternal(written) || isScriptUrl(written) || written.startsWith('/')) return written;
  const target = splitUrl(written);
  const path = target.path ? joinPath(folderOf(from), target.path) : from;
  return leavesSource(catalog, source, path) ? outsideDestination(source, { ...target, path }) : { ...target, path };
}

/** Takes in `[output.html.redirect]`: a whole page becomes a stub, and a fragment a signpost. */
export function collectRedirects(
  catalog: Part<'site' | 'pages' | 'files'>,
  report: Report,
): Part<'redirects' | 'signposts' | 'origins'> & { placed: PlacedRedirect[] } {
  const redirects = new Map<string, Destination>();
  const signposts = new Map<string, Signpost[]>();
  const origins = new Map<string, () => Place>();
  const placed = catalog.site.sources.flatMap((source) =>
    source.options.redirects.flatMap((redirect) => {
      const { from, place } = redirect;
      const { path: written, fragment } = splitUrl(from.replaceAll('\\', '/'));
      const address = servedFile(joinPath('', written));
      const path = source.mount + address;
      if (address.startsWith('../') || /\p{Cc}|(?:^|\/)\.(?!well-known\/)/u.test(address)) {
        report(error('bad-redirect', place, `\`${from}\` is not an address in the book`));
      } else if (!fragment && (catalog.pages.has(path) || catalog.files.has(path))) {
        report(warning('bad-redirect', place, `\`${from}\` is a page of the book, so this redirect is ignored`));
      } else if (!fragment && redirects.has(path)) {
        report(warning('bad-redirect', place, `an earlier redirect is from the same address, so this one is ignored`));
      } else {
        const to = admitDestination(destinationOf(catalog, source, path, redirect.to), {}, () => place, report);
        if (to === undefined) return [];
        if (fragment) append(signposts, path, { anchor: fragment, label: `#${fragment}`, to });
        else redirects.set(path, to);
        if (!origins.has(path)) origins.set(path, () => place);
        return [{ redirect, source, to }];
      }
      return [];
    }),
  );
  return { redirects, signposts, origins, placed };
}
