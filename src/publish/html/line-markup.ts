import type { Snippet } from '../../languages/code-lines.ts';
import { markedLines } from '../../languages/line-marks.ts';

/** Gives the HTML of each line. */
export type ColourLines = (lines: string[]) => string[];

/** The inside of a `<code>`. A line has an element only if it needs one, and its number is no part of its text. */
export function lineMarkup(snippet: Snippet, colour: ColourLines): string {
  if (snippet.code === '') return '';
  const lines = markedLines(snippet);
  const coloured = colour(lines.map(({ text }) => text));
  const first = snippet.display?.firstNumber;
  const width = String((first ?? 0) + lines.filter(({ hidden }) => !hidden).length - 1).length;
  const hasElements = first !== undefined || lines.some(({ mark }) => mark);
  let next = first ?? 0;
  return lines
    .map(({ hidden, mark = 'span' }, index) => {
      const text = `${coloured[index]}\n`;
      const number = first === undefined ? '' : ` data-line="${String(hidden ? '' : next++).padStart(width)}"`;
      if (hidden) return `<span class="hidden-line"${number} hidden>${text}</span>`;
      return hasElements ? `<${mark} class="code-line"${number}>${text}</${mark}>` : text;
    })
    .join('');
}
