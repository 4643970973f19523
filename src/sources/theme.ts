/** mdBook's `theme/` folder. Its icon is used, and each other file is answered with what takes its place. */
import path from 'node:path';
import { notice, type Report, startOf } from '../system/diagnostics/diagnostic.ts';
import { displayPath } from '../system/diagnostics/format.ts';
import type { Permitted } from '../system/disk/boundary.ts';
import { listFiles } from '../system/disk/list.ts';
import type { Site, Source } from './model.ts';

export const CSS_HINT = 'name style sheets in `css` in rulepress.toml';
export const SCRIPTS_HINT = 'name scripts in `scripts` in rulepress.toml, which needs trust';

const ICONS = ['svg', 'png', 'ico', 'gif', 'webp', 'jpg', 'jpeg'].map((extension) => `favicon.${extension}`);

const INSTEAD: [RegExp, string][] = [
  [/^head\.hbs$/, 'put its HTML in `head` in rulepress.toml, which needs trust'],
  [/^header\.hbs$/, '`logo` and `links` in rulepress.toml add to the header'],
  [/\.hbs$/, 'templates are not read; `logo`, `links`, `css`, `head` and `scripts` in rulepress.toml change the pages'],
  [/^highlight\.(?:js|css)$/, 'code is coloured when the site is built; `css` in rulepress.toml can restyle it'],
  [/^book\.js$/, `it is written for mdBook's pages; ${SCRIPTS_HINT}`],
  [/^fonts\/|\.(?:woff2?|[ot]tf)$/, 'keep fonts beside the pages, and set `--font-text` in a sheet that `css` names'],
  [/^css\/variables\.css$/, `set \`accent\`, or ${CSS_HINT}`],
  [/\.css$/, CSS_HINT],
  [/\.m?js$/, SCRIPTS_HINT],
];
const OTHERWISE = 'to publish it, keep it beside the pages';

function themeFiles({ theme, boundary, folder, excludes }: Source, report: Report): Map<string, Permitted> {
  if (!theme) return new Map();
  const { file, fault } = boundary.reach(folder, theme.path, 'folder');
  if (fault && theme.place) {
    const why = fault === 'outside' ? 'lies outside the source' : 'is no folder';
    report(notice('ignored-theme', theme.place, `the theme \`${theme.path}\` ${why}, and is ignored`));
  }
  // A book does not need its theme here, so no fault in that stops a build.
  const gently: Report = (diagnostic) => report({ ...diagnostic, severity: 'notice', code: 'ignored-theme' });
  return file ? listFiles(file, gently, { boundary, skips: excludes }) : new Map();
}

/** Gives the first icon that a book's theme has, and reports the files that the site makes no use of. */
export function readThemes({ sources, settings, folder }: Site, report: Report): Permitted | undefined {
  const named = [...(settings.css ?? []), ...(settings.scripts ?? []), settings.logo ?? ''];
  const used = new Set(named.map((written) => path.resolve(folder, written)));
  let icon: Permitted | undefined;
  for (const source of sources) {
    const files = themeFiles(source, report);
    icon ??= ICONS.map((name) => files.get(name)).find(Boolean);
    const published = new Set(files.size > 0 ? source.assets.values() : []);
    for (const [name, file] of files) {
      if (file === icon || used.has(file) || (published.has(file) && !/\.(?:hbs|css|js)$/.test(name))) continue;
      const hint =
        icon && ICONS.includes(name)
          ? `a site has one icon, and that is ${displayPath(icon)}`
          : (INSTEAD.find(([pattern]) => pattern.test(name))?.[1] ?? OTHERWISE);
      report(notice('ignored-theme', startOf(file), `the theme's \`${name}\` is ignored`, hint));
    }
  }
  return icon;
}
