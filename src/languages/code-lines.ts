import type { CodeLine } from './language.ts';
import { languageNamed } from './languages.ts';

export interface Snippet {
  code: string;
  language: string;
  hiddenPrefix?: string;
}

/** A block's lines, with the marks that hide some of them taken off. */
export function codeLines({ code, language, hiddenPrefix }: Snippet): CodeLine[] {
  const own = hiddenPrefix ? undefined : languageNamed(language);
  if (own) return own.lines(code);
  return code.split('\n').map((text) => {
    const hidden = !!hiddenPrefix && text.trimStart().startsWith(hiddenPrefix);
    return { text: hidden ? text.replace(hiddenPrefix, '') : text, hidden };
  });
}
