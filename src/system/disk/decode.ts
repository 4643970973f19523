import { isAscii, isUtf8, transcode } from 'node:buffer';

export interface Decoded {
  /** Without a byte order mark, and with `\n` line ends. */
  text: string;
  /** Set if the bytes were not Unicode and were read as Windows-1252: the offset of the first such character. */
  guessedAt?: number;
}

/** For valid UTF-8. Several times as fast as a `TextDecoder`. */
function fromUtf8(bytes: Uint8Array): string {
  if (isAscii(bytes)) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  const units = transcode(bytes, 'utf8', 'utf16le');
  return units.toString('utf16le', units.readUInt16LE() === 0xfeff ? 2 : 0);
}

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no mark, the zero halves of ASCII characters give the order away.
  const sample = bytes.subarray(0, 512);
  if (bytes.length % 2 === 1 || !sample.includes(0)) return undefined;
  const zeros = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < sample.length / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

export const isBinary = (bytes: Uint8Array): boolean => bytes.subarray(0, 8000).includes(0) && !utf16Order(bytes);

const tidied = (text: string): string =>
  /[\r\0]/.test(text) ? text.replace(/\r\n?/g, '\n').replaceAll('\0', '\uFFFD') : text;

/** Streaming avoids a shortcut in some Node releases that reads this encoding as Latin-1. */
const fromWindows = (bytes: Uint8Array): string => new TextDecoder('windows-1252').decode(bytes, { stream: true });

const HIGH_BYTES = /([\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3})|[\x80-\xFF]/g;

/** A file that is mostly UTF-8 stays so, and only its stray bytes are read as Windows-1252. */
function guess(bytes: Uint8Array): Decoded {
  const raw = tidied(
    Buffer.from(bytes)
      .toString('latin1')
      .replace(/^\xEF\xBB\xBF|\0/g, ''),
  );
  let balance = 0;
  for (const [, sequence] of raw.matchAll(HIGH_BYTES)) balance += sequence ? 1 : -1;
  if (balance < 0) return { text: fromWindows(Buffer.from(raw, 'latin1')), guessedAt: raw.search(/[\x80-\xFF]/) };
  let [guessedAt, saved]: [number | undefined, number] = [undefined, 0];
  const text = raw.replace(HIGH_BYTES, (run, sequence: string | undefined, at: number) => {
    const character = sequence ? Buffer.from(run, 'latin1').toString() : fromWindows(Buffer.from(run, 'latin1'));
    if (!sequence) guessedAt ??= at - saved;
    saved += run.length - character.length;
    return character;
  });
  return { text, guessedAt: guessedAt ?? 0 };
}

export function decodeText(bytes: Uint8Array): Decoded {
  const order = utf16Order(bytes);
  if (order) return { text: tidied(new TextDecoder(order).decode(bytes)) };
  return isUtf8(bytes) ? { text: tidied(fromUtf8(bytes)) } : guess(bytes);
}

/** Whether `decodeText` has nothing to guess. */
export const isUnicode = (bytes: Uint8Array): boolean => isUtf8(bytes) || utf16Order(bytes) !== undefined;
