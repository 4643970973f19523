/** The part of CBOR in which Pagefind writes an index: integers, text and lists. Anything else is refused. */

export type Cbor = number | string | Cbor[];

const [POSITIVE, NEGATIVE, BYTES, TEXT, LIST] = [0, 1, 2, 3, 4];
const [encoder, decoder] = [new TextEncoder(), new TextDecoder('utf-8', { ignoreBOM: true })];

export interface CborReader {
  /** The next integer, or the length of the next list, whose members are then read in turn. */
  number(): number;
  item(): Cbor;
}

export function cborReader(bytes: Uint8Array): CborReader {
  let [at, kind] = [0, 0];
  const number = (): number => {
    const head = bytes[at++] ?? 0xff;
    let size = head & 31;
    kind = head >> 5;
    if (size > 26 || kind === BYTES || kind > LIST) throw new Error('its index has an unknown format');
    if (size >= 24) {
      const end = at + (1 << (size - 24));
      for (size = 0; at < end; at++) size = size * 256 + (bytes[at] ?? 0);
    }
    return kind === NEGATIVE ? -1 - size : size;
  };
  const item = (): Cbor => {
    let size = number();
    if (kind <= NEGATIVE) return size;
    if (kind === TEXT) {
      at += size;
      return decoder.decode(bytes.subarray(at - size, at));
    }
    const list: Cbor[] = [];
    while (size-- > 0) list.push(item());
    return list;
  };
  return { number, item };
}

export const readCbor = (bytes: Uint8Array): Cbor => cborReader(bytes).item();

export function writeCbor(value: Cbor): Uint8Array {
  let bytes = new Uint8Array(4096);
  let at = 0;
  const reserve = (size: number): void => {
    if (at + size <= bytes.length) return;
    const written = bytes;
    bytes = new Uint8Array(2 * (at + size));
    bytes.set(written);
  };
  const head = (kind: number, size: number): void => {
    reserve(5);
    const extra = size < 24 ? 0 : size < 0x100 ? 1 : size < 0x10000 ? 2 : 4;
    bytes[at++] = (kind << 5) | (extra ? 24 + (extra >> 1) : size);
    for (let shift = 8 * (extra - 1); shift >= 0; shift -= 8) bytes[at++] = size >>> shift;
  };
  const item = (each: Cbor): void => {
    if (typeof each === 'number') head(each < 0 ? NEGATIVE : POSITIVE, each < 0 ? -1 - each : each);
    else if (typeof each === 'string') {
      const text = encoder.encode(each);
      head(TEXT, text.length);
      reserve(text.length);
      bytes.set(text, at);
      at += text.length;
    } else {
      head(LIST, each.length);
      each.forEach(item);
    }
  };
  item(value);
  return bytes.subarray(0, at);
}
