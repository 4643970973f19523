/** Turns Pagefind's files into those that the browser reads, which leave out what most queries do not need. */

import { gunzipSync, gzipSync } from 'node:zlib';
import { type Cbor, readCbor, writeCbor } from '../../shared/cbor.ts';
import {
  type Contents,
  contentColumns,
  type Piece,
  pieceName,
  type Word,
  wordColumns,
} from '../../shared/search-columns.ts';
import { FULL_TEXT, SIGNATURE } from '../../shared/search-format.ts';
import { digest } from '../../system/hash.ts';

export type IndexFiles = (readonly [path: string, content: Uint8Array])[];

/** The formats here, and the calls that the browser makes to the engine, are those of this version. */
const VERSION = '1.6.0';
/** A query downloads a piece for each word from each shard, but every file costs the build and the host. */
const PIECE_BYTES = 1100;

const unpack = (file: Uint8Array): Cbor => readCbor(gunzipSync(file).subarray(SIGNATURE.length));
const pack = (value: Cbor): Buffer => gzipSync(Buffer.concat([Buffer.from(SIGNATURE), writeCbor(value)]));

/** About what a word adds to a gzipped piece. */
const bytesOf = ([stem, postings]: Word): number => 2 + stem.length / 2 + 1.3 * postings.length;

function cut(words: Word[]): Word[][] {
  const pieces: Word[][] = [];
  let size = Number.POSITIVE_INFINITY;
  for (const word of words) {
    if (size + bytesOf(word) > PIECE_BYTES) {
      pieces.push([]);
      size = 0;
    }
    pieces.at(-1)?.push(word);
    size += bytesOf(word);
  }
  return pieces;
}

/** As much of a word as tells it from its neighbour in the next piece. */
function bound(word: Word | undefined, neighbour: Word | undefined): string {
  const [own, other] = [[...(word?.[0] ?? '')], [...(neighbour?.[0] ?? '')]];
  return own.slice(0, own.findIndex((letter, at) => letter !== other[at]) + 1 || undefined).join('');
}

/** A record that shares a file is named by its place among the sorted ids there, as a hash does not compress. */
function shortenIds([, records]: Contents): void {
  for (const [file, sharing] of Map.groupBy(records, (record) => record[2])) {
    const ids = [...new Set(sharing.map(([id]) => id))].sort();
    if (file) for (const record of sharing) record[0] = String(ids.indexOf(record[0]));
  }
}

/** The index for all queries but phrases. */
function withoutPositions(contents: Contents, words: Word[], edition: string): IndexFiles {
  const pieces = cut(words);
  const bounds = pieces.map(
    (piece, at): Piece => [
      bound(piece[0], pieces[at - 1]?.at(-1)),
      bound(piece.at(-1), pieces[at + 1]?.[0]),
      pieceName(edition, at),
    ],
  );
  return [
    [FULL_TEXT.contents, pack(contentColumns(contents.with(2, bounds) as Contents, edition))],
    ...pieces.map((piece, at) => [FULL_TEXT.words(pieceName(edition, at)), pack(wordColumns(piece))] as const),
  ];
}

export function repack(files: IndexFiles, withEngine: boolean): IndexFiles {
  const byName = new Map(files);
  const named = (name: string): Uint8Array => {
    const file = byName.get(name);
    if (!file) throw new Error(`it wrote no \`${name}\``);
    return file;
  };
  const { version, languages } = JSON.parse(Buffer.from(named('pagefind-entry.json')).toString()) as {
    version: string;
    languages: Record<string, { hash: string; wasm: string | null }>;
  };
  if (version !== VERSION) throw new Error(`it is version ${version}, and ${VERSION} is needed`);
  const [index] = Object.values(languages);
  const contents = unpack(named(`pagefind.${index?.hash}.pf_meta`)) as Contents;
  shortenIds(contents);
  const pieces = contents[2].map(([, , name]) => [FULL_TEXT.positions(name), named(`index/${name}.pf_index`)] as const);
  const words = pieces.flatMap(([, file]) => (unpack(file) as [Word[]])[0]);
  return [
    ...(withEngine ? [[FULL_TEXT.engine, named(`wasm.${index?.wasm ?? 'unknown'}.pagefind`)] as const] : []),
    ...withoutPositions(contents, words, digest(`${index?.hash} ${PIECE_BYTES}`, 8)),
    [FULL_TEXT.phraseContents, pack(contents)],
    ...pieces,
    ...[...new Set(contents[1].map(([id, , file]) => file || id))].map(
      (name) => [FULL_TEXT.records(name), named(`fragment/${name}.pf_fragment`)] as const,
    ),
  ];
}
