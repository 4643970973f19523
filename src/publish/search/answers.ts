/**
 * Reads Pagefind's answers as they come. The last holds every file, in base64 within JSON within base64, and to decode
 * it whole takes ten times the memory of the files.
 */

import type { IndexFiles } from './repack.ts';

interface Answer {
  payload: { type: string; message?: string };
}

/** No text in an answer can look like this, since its quotes would be escaped. */
const FILE = /,?\{"path":("[^"]*"),"content":"([^"]*)"\}/g;

export class Answers {
  readonly #files: IndexFiles = [];
  /** The JSON of each answer without its files, with a letter for each byte. */
  readonly #whole: string[] = [];
  #json = '';
  #base64 = '';

  get count(): number {
    return this.#whole.length;
  }

  #decode(base64: string): void {
    const json = this.#json + Buffer.from(base64, 'base64').toString('latin1');
    this.#json = json.replace(FILE, (_, path: string, content: string) => {
      this.#files.push([(JSON.parse(path) as string).replaceAll('\\', '/'), Buffer.from(content, 'base64')]);
      return '';
    });
  }

  add(chunk: Buffer): void {
    const parts = (this.#base64 + chunk.toString('latin1')).split(',');
    const partial = parts.pop() ?? '';
    for (const part of parts) {
      this.#decode(part);
      this.#whole.push(this.#json);
      this.#json = '';
    }
    const end = partial.length - (partial.length % 4);
    this.#decode(partial.slice(0, end));
    this.#base64 = partial.slice(end);
  }

  /** Throws the first fault that Pagefind reported. */
  files(): IndexFiles {
    for (const json of this.#whole) {
      const { payload } = JSON.parse(Buffer.from(json, 'latin1').toString()) as Answer;
      if (payload.type === 'Error') throw new Error(payload.message);
    }
    if (this.#files.length === 0) throw new Error('no index was made');
    return this.#files;
  }
}
