import { describe, expect, it } from 'vitest';
import { decode, explain, hex, literal } from '../../content/tutorial/src/decode.js';

const COLUMNS = ['character', 'string', 'rawString', 'byte', 'byteString', 'rawByteString', 'cString', 'rawCString'];

/** The text between the quotes, then the bytes that rustc 1.95 (edition 2024) gave for each column, or null for an error. */
// biome-ignore format: one case a line
const RUSTC: [body: string, ...bytes: (string | null)[]][] = [
  ['A', '41', '41', '41', '41', '41', '41', '41 00', '41 00'],
  ['é', 'C3 A9', 'C3 A9', 'C3 A9', null, null, null, 'C3 A9 00', 'C3 A9 00'],
  ['🦀', 'F0 9F A6 80', 'F0 9F A6 80', 'F0 9F A6 80', null, null, null, 'F0 9F A6 80 00', 'F0 9F A6 80 00'],
  ['ab', null, '61 62', '61 62', null, '61 62', '61 62', '61 62 00', '61 62 00'],
  ["'", null, '27', '27', null, '27', '27', '27 00', '27 00'],
  ['"', '22', null, '22', '22', null, '22', null, '22 00'],
  ['"#', null, null, '22 23', null, null, '22 23', null, '22 23 00'],
  ['\\', null, null, '5C', null, null, '5C', null, '5C 00'],
  ['\\n', '0A', '0A', '5C 6E', '0A', '0A', '5C 6E', '0A 00', '5C 6E 00'],
  ['\\t', '09', '09', '5C 74', '09', '09', '5C 74', '09 00', '5C 74 00'],
  ['\\r', '0D', '0D', '5C 72', '0D', '0D', '5C 72', '0D 00', '5C 72 00'],
  ['\\0', '00', '00', '5C 30', '00', '00', '5C 30', null, '5C 30 00'],
  ["\\'", '27', '27', '5C 27', '27', '27', '5C 27', '27 00', '5C 27 00'],
  ['\\"', '22', '22', '5C 22', '22', '22', '5C 22', '22 00', '5C 22 00'],
  ['\\\\', '5C', '5C', '5C 5C', '5C', '5C', '5C 5C', '5C 00', '5C 5C 00'],
  ['\\e', null, null, '5C 65', null, null, '5C 65', null, '5C 65 00'],
  ['\\033', null, '00 33 33', '5C 30 33 33', null, '00 33 33', '5C 30 33 33', null, '5C 30 33 33 00'],
  ['\\x00', '00', '00', '5C 78 30 30', '00', '00', '5C 78 30 30', null, '5C 78 30 30 00'],
  ['\\x7f', '7F', '7F', '5C 78 37 66', '7F', '7F', '5C 78 37 66', '7F 00', '5C 78 37 66 00'],
  ['\\x80', null, null, '5C 78 38 30', '80', '80', '5C 78 38 30', '80 00', '5C 78 38 30 00'],
  ['\\x4', null, null, '5C 78 34', null, null, '5C 78 34', null, '5C 78 34 00'],
  ['\\x5Cn', null, '5C 6E', '5C 78 35 43 6E', null, '5C 6E', '5C 78 35 43 6E', '5C 6E 00', '5C 78 35 43 6E 00'],
  ['\\u{0}', '00', '00', '5C 75 7B 30 7D', null, null, '5C 75 7B 30 7D', null, '5C 75 7B 30 7D 00'],
  ['\\u{41}', '41', '41', '5C 75 7B 34 31 7D', null, null, '5C 75 7B 34 31 7D', '41 00', '5C 75 7B 34 31 7D 00'],
  ['\\u{E9}', 'C3 A9', 'C3 A9', '5C 75 7B 45 39 7D', null, null, '5C 75 7B 45 39 7D', 'C3 A9 00', '5C 75 7B 45 39 7D 00'],
  ['\\u{1_F980_}', 'F0 9F A6 80', 'F0 9F A6 80', '5C 75 7B 31 5F 46 39 38 30 5F 7D', null, null, '5C 75 7B 31 5F 46 39 38 30 5F 7D', 'F0 9F A6 80 00', '5C 75 7B 31 5F 46 39 38 30 5F 7D 00'],
  ['\\u{10FFFF}', 'F4 8F BF BF', 'F4 8F BF BF', '5C 75 7B 31 30 46 46 46 46 7D', null, null, '5C 75 7B 31 30 46 46 46 46 7D', 'F4 8F BF BF 00', '5C 75 7B 31 30 46 46 46 46 7D 00'],
  ['\\u{110000}', null, null, '5C 75 7B 31 31 30 30 30 30 7D', null, null, '5C 75 7B 31 31 30 30 30 30 7D', null, '5C 75 7B 31 31 30 30 30 30 7D 00'],
  ['\\u{D800}', null, null, '5C 75 7B 44 38 30 30 7D', null, null, '5C 75 7B 44 38 30 30 7D', null, '5C 75 7B 44 38 30 30 7D 00'],
  ['\\u{}', null, null, '5C 75 7B 7D', null, null, '5C 75 7B 7D', null, '5C 75 7B 7D 00'],
  ['\\u{_1}', null, null, '5C 75 7B 5F 31 7D', null, null, '5C 75 7B 5F 31 7D', null, '5C 75 7B 5F 31 7D 00'],
  ['\\u{0000041}', null, null, '5C 75 7B 30 30 30 30 30 34 31 7D', null, null, '5C 75 7B 30 30 30 30 30 34 31 7D', null, '5C 75 7B 30 30 30 30 30 34 31 7D 00'],
  ['\\u0041', null, null, '5C 75 30 30 34 31', null, null, '5C 75 30 30 34 31', null, '5C 75 30 30 34 31 00'],
  ['', null, '', '', null, '', '', '00', '00'],
  ['\t', null, '09', '09', null, '09', '09', '09 00', '09 00'],
  ['\n', null, '0A', '0A', null, '0A', '0A', '0A 00', '0A 00'],
  ['\r', null, null, null, null, null, null, null, null],
  ['\0', '00', '00', '00', '00', '00', '00', null, null],
  ['\u202E', null, null, null, null, null, null, null, null],
  ['a\r\nb', null, '61 0A 62', '61 0A 62', null, '61 0A 62', '61 0A 62', '61 0A 62 00', '61 0A 62 00'],
  ['a\r\r\nb', null, null, null, null, null, null, null, null],
  ['\\\n', null, '', '5C 0A', null, '', '5C 0A', '00', '5C 0A 00'],
  ['a\\\n \r\t\n b', null, '61 62', null, null, '61 62', null, '61 62 00', null],
  ['a\\\r\n b', null, '61 62', '61 5C 0A 20 62', null, '61 62', '61 5C 0A 20 62', '61 62 00', '61 5C 0A 20 62 00'],
  ['\\\n\f', null, '0C', '5C 0A 0C', null, '0C', '5C 0A 0C', '0C 00', '5C 0A 0C 00'],
  ['\\\n\u00A0', null, 'C2 A0', '5C 0A C2 A0', null, null, null, 'C2 A0 00', '5C 0A C2 A0 00'],
  ['\\ \n', null, null, '5C 20 0A', null, null, '5C 20 0A', null, '5C 20 0A 00'],
];

