/** The remark and rehype plugins that `rulepress.toml` names. Nothing is loaded here. */
import type { Place } from '../system/diagnostics/diagnostic.ts';
import type { NamedPlugin } from './model.ts';
import { placeOfSetting, type SettingsHome } from './setting-paths.ts';
import type { SiteSettings } from './settings.ts';

function placeOfName(home: SettingsHome, key: string, name: string): Place {
  const [place, file] = [placeOfSetting(home, key), home.settingsFile];
  const offset = file?.text.indexOf(name, (file.lineStarts[place.line - 1] ?? 0) + place.column - 1 + key.length) ?? -1;
  return file && offset >= 0 ? file.place({ offset, length: name.length }) : place;
}

export function namedPlugins(settings: SiteSettings, home: SettingsHome): NamedPlugin[] {
  return (['remark', 'rehype'] as const).flatMap((kind) =>
    ([`${kind}-plugins`, `${kind}Plugins`] as const).flatMap((key) =>
      (settings[key] ?? []).map((entry) => {
        const [module, ...options] = typeof entry === 'string' ? [entry] : entry;
        return { kind, module, options, folder: home.folder, place: placeOfName(home, key, module) };
      }),
    ),
  );
}
