// What rustc makes of the text between a literal's quotes. Pure, so the build, the browser and the tests share it.

/**
 * @typedef {object} Kind
 * @property {string} name
 * @property {string} prefix
 * @property {'text' | 'bytes' | 'c'} holds
 * @property {boolean} [single] Exactly one character or byte, between apostrophes.
 * @property {boolean} [raw]
 *
 * @typedef {{ ok: true, bytes: number[] } | { ok: false, error: string }} Result
 * @typedef {{ length: number, bytes: number[] } | { error: string }} Piece
 */

/** @type {Record<string, Kind>} */
export const KINDS = {
  character: { name: 'Character', prefix: '', holds: 'text', single: true },
  string: { name: 'String', prefix: '', holds: 'text' },
  rawString: { name: 'Raw string', prefix: 'r', holds: 'text', raw: true },
  byte: { name: 'Byte', prefix: 'b', holds: 'bytes', single: true },
  byteString: { name: 'Byte string', prefix: 'b', holds: 'bytes' },
  rawByteString: { name: 'Raw byte string', prefix: 'br', holds: 'bytes', raw: true },
  cString: { name: 'C string', prefix: 'c', holds: 'c' },
  rawCString: { name: 'Raw C string', prefix: 'cr', holds: 'c', raw: true },
};

const SHORT_ESCAPES = new Map(Object.entries({ 0: 0, t: 9, n: 10, r: 13, '"': 34, "'": 39, '\\': 92 }));
const DIRECTION_CONTROL = /[\u202A-\u202E\u2066-\u2069]/;
const MAX_HASHES = 255;

/** @param {number} codePoint */
const utf8 = (codePoint) => [...new TextEncoder().encode(String.fromCodePoint(codePoint))];

/** @param {number} codePoint */
const isScalar = (codePoint) => codePoint <= 0x10ffff && (codePoint < 0xd800 || codePoint > 0xdfff);

/**
 * The fewest `#` signs that keep a raw literal from ending early.
 * @param {string} body
 */
const hashesFor = (body) => [...body.matchAll(/"#*/g)].reduce((most, [run]) => Math.max(most, run.length), 0);

/**
 * @param {Kind} kind
 * @param {string} rest Starts at a character that is not part of an escape.
 * @returns {Piece}
 */
function readPlain(kind, rest) {
  const [character = ''] = rest;
  const codePoint = character.codePointAt(0) ?? 0;
  if (character === '\r') return { error: 'a bare carriage return is not allowed' };
  if (kind.single && "'\n\t".includes(character)) return { error: 'an apostrophe, tab or line break must be escaped' };
  if (!kind.single && !kind.raw && character === '"') return { error: 'a quotation mark must be escaped' };
  if (kind.holds === 'bytes' && codePoint > 0x7f) return { error: 'only ASCII characters are allowed' };
  if (!isScalar(codePoint)) return { error: 'half of a surrogate pair is not a character' };
  if (DIRECTION_CONTROL.test(character)) return { error: 'a lint denies unescaped text direction controls' };
  return { length: character.length, bytes: utf8(codePoint) };
}

/**
 * @param {Kind} kind
 * @param {string} rest Starts at `\x`.
 * @returns {Piece}
 */
function readHex(kind, rest) {
  if (!/^\\x[\da-fA-F]{2}/.test(rest)) return { error: '\\x takes exactly two hex digits' };
  const value = Number.parseInt(rest.slice(2, 4), 16);
  if (kind.holds === 'text' && value > 0x7f) return { error: '\\x stops at 7F here' };
  return { length: 4, bytes: [value] };
}

/**
 * @param {Kind} kind
 * @param {string} rest Starts at `\u`.
 * @returns {Piece}
 */
function readUnicode(kind, rest) {
  if (kind.holds === 'bytes') return { error: '\\u is not allowed in bytes' };
  const [spelling] = /^\\u\{(?:[\da-fA-F]_*){1,6}\}/.exec(rest) ?? [];
  if (!spelling) return { error: '\\u takes one to six hex digits in braces' };
  const codePoint = Number.parseInt(spelling.slice(3, -1).replaceAll('_', ''), 16);
  if (!isScalar(codePoint)) return { error: `${spelling} is not a Unicode scalar value` };
  return { length: spelling.length, bytes: utf8(codePoint) };
}

/**
 * @param {Kind} kind
 * @param {string} rest Starts at a backslash.
 * @returns {Piece}
 */
function readEscape(kind, rest) {
  const [, letter] = rest;
  if (letter === undefined) return { error: 'the backslash escapes the closing quote' };
  if (letter === 'x') return readHex(kind, rest);
  if (letter === 'u') return readUnicode(kind, rest);
  if (letter === '\n') {
    if (kind.single) return { error: 'only strings can continue on another line' };
    return { length: rest.length - rest.replace(/^\\[ \t\n\r]+/, '').length, bytes: [] };
  }
  const value = SHORT_ESCAPES.get(letter);
  return value === undefined ? { error: `\\${letter} is not an escape` } : { length: 2, bytes: [value] };
}

/**
 * The bytes of a literal, or its first fault. Text comes as UTF-8, and a C string with its terminator.
 * @param {string} id A key of `KINDS`.
 * @param {string} body
 * @returns {Result}
 */
export function decode(id, body) {
  const kind = kindOf(id);
  if (kind.raw && hashesFor(body) > MAX_HASHES) return { ok: false, error: `it needs over ${MAX_HASHES} # signs` };

  const pieces = [];
  let rest = body.replaceAll('\r\n', '\n');
  while (rest) {
    const piece = rest.startsWith('\\') && !kind.raw ? readEscape(kind, rest) : readPlain(kind, rest);
    if ('error' in piece) return { ok: false, error: piece.error };
    if (kind.holds === 'c' && piece.bytes.includes(0)) return { ok: false, error: 'a C string cannot hold a zero' };
    pieces.push(piece.bytes);
    rest = rest.slice(piece.length);
  }
  if (kind.single && pieces.length !== 1) return { ok: false, error: `it holds one value, not ${pieces.length}` };
  return { ok: true, bytes: kind.holds === 'c' ? [...pieces.flat(), 0] : pieces.flat() };
}

/**
 * The whole literal, as it would stand in a program.
 * @param {string} id
 * @param {string} body
 */
export function literal(id, body) {
  const kind = kindOf(id);
  const quote = kind.single ? "'" : '"';
  const hashes = kind.raw ? '#'.repeat(hashesFor(body)) : '';
  return `${kind.prefix}${hashes}${quote}${body}${quote}${hashes}`;
}

/**
 * A result in words: a code point for a character, bytes for the rest.
 * @param {string} id
 * @param {Result} result
 */
export function explain(id, result) {
  if (!result.ok) return `Error: ${result.error}`;
  if (id !== 'character') return hex(result.bytes) || 'No bytes';
  const character = new TextDecoder('utf-8', { ignoreBOM: true }).decode(Uint8Array.from(result.bytes));
  return `U+${hex([character.codePointAt(0) ?? 0]).padStart(4, '0')}`;
}

/** @param {number[]} values */
export function hex(values) {
  return values.map((value) => value.toString(16).toUpperCase().padStart(2, '0')).join(' ');
}

/** @param {string} id */
function kindOf(id) {
  const kind = KINDS[id];
  if (!kind) throw new RangeError(`no kind of literal is named ${id}`);
  return kind;
}
