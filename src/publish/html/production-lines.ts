import type { Token } from '../../markdown/grammar/model.ts';

/** The style sheet has a rule for each number of steps up to this. */
const MOST_STEPS = 7;

/** In steps of four columns. Two more do not count, so that a first alternative hangs like those after a `| `. */
function indentOf([first]: Token[]): number {
  const columns = first?.type === 'space' ? first.text.replaceAll('\t', '    ').length : 0;
  return Math.min(MOST_STEPS, Math.floor((columns + 1) / 4));
}

/** The source's lines, each with its own spaces and its line break, so that together they are the same text. */
export function linesOf(tokens: Token[]): { indent: number; tokens: Token[] }[] {
  const lines: Token[][] = [[]];
  for (const token of tokens) {
    for (const text of token.type === 'space' ? token.text.split(/(?<=\n)/) : [token.text]) {
      lines.at(-1)?.push({ ...token, text });
      if (text.endsWith('\n')) lines.push([]);
    }
  }
  return lines.filter((line) => line.length > 0).map((line) => ({ indent: indentOf(line), tokens: line }));
}
