/**
 * Pagefind's lists, without what only a phrase needs and with like values side by side, where they compress better.
 * The build makes the columns, and the browser makes lists of them again for the engine.
 */

/** A negative number sets a weight. After it comes a position, and then the distance to each further one. */
type Posting = [record: number, positions: number[], inMetadata: number[]];
export type Word = [stem: string, postings: Posting[], accented: [form: string, postings: Posting[]][]];

/** For each posting, `counts` has every unusual weight with its count, and then the count at the plain weight. */
export type WordColumns = [forms: string, lengths: number[], records: number[], counts: number[]];

export type Piece = [from: string, to: string, name: string];
type Entry = [id: string, words: number, file: string];
export type Contents = [version: string, records: Entry[], pieces: Piece[], filters: [], sorts: [], fields: string[]];
export type ContentColumns = [
  version: string,
  ids: string,
  words: number[],
  files: string,
  bounds: string,
  fields: string[],
  edition: string,
];

export const PLAIN = -25;
/** No word has white space in it. */
export const [NEXT_WORD, NEXT_FORM] = ['\n', '\t'];

/** Each form gets positions of its own, in a row, since the engine counts two words at one position as one. */
export function wordsOf([forms, lengths, records, counts]: WordColumns): Word[] {
  let [form, posting, count] = [0, 0, 0];
  const postingsOf = (text: string): Posting[] => {
    const row = [...text].reduce((hash, letter) => (hash * 31 + (letter.codePointAt(0) ?? 0)) % 16_381, 0);
    return Array.from({ length: lengths[form++] ?? 0 }, (): Posting => {
      const positions: number[] = [];
      for (let isLast = false; !isLast; ) {
        isLast = (counts[count] ?? 0) >= 0;
        const weight = isLast ? PLAIN : (counts[count++] ?? PLAIN);
        let left = counts[count++] ?? 0;
        if (left > 0) positions.push(weight, row * 1024 + positions.length);
        while (--left > 0) positions.push(1);
      }
      return [records[posting++] ?? 0, positions, []];
    });
  };
  return forms.split(NEXT_WORD).map((line) => {
    const [stem = '', ...accented] = line.split(NEXT_FORM);
    return [stem, postingsOf(stem), accented.map((each) => [each, postingsOf(each)])];
  });
}

/** `edition` is in the name of every piece, so that a browser never mixes the pieces of two builds. */
export const pieceName = (edition: string, piece: number): string => `${edition}-${piece}`;

export const contentColumns = ([version, records, pieces, , , fields]: Contents, edition: string): ContentColumns => [
  version,
  records.map(([id]) => id).join(NEXT_WORD),
  records.map(([, words]) => words),
  records.map(([, , file], index) => (file && file === records[index - 1]?.[2] ? NEXT_FORM : file)).join(NEXT_WORD),
  pieces.map(([from, to]) => from + NEXT_FORM + to).join(NEXT_WORD),
  fields,
  edition,
];

export function contentsOf([version, ids, words, files, bounds, fields, edition]: ContentColumns): Contents {
  const names = files.split(NEXT_WORD);
  let file = '';
  const records = ids.split(NEXT_WORD).map((id, index): Entry => {
    if (names[index] !== NEXT_FORM) file = names[index] ?? '';
    return [id, words[index] ?? 0, file];
  });
  const pieces = bounds.split(NEXT_WORD).map((line, index): Piece => {
    const [from = '', to = ''] = line.split(NEXT_FORM);
    return [from, to, pieceName(edition, index)];
  });
  return [version, records, pieces, [], [], fields];
}
