/** The settings `scripts` and `head`, which run in every page and so need trust. */
import { TRUST_HINT } from '../markdown/html/html-schema.ts';
import { isExternal } from '../shared/urls.ts';
import type { Site } from '../sources/model.ts';
import { fileOfSetting, placeOfSetting } from '../sources/setting-paths.ts';
import { error, type Report, warning } from '../system/diagnostics/diagnostic.ts';
import type { Permitted } from '../system/disk/boundary.ts';

export function additionsOf(site: Site, report: Report): { scripts: Permitted[]; head?: string } {
  const { scripts = [], head } = site.settings;
  if (!site.trusted) {
    for (const key of ['scripts', 'head'] as const) {
      if (site.settings[key]?.length)
        report(
          warning('dropped-script', placeOfSetting(site, key), `\`${key}\` is left out without trust`, TRUST_HINT),
        );
    }
    return { scripts: [] };
  }
  const fileOf = (written: string): Permitted | undefined => {
    if (!isExternal(written)) return fileOfSetting(site, 'scripts', written, report);
    const hint = 'load a script from elsewhere with a `<script>` tag in `head`';
    report(error('bad-setting', placeOfSetting(site, 'scripts'), `\`${written}\` is not a file of the site`, hint));
    return undefined;
  };
  return { scripts: scripts.flatMap((written) => fileOf(written) ?? []), head };
}
