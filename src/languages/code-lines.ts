import type { CodeLine } from './language.ts';
import { languageNamed } from './languages.ts';

export type Mark = 'mark' | 'ins' | 'del';

/** Counts from 1, and only the lines that show at first. */
export interface MarkedRange {
  mark: Mark;
  from: number;
  to: number;
}

/** What a fence asks for beyond colours. */
export interface Display {
  title?: string;
  /** Lines have numbers only with this. */
  firstNumber?: number;
  ranges: MarkedRange[];
  /** The options as they were written, for plugins. */
  written: string[];
}

export interface Snippet {
  code: string;
  language: string;
  hiddenPrefix?: string;
  display?: Display;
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

/** All that a block's markup depends on, and no more. */
export const snippetOf = ({ language, hiddenPrefix, code, display }: Snippet): Snippet => ({
  language,
  hiddenPrefix,
  code,
  display,
});
