/** Turns Pagefind's files into those that the browser reads, which leave out what most queries do not need. */

import { gunzipSync, gzipSync, type ZlibOptions } from 'node:zlib';
import { type Cbor, readCbor, writeCbor } from '../../shared/cbor.ts';
import { type Contents, contentColumns, type Piece, pieceName } from '../../shared/search-columns.ts';
import { FULL_TEXT, SIGNATURE } from '../../shared/search-format.ts';
import { digest } from '../../system/hash.ts';
import { PIECE_BYTES, wordPieces } from './word-pieces.ts';

export type IndexFiles = (readonly [path: string, content: Uint8Array])[];

/** The formats here, and the calls that the browser makes to the engine, are those of this version. */
const VERSION = '1.6.0';

const unzip = (file: Uint8Array): Buffer => gunzipSync(file).subarray(SIGNATURE.length);
const pack = (value: Cbor, options?: ZlibOptions): Buffer =>
  gzipSync(Buffer.concat([Buffer.from(SIGNATURE), writeCbor(value)]), options);

/** By default, zlib sets up and keeps many times the size of a piece. */
const FOR_A_PIECE: ZlibOptions = { chunkSize: 2 * PIECE_BYTES, windowBits: 13, memLevel: 6 };

/** As much of a word as tells it from its neighbour in the next piece. */
function bound(stem: string, neighbour = ''): string {
  const [own, other] = [[...stem], [...neighbour]];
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
function withoutPositions(contents: Contents, withPositions: IndexFiles, edition: string): IndexFiles {
  const words = withPositions.values().map(([, file]) => unzip(file));
  const pieces = Array.from(wordPieces(words), ({ first, last, columns }, at) => ({
    name: pieceName(edition, at),
    first,
    last,
    file: pack(columns, FOR_A_PIECE),
  }));
  const bounds = pieces.map(
    ({ name, first, last }, at): Piece => [
      bound(first, pieces[at - 1]?.last),
      bound(last, pieces[at + 1]?.first),
      name,
    ],
  );
  return [
    [FULL_TEXT.contents, pack(contentColumns(contents.with(2, bounds) as Contents, edition))],
    ...pieces.map(({ name, file }) => [FULL_TEXT.words(name), file] as const),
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
  const contents = readCbor(unzip(named(`pagefind.${index?.hash}.pf_meta`))) as Contents;
  shortenIds(contents);
  const pieces = contents[2].map(([, , name]) => [FULL_TEXT.positions(name), named(`index/${name}.pf_index`)] as const);
  return [
    ...(withEngine ? [[FULL_TEXT.engine, named(`wasm.${index?.wasm ?? 'unknown'}.pagefind`)] as const] : []),
    ...withoutPositions(contents, pieces, digest(`${index?.hash} ${PIECE_BYTES}`, 8)),
    [FULL_TEXT.phraseContents, pack(contents)],
    ...pieces,
    ...[...new Set(contents[1].map(([id, , file]) => file || id))].map(
      (name) => [FULL_TEXT.records(name), named(`fragment/${name}.pf_fragment`)] as const,
    ),
  ];
}
