/** How the settings ask for a source's own language to be coloured. */
import type { Report } from '../system/diagnostics/diagnostic.ts';
import type { Highlighting } from './model.ts';
import { fileOfSetting, placeOfSetting, type SettingsHome } from './setting-paths.ts';
import type { SiteSettings } from './settings.ts';

export function highlightingOf(settings: SiteSettings, home: SettingsHome, report: Report): Highlighting | undefined {
  const { 'highlight-grammars': named = [], 'highlight-keywords': keywords = [] } = settings;
  if (named.length === 0 && keywords.length === 0) return undefined;
  const grammars = named.flatMap(({ path, name, aliases = [] }) => {
    const file = fileOfSetting(home, 'highlight-grammars', path, report);
    return file ? { file, name, aliases } : [];
  });
  return { grammars, keywords, placeOfKeywords: placeOfSetting(home, 'highlight-keywords') };
}
