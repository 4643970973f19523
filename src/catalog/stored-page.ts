/**
 * A compiled page in the cache. Its HTML and its text are most of it, and a build needs neither unless it writes or
 * indexes the page again. So they stay bytes until they are read, one passage at a time.
 */
import type { Compiled, Passage, Template } from '../markdown/compiled.ts';
import { type Codec, JSON_CODEC } from '../system/cache.ts';

/** The page without those parts, and the size of each: the body, then the passages. */
interface Outline {
  page: Omit<Compiled, 'body' | 'passages'> & { passages: Omit<Passage, 'text'>[] };
  sizes: number[];
}

const HEAD = 4;

function encode({ body, passages, ...rest }: Compiled): Buffer {
  const parts = [body, ...passages.map(({ text }) => text)].map((part) => JSON.stringify(part));
  const outline = JSON_CODEC.encode({
    page: { ...rest, passages: passages.map(({ text: _, ...passage }) => passage) },
    sizes: parts.map((part) => Buffer.byteLength(part)),
  } satisfies Outline);
  const head = Buffer.alloc(HEAD);
  head.writeUInt32LE(outline.length);
  return Buffer.concat([head, outline, Buffer.from(parts.join(''))]);
}

function decode(bytes: Buffer): Compiled {
  let next = HEAD + bytes.readUInt32LE();
  const { page, sizes } = JSON_CODEC.decode(bytes.subarray(HEAD, next)) as Outline;
  const defer = (owner: object, name: 'body' | 'text', size = 0): void => {
    const start = next;
    next += size;
    let value: Template | string | undefined;
    const get = (): typeof value => {
      value ??= JSON.parse(bytes.toString('utf8', start, start + size));
      return value;
    };
    Object.defineProperty(owner, name, { enumerable: true, get });
  };
  defer(page, 'body', sizes[0]);
  for (const [index, passage] of page.passages.entries()) defer(passage, 'text', sizes[index + 1]);
  return page as Compiled;
}

export const STORED_PAGE: Codec<Compiled> = { encode, decode, keepsBytes: true };
