import type { Language } from './language.ts';
import { rust } from './rust/rust.ts';

export const LANGUAGES: readonly Language[] = [rust];

export function languageNamed(name: string | undefined): Language | undefined {
  return LANGUAGES.find((language) => language.name === name || language.aliases.includes(name ?? ''));
}

/** What a fence in any language can ask of the runner that the settings name for it. */
const GENERAL_BADGES = new Set(['ignore', 'no_run', 'compile_fail', 'should_panic']);

export function badgesOf(language: string, attributes: readonly string[]): string[] {
  return languageNamed(language)?.badges(attributes) ?? attributes.filter((word) => GENERAL_BADGES.has(word));
}