describe('decode', () => {
  it.each(RUSTC)('agrees with rustc on %j', (body, ...expected) => {
    const results = COLUMNS.map((kind) => decode(kind, body));
    expect(results.map((result) => (result.ok ? hex(result.bytes) : null))).toEqual(expected);
  });

  it('refuses a raw string that needs more than 255 # signs', () => {
    expect(decode('rawString', `"${'#'.repeat(254)}`).ok).toBe(true);
    expect(decode('rawString', `"${'#'.repeat(255)}`).ok).toBe(false);
  });

  it('refuses half of a surrogate pair, which no UTF-8 file can hold', () => {
    expect(decode('string', '\uD83E').ok).toBe(false);
  });
});

describe('literal', () => {
  it.each([
    ['byte', '\\n', "b'\\n'"],
    ['rawString', 'plain', 'r"plain"'],
    ['rawByteString', 'a"b', 'br#"a"b"#'],
    ['rawCString', '"#', 'cr##""#"##'],
  ])('spells a %s holding %j', (kind, body, expected) => {
    expect(literal(kind, body)).toBe(expected);
  });
});

describe('explain', () => {
  it.each([
    ['character', '🦀', 'U+1F980'],
    ['character', '\\u{FEFF}', 'U+FEFF'],
    ['string', '', 'No bytes'],
    ['cString', 'é', 'C3 A9 00'],
    ['string', '\\e', 'Error: \\e is not an escape'],
  ])('puts a %s holding %j into words', (kind, body, expected) => {
    expect(explain(kind, decode(kind, body))).toBe(expected);
  });
});
