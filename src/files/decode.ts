export interface Decoded {
  /** Without a byte order mark, and with `\n` line ends. */
  text: string;
  /** Set if the bytes were not Unicode and were read as Windows-1252: the offset of the first such character. */
  guessedAt?: number;
}

const UTF8 = new TextDecoder('utf-8', { fatal: true });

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

const unixLines = (text: string): string => (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);

export function decodeText(bytes: Uint8Array): Decoded {
  const order = utf16Order(bytes);
  if (order) return { text: unixLines(new TextDecoder(order).decode(bytes)) };
  try {
    return { text: unixLines(UTF8.decode(bytes)) };
  } catch {
    // Streaming avoids a shortcut in some Node releases that reads this encoding as Latin-1.
    const decoded = new TextDecoder('windows-1252').decode(bytes, { stream: true });
    const text = unixLines(decoded.replace(/^ï»¿/, ''));
    return { text, guessedAt: Math.max(0, text.search(/\P{ASCII}/u)) };
  }
}
