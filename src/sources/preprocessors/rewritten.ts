/** Leads from a text that a program rewrote back to the text that it was given. */
import { type Change, diffArrays, diffLines } from 'diff';
import type { TextFile } from '../../system/diagnostics/text-file.ts';
import { MappedText, SourceMap } from '../source-map.ts';

/** A comparison takes time by the square of this. Past it, only lines that occur once are traced. */
const EFFORT = { maxEditLength: 1000 };

/** A stretch of the new text, and where in the old one it stood or was put in. */
interface Piece {
  text: string;
  offset: number;
  isNew: boolean;
}

type Replace = (gone: string, fresh: string, offset: number) => Piece[];

const asNew: Replace = (_, text, offset) => [{ text, offset, isNew: true }];

/** Blank lines are all alike, so one amid changes is no sign of where the text stands. */
function follow(changes: Change[], start: number, replace: Replace): Piece[] {
  const pieces: Piece[][] = [];
  let [offset, gone, fresh] = [start, '', ''];
  for (const { added, removed, value } of changes) {
    if (added || removed || ((gone || fresh) && replace !== asNew && !value.trim())) {
      if (!removed) fresh += value;
      if (!added) gone += value;
      continue;
    }
    pieces.push(replace(gone, fresh, offset), [{ text: value, offset: offset + gone.length, isNew: false }]);
    [offset, gone, fresh] = [offset + gone.length + value.length, '', ''];
  }
  return [...pieces.flat(), ...replace(gone, fresh, offset)];
}

/** Punctuation stays with its word, as on its own it would match that of any other link. */
const wordsOf = (text: string): string[] => text.match(/\S+|\n|[^\S\n]+/g) ?? [];

const byWords: Replace = (gone, fresh, offset) => {
  const words = gone && fresh ? diffArrays(wordsOf(gone), wordsOf(fresh), EFFORT) : undefined;
  const changes = words?.map((change) => ({ ...change, value: change.value.join('') }));
  if (!changes) return asNew(gone, fresh, offset);
  // What follows the last of the old lines still belongs to them, not to the unchanged line below.
  const last = offset + gone.length - 1;
  return follow(changes, offset, asNew).map((piece) => ({ ...piece, offset: Math.min(piece.offset, last) }));
};

/** Where each line starts; nothing for one that is repeated. */
function startsOfLines({ text, lineStarts }: TextFile): Map<string, number | undefined> {
  const starts = new Map<string, number | undefined>();
  for (const [index, line] of text.split('\n').entries())
    if (line.trim()) starts.set(line, starts.has(line) ? undefined : lineStarts[index]);
  return starts;
}

export function rewritten(old: TextFile, text: string, file: string): TextFile {
  if (text === old.text && file === old.file) return old;
  const changes = diffLines(old.text, text, EFFORT);
  const pieces = changes ? follow(changes, 0, byWords) : asNew(old.text, text, 0);
  const starts = startsOfLines(old);
  // A line that the old text has just once is traced wherever it moved.
  const known = text.split('\n').map((line) => starts.get(line));
  const map = new SourceMap(old);
  let [line, column] = [0, 0];
  for (const piece of pieces) {
    let { offset } = piece;
    for (const part of piece.text.split(/(?<=\n)/)) {
      const start = known[line];
      if (start !== undefined) map.add(part, old, start + column);
      else if (piece.isNew) map.addNew(part, old, piece.offset);
      else map.add(part, old, offset);
      offset += part.length;
      [line, column] = part.endsWith('\n') ? [line + 1, 0] : [line, column + part.length];
    }
  }
  return new MappedText(file, map);
}
