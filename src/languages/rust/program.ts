/** What rustdoc makes of an example: its hidden lines, its edition, and the `main` around it. */
import type { CodeLine, Example } from '../language.ts';

export function rustLines(code: string): CodeLine[] {
  return code.split('\n').map((line) => {
    const trimmed = line.trim();
    if (trimmed.startsWith('##')) return { text: line.replace('##', '#'), hidden: false };
    if (trimmed === '#') return { text: '', hidden: true };
    return /^#[ \t]/.test(trimmed) ? { text: line.replace(/#[ \t]/, ''), hidden: true } : { text: line, hidden: false };
  });
}

export const statedEdition = (attributes: readonly string[]): string | undefined =>
  attributes.findLast((word) => /^edition\d{4}$/.test(word))?.slice('edition'.length);

export const editionOf = ({ attributes, edition = '2015' }: Example): string => statedEdition(attributes) ?? edition;

const OPAQUE =
  /\/\/.*|\/\*|(?<!\w)[bc]?r(#*)"[\s\S]*?(?:"\1|$)|"(?:[^"\\]|\\[\s\S])*"?|'(?:[^'\\\n]|\\.[^'\n]{0,8})'/gu;

function blockCommentEnd(code: string, start: number): number {
  const delimiter = /\/\*|\*\//g;
  delimiter.lastIndex = start;
  let depth = 0;
  for (let match = delimiter.exec(code); match; match = delimiter.exec(code)) {
    depth += match[0] === '/*' ? 1 : -1;
    if (depth === 0) return delimiter.lastIndex;
  }
  return code.length;
}

/** The code with comments, literals and all inside brackets blanked, which leaves the outline of its items. */
function topLevel(code: string): string {
  let bare = '';
  const opaque = new RegExp(OPAQUE);
  for (let match = opaque.exec(code); match; match = opaque.exec(code)) {
    if (match[0] === '/*') opaque.lastIndex = blockCommentEnd(code, match.index);
    bare += code.slice(bare.length, match.index).padEnd(opaque.lastIndex - bare.length);
  }
  let depth = 0;
  return (bare + code.slice(bare.length)).replace(/[([{]|[)\]}]|[^()[\]{}]+/g, (run) => {
    if (')]}'.includes(run)) depth--;
    const shown = depth <= 0 ? run : ' '.repeat(run.length);
    if ('([{'.includes(run)) depth++;
    return shown;
  });
}

/** Crate attributes and `extern crate` items have to stay outside `main`. */
const CRATE_LEVEL = /^(?:\s*(?:#!\s*\[\s*\]|(?:#\s*\[\s*\]\s*)*extern\s+crate\s[^;]*;))*/;

/** A whole program in which each line of the example keeps its number. */
export function programOf(example: Example): string {
  const code = rustLines(example.code)
    .map(({ text }) => text)
    .join('\n');
  const outline = topLevel(code);
  if (/\bfn\s+main\s*\(/.test(outline) || example.attributes.includes('test_harness')) return `${code}\n`;
  const split = CRATE_LEVEL.exec(outline)?.[0].length ?? 0;
  const [head, body] = [code.slice(0, split), code.slice(split)];
  if (!/\(\(\)\)\s*$/.test(code)) return `${head}fn main() { ${body}\n}\n`;
  return `${head}fn main() { fn example() -> core::result::Result<(), impl core::fmt::Debug> { ${body}\n} example().unwrap() }\n`;
}
