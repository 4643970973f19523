/** Cuts Pagefind's words into pieces, as columns. It reads number by number: as lists, the words would fill the heap. */

import { type CborReader, cborReader } from '../../shared/cbor.ts';
import { NEXT_FORM, NEXT_WORD, PLAIN, type WordColumns } from '../../shared/search-columns.ts';

/** A query downloads a piece for each word from each shard, but every file costs the build and the host. */
export const PIECE_BYTES = 1100;

export interface WordPiece {
  first: string;
  last: string;
  columns: WordColumns;
}

/** About what a word adds to a gzipped piece. */
const bytesOf = (stem: string, postings: number): number => 2 + stem.length / 2 + 1.3 * postings;

/** Reads the start of a `Word`, or of an accented form of one. */
function readForm(reader: CborReader): [form: string, postings: number] {
  reader.number();
  return [reader.item() as string, reader.number()];
}

function addPostings(reader: CborReader, postings: number, [, lengths, records, counts]: WordColumns): void {
  lengths.push(postings);
  for (let posting = 0; posting < postings; posting++) {
    reader.number();
    records.push(reader.number());
    let weight = PLAIN;
    let plain = 0;
    for (let left = reader.number(); left > 0; left--) {
      const value = reader.number();
      if (value < 0) {
        weight = value;
        if (weight !== PLAIN) counts.push(weight, 0);
      } else if (weight === PLAIN) plain++;
      else counts.push((counts.pop() ?? 0) + 1);
    }
    counts.push(plain);
    // Its positions in metadata.
    reader.item();
  }
}

/** Each file is a list of one list of `Word`s. */
export function* wordPieces(files: Iterable<Uint8Array>): Generator<WordPiece> {
  let piece: WordPiece | undefined;
  let size = 0;
  for (const file of files) {
    const reader = cborReader(file);
    reader.number();
    for (let words = reader.number(); words > 0; words--) {
      const [stem, postings] = readForm(reader);
      if (piece && size + bytesOf(stem, postings) <= PIECE_BYTES) piece.columns[0] += NEXT_WORD + stem;
      else {
        if (piece) yield piece;
        piece = { first: stem, last: stem, columns: [stem, [], [], []] };
        size = 0;
      }
      piece.last = stem;
      size += bytesOf(stem, postings);
      addPostings(reader, postings, piece.columns);
      for (let accented = reader.number(); accented > 0; accented--) {
        const [form, own] = readForm(reader);
        piece.columns[0] += NEXT_FORM + form;
        addPostings(reader, own, piece.columns);
      }
    }
  }
  if (piece) yield piece;
}
