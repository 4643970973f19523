/** The part of CBOR in which Pagefind writes an index: integers, text and lists. Anything else is refused. */

export type Cbor = number | string | Cbor[];

const [POSITIVE, NEGATIVE, TEXT, LIST] = [0, 1, 3, 4];
const [encoder, decoder] = [new TextEncoder(), new TextDecoder('utf-8', { ignoreBOM: true })];

export function readCbor(bytes: Uint8Array): Cbor {
  let at = 0;
  const item = (): Cbor => {
    const head = bytes[at++] ?? 0xff;
    const kind = head >> 5;
    let size = head & 31;
    if (size > 26) throw new Error('its index has an unknown format');
    if (size >= 24) {
      const end = at + (1 << (size - 24));
      for (size = 0; at < end; at++) size = size * 256 + (bytes[at] ?? 0);
    }
    if (kind === POSITIVE) return size;
    if (kind === NEGATIVE) return -1 - size;
    if (kind === TEXT) {
      at += size;
      return decoder.decode(bytes.subarray(at - size, at));
    }
    if (kind !== LIST) throw new Error('its index has an unknown format');
    const list: Cbor[] = [];
    while (size-- > 0) list.push(item());
    return list;
  };
  return item();
}

export function writeCbor(value: Cbor): Uint8Array {
  const bytes: number[] = [];
  const head = (kind: number, size: number): void => {
    if (size < 24) bytes.push((kind << 5) | size);
    else if (size < 0x100) bytes.push((kind << 5) | 24, size);
    else if (size < 0x10000) bytes.push((kind << 5) | 25, size >> 8, size & 255);
    else bytes.push((kind << 5) | 26, size >>> 24, (size >> 16) & 255, (size >> 8) & 255, size & 255);
  };
  const item = (each: Cbor): void => {
    if (typeof each === 'number') head(each < 0 ? NEGATIVE : POSITIVE, each < 0 ? -1 - each : each);
    else if (typeof each === 'string') {
      const text = encoder.encode(each);
      head(TEXT, text.length);
      for (const byte of text) bytes.push(byte);
    } else {
      head(LIST, each.length);
      for (const member of each) item(member);
    }
  };
  item(value);
  return new Uint8Array(bytes);
}
