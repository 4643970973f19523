/**
 * Calls Pagefind's WebAssembly. Pagefind's own script would allow a page one language, download the engine again for
 * each index, and take a piece that failed to load for an empty one.
 */
import { SIGNATURE } from '../../../shared/search-format.ts';

type Call = (...values: number[]) => unknown;

/** One of an index's files, unpacked. */
export async function download(url: string, cache?: RequestCache): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(url, { cache });
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  let bytes = new Uint8Array(await response.arrayBuffer());
  // Some hosts declare the compression, and then the browser has undone it.
  if (bytes[0] === 0x1f) {
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
    bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  }
  if (new TextDecoder().decode(bytes.subarray(0, SIGNATURE.length)) !== SIGNATURE)
    throw new Error(`${url} is not a part of the index`);
  return bytes.subarray(SIGNATURE.length);
}

export class Engine {
  readonly #exports: WebAssembly.Exports;

  constructor(exports: WebAssembly.Exports) {
    this.#exports = exports;
    this.call('__wbindgen_start');
  }

  static async load(url: string): Promise<Engine> {
    // No call passes an object, so the table of objects can stay empty.
    const imports = { './pagefind_web_bg.js': { __wbindgen_init_externref_table: (): void => undefined } };
    return new Engine((await WebAssembly.instantiate(await download(url, 'no-cache'), imports)).instance.exports);
  }

  #memory(start: number, length: number): Uint8Array {
    return new Uint8Array((this.#exports.memory as WebAssembly.Memory).buffer, start >>> 0, length);
  }

  /** Text and bytes are copied in, and passed as an address and a length. */
  call<Result = number>(name: string, ...values: (number | string | Uint8Array)[]): Result {
    const numbers = values.flatMap((value) => {
      if (typeof value === 'number') return [value];
      const bytes = typeof value === 'string' ? new TextEncoder().encode(value) : value;
      const start = this.call('__wbindgen_malloc', bytes.length, 1);
      this.#memory(start, bytes.length).set(bytes);
      return [start, bytes.length];
    });
    return (this.#exports[name] as Call)(...numbers) as Result;
  }

  /** For a function that answers in JSON. */
  ask<Answer>(name: string, ...values: (number | string)[]): Answer {
    const [start, length] = this.call<[number, number]>(name, ...values);
    const text = new TextDecoder().decode(this.#memory(start, length));
    this.call('__wbindgen_free', start, length, 1);
    return JSON.parse(text) as Answer;
  }
}
