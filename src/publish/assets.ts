/** The theme's styles and scripts, under names that change with their content. */

import path from 'node:path';
import type { Catalog } from '../catalog/model.ts';
import { SITE_FILES } from '../catalog/routes.ts';
import { type ClientConfig, SCRIPTS, type ScriptName, type ShortcutsConfig } from '../shared/client-config.ts';
import { CLIENT_STRINGS, stringsFor } from '../shared/strings.ts';
import { SHORTCUT_STRINGS } from '../shared/strings-shortcuts.ts';
import { ASSETS } from '../shared/urls.ts';
import { collectionsOf } from '../sources/model.ts';
import { fileOfSetting } from '../sources/setting-paths.ts';
import type { SiteSettings } from '../sources/settings.ts';
import { readThemes } from '../sources/theme.ts';
import type { Report } from '../system/diagnostics/diagnostic.ts';
import { ownPath } from '../system/disk/boundary.ts';
import { readBytes, readText } from '../system/disk/read.ts';
import { digest } from '../system/hash.ts';
import { compiledFile, dependencyFolder } from '../system/installation.ts';
import { additionsOf } from './additions.ts';
import { copyOf } from './copies/copies.ts';
import { extrasOf } from './extras.ts';
import { isDiagram } from './html/code.ts';
import type { RenderContext } from './html/context.ts';
import type { Content, Outputs } from './output.ts';

export interface Assets {
  theme: string;
  ownStyles: string[];
  boot: string;
  scripts: Record<ScriptName, string>;
  ownScripts: string[];
  /** HTML that a trusted site adds to every page. */
  head?: string;
  icon: string;
  logo?: string;
  mermaid?: string;
  mathStyle?: string;
  /** The path of each of the site's extras, by its name. */
  extras: Record<string, string>;
}

function accentRule({ accent, 'accent-dark': dark }: SiteSettings): string {
  if (!accent && !dark) return '';
  const light = accent ?? `color-mix(in oklab,${dark} 60%,#000)`;
  return `:root{--accent:light-dark(${light},${dark ?? `color-mix(in oklab,${accent} 45%,#fff)`})}`;
}

function addHashed(outputs: Outputs, name: string, content: Content): string {
  const file = `${ASSETS}/${name.replace(/(?=\.\w+$)/, `-${digest(content, 8)}`)}`;
  outputs.set(file, { make: () => content });
  return file;
}

const compiled = (name: string): string => readBytes(compiledFile(`client/${name}`)).toString();

export const addCompiled = (outputs: Outputs, name: string): string => addHashed(outputs, name, compiled(name));

/** The libraries and extras that only some sites use. */
export interface Needs {
  diagrams: boolean;
  math: boolean;
  extras: string[];
}

export const needsOf = (catalog: Catalog): Needs => ({
  extras: extrasOf([...catalog.pages.values()], catalog),
  diagrams: catalog.pages.values().some((page) => page.compiled.code.some(isDiagram)),
  math: catalog.pages.values().some((page) => page.compiled.slots.some(({ kind }) => kind === 'math')),
});

export function addNeeded(
  outputs: Outputs,
  { diagrams, math, extras }: Needs,
): Pick<Assets, 'mermaid' | 'mathStyle' | 'extras'> {
  const vendored = (dependency: string, name: string): string => {
    const file = `${ASSETS}/vendor/${path.basename(name)}`;
    outputs.set(file, { copy: ownPath(dependencyFolder(dependency), name) });
    return file;
  };
  if (math) vendored('temml', 'dist/Temml.woff2');
  return {
    extras: Object.fromEntries(extras.map((name) => [name, addCompiled(outputs, name)])),
    mermaid: diagrams ? vendored('@mermaid-js/tiny', 'dist/mermaid.tiny.js') : undefined,
    mathStyle: math ? vendored('temml', 'dist/Temml-Local.css') : undefined,
  };
}

export async function addAssets(
  outputs: Outputs,
  { catalog, address }: Pick<RenderContext, 'catalog' | 'address'>,
  report: Report,
): Promise<Assets> {
  const { site, strings, routes } = catalog;
  const add = (name: string, content: Content): string => addHashed(outputs, name, content);

  const shortcuts: ShortcutsConfig = {
    strings: stringsFor(SHORTCUT_STRINGS, strings),
    style: addCompiled(outputs, 'shortcuts.css'),
  };
  const preludes: Partial<Assets['scripts']> = { shortcuts: `self.rulepressShortcuts=${JSON.stringify(shortcuts)};` };
  const scripts = Object.fromEntries(
    SCRIPTS.map((name) => [name, add(`${name}.js`, (preludes[name] ?? '') + compiled(`${name}.js`))]),
  ) as Assets['scripts'];
  const config: ClientConfig = {
    strings: stringsFor(CLIENT_STRINGS, strings),
    scripts,
    searchPage: routes.free(SITE_FILES.search),
    collections: collectionsOf(catalog.site).map(({ title }) => title),
    siteUrl: address.origin ? address.origin + address.base : undefined,
  };
  const ownStyles: string[] = [];
  for (const written of site.settings.css ?? []) {
    const file = fileOfSetting(site, 'css', written, report);
    const sheet = file && (await copyOf(file, 'custom.css', site.trusted, report));
    const text = sheet && ('copy' in sheet ? readText(sheet.copy, report)?.text : await sheet.make());
    if (text !== undefined) ownStyles.push(add('custom.css', text));
  }
  const logoFile = site.settings.logo && fileOfSetting(site, 'logo', site.settings.logo, report);
  const logo = logoFile ? `${ASSETS}/logo${path.extname(logoFile).toLowerCase()}` : undefined;
  if (logo && logoFile) outputs.set(logo, await copyOf(logoFile, logo, site.trusted, report));
  const iconFile = readThemes(site, report);
  const icon = iconFile && `${ASSETS}/favicon${path.extname(iconFile)}`;
  if (icon && iconFile) outputs.set(icon, await copyOf(iconFile, icon, site.trusted, report));
  const own = additionsOf(site, report);

  return {
    theme: add('theme.css', compiled('theme.css') + accentRule(site.settings)),
    ownStyles,
    boot: add('boot.js', `self.rulepress=${JSON.stringify(config)};${compiled('boot.js')}`),
    scripts,
    ownScripts: own.scripts.map((file) => add('custom.js', readBytes(file))),
    head: own.head,
    icon: icon ?? logo ?? add('icon.svg', readBytes(compiledFile('client/icon.svg'))),
    logo,
    ...addNeeded(outputs, needsOf(catalog)),
  };
}
