/**
 * A passage's text as search carries it, with signs for what plain text loses. They are Unicode noncharacters, and each
 * clings to a word, so Pagefind neither indexes nor counts them.
 */
export const [CODE_START, CODE_END, LINE_END, KEPT_SPACE] = ['\uFDD0', '\uFDD1', '\uFDD2', '\uFDD3'];

export const unmarked = (text: string): string => text.replace(/[\uFDD0-\uFDD3]/g, '');

/** `spans` holds the start and the end of each piece of code, in turn. */
export function markCode(text: string, spans: readonly number[] = []): string {
  const pieces = [0, ...spans].map((start, index) => unmarked(text.slice(start, spans[index])));
  return pieces.map((piece, index) => (index % 2 ? CODE_START + piece + CODE_END : piece)).join('');
}

/** Pagefind turns a line break into a space. */
export const markLines = (text: string): string => text.replaceAll('\n', `${LINE_END} `);
export const linesOf = (text: string): string[] => text.split(/\n|\uFDD2 ?/).filter((line) => line.trim());

/** Whether a line is nothing but code, as a block of code or a production is. */
export const isCodeLine = (line: string): boolean => /^\uFDD0[^\uFDD1]*\uFDD1?$/.test(line.trim());

export const proseOf = (text: string): string =>
  linesOf(text)
    .filter((line) => !isCodeLine(line))
    .join('\n');
