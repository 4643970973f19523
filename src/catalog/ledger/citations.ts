/** `check --citations`: finds this site's rule URLs in any tree of files. */

import { RULE_ID_PATTERN as ID } from '../../markdown/rules/rule-id.ts';
import { decode, withSlash } from '../../shared/urls.ts';
import { type Report, warning } from '../../system/diagnostics/diagnostic.ts';
import type { Permitted } from '../../system/disk/boundary.ts';
import { textFilesIn } from '../../system/disk/scan.ts';
import type { Catalog } from '../model.ts';
import { Suggester } from '../rules/suggester.ts';
import { checkCitedId } from './former-ids.ts';

const URLS = /https?:\/\/[^\s<>"'`()[\]{}|\\]{1,2000}/g;
const ANCHORED = new RegExp(`^([^#?]*)(?:\\?[^#]*)?#r-(${ID})`, 'u');
const PERMANENT = new RegExp(`^([^#?]*/)r/(${ID})(?:/(?:index\\.html)?)?[.,;:!?*]*(?:[#?]|$)`, 'u');

const bare = (url: string): string => url.replace(/^https?:\/\//, '');

/** With no `siteUrl`, a URL counts as the site's if it ends in one of its pages, or is a permalink to one of its families of ids. */
export function checkCitations(catalog: Catalog, folder: Permitted, siteUrl: string | undefined, report: Report): void {
  const suggester = new Suggester();
  const roots = catalog.site.sources
    .map(({ options, mount }) => ({ url: options.publishedUrl, mount }))
    .concat({ url: siteUrl, mount: '' });
  const homes = roots.flatMap(({ url, mount }) =>
    url?.includes('//') ? [{ prefix: withSlash(bare(url)), mount }] : [],
  );
  const families = new Set([...catalog.rules.keys(), ...catalog.formerIds.keys()].map((id) => id.split('.')[0]));
  const isPage = (path: string): boolean =>
    catalog.pages.has(path) || catalog.signposts.has(path) || /(?:^|\/)print\.html$/.test(path);

  const pathOf = (address: string): string | undefined => {
    const home = homes.find(({ prefix }) => address.startsWith(prefix));
    if (homes.length > 0) return home && home.mount + address.slice(home.prefix.length);
    const steps = address.split('/');
    const tails = steps.slice(1).map((_, index) => steps.slice(index + 1).join('/'));
    return tails
      .flatMap((tail) => catalog.site.sources.map(({ mount }) => (tail.startsWith(mount) ? tail : mount + tail)))
      .find(isPage);
  };

  for (const [, file] of textFilesIn(folder, report, true)) {
    for (const { 0: url, index } of file.text.matchAll(URLS)) {
      const address = decode(bare(url));
      const anchored = ANCHORED.exec(address);
      const [, page = '', id] = anchored ?? PERMANENT.exec(address) ?? [];
      if (id === undefined) continue;
      const path = pathOf(page);
      const isOurs =
        path !== undefined || (homes.length === 0 && !anchored && id.includes('.') && families.has(id.split('.')[0]));
      if (!isOurs) continue;
      const place = () => file.place({ offset: index, length: url.length });
      const rule = checkCitedId(catalog, id, place, suggester, report);
      if (
        anchored &&
        rule?.id === id &&
        path !== rule.page.path &&
        !/(?:^|\/)(?:print\.html|index\.html|)$/.test(path ?? '')
      ) {
        report(
          warning(
            'moved-rule',
            place(),
            `the rule \`${id}\` is on ${rule.page.path}`,
            `cite \`${catalog.routes.permalink(id)}\`, which follows it`,
          ),
        );
      }
    }
  }
}
