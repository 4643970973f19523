/** Which revisions a build is asked to publish, and under which names. */
import type { Site } from '../../sources/model.ts';
import { placeOfSetting } from '../../sources/setting-paths.ts';
import { error, type Place, type Report, UsageError } from '../../system/diagnostics/diagnostic.ts';

export interface VersionRequest {
  ref: string;
  /** What readers see. */
  title: string;
  /** From the site's root, with a final slash. */
  folder: string;
  place: Place;
  /** A fault of the call is thrown, and one of the settings is reported at its line. */
  refuse(message: string, hint?: string): void;
}

const LONGEST_NAME = 100;

const folderName = (title: string): string =>
  title
    .normalize()
    .replace(/[^\p{L}\p{M}\p{N}_.+-]+/gu, '-')
    .replace(/^[.-]+|[.-]+$/g, '');

/** The call's list replaces that of the settings. */
export function requestsOf(site: Site, named: readonly string[] | undefined, report: Report): VersionRequest[] {
  const wanted = named?.map((ref) => ({ ref, name: undefined })) ?? site.settings.versions ?? [];
  const taken = new Map<string, string>();
  return wanted.flatMap(({ ref, name: title = ref }, index) => {
    const place = named ? placeOfSetting(site) : placeOfSetting(site, 'versions', index);
    const refuse = (message: string, hint?: string): void => {
      if (named) throw new UsageError(hint ? `${message}; ${hint}` : message);
      report(error('bad-setting', place, message, hint));
    };
    const name = folderName(title);
    const rival = taken.get(name.toLowerCase());
    const hint = 'give it a `name` under `versions` in rulepress.toml';
    if (rival === ref) refuse(`the version \`${ref}\` is listed twice`);
    else if (rival !== undefined) refuse(`\`${rival}\` and \`${ref}\` would both be published as \`v/${name}/\``, hint);
    else if (!name || Buffer.byteLength(name) > LONGEST_NAME) refuse(`no folder can be named after \`${title}\``, hint);
    else {
      taken.set(name.toLowerCase(), ref);
      return [{ ref, title, folder: `v/${name}/`, place, refuse }];
    }
    return [];
  });
}
