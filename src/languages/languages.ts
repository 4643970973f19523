import type { Language } from './language.ts';
import { rust } from './rust/rust.ts';

export const LANGUAGES: readonly Language[] = [rust];

export function languageNamed(name: string | undefined): Language | undefined {
  return LANGUAGES.find((language) => language.name === name || language.aliases.includes(name ?? ''));
}
