/** Results of pure work, by a hash of all its input. A shelf is one file; one that cannot be written is skipped. */

import { isAscii } from 'node:buffer';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Permitted } from './disk/boundary.ts';
import { ownPath } from './disk/boundary.ts';
import { digest } from './hash.ts';
import { RecordFile } from './record-file.ts';

export function cacheRoot(): string {
  const { RULEPRESS_CACHE_DIR: own, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return path.resolve(
    own || path.join(XDG_CACHE_HOME || LOCALAPPDATA || path.join(os.homedir(), '.cache'), 'rulepress'),
  );
}

export interface Codec<Value> {
  encode(value: Value): Buffer;
  decode(bytes: Buffer): Value;
  /** Whether a decoded value goes on reading from its bytes. */
  keepsBytes?: boolean;
}

/** JSON in ASCII alone, which is decoded several times as fast. */
function encode(value: unknown): Buffer {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return Buffer.from(JSON.stringify(value).replace(/[\u0080-\uffff]/g, escaped), 'latin1');
}

export const JSON_CODEC: Codec<unknown> = {
  encode,
  decode: (bytes) => JSON.parse(bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8')),
};

let scratch = Buffer.alloc(0);

/** For bytes that are decoded at once. Fresh memory for each would keep the garbage collector busy. */
function scratchOf(size: number): Buffer {
  if (scratch.length < size) scratch = Buffer.allocUnsafe(2 * size);
  return scratch.subarray(0, size);
}

export class Shelf {
  readonly #file: RecordFile | undefined;
  readonly #used = new Set<string>();
  readonly #unsaved = new Map<string, Buffer>();
  /** Only a long-lived process keeps values as objects. */
  readonly #live: Map<string, unknown> | undefined;

  constructor(file: Permitted | undefined, live: boolean) {
    this.#file = file ? new RecordFile(file) : undefined;
    this.#live = live ? new Map() : undefined;
  }

  #read(key: string, room?: (size: number) => Buffer): Buffer | undefined {
    const bytes = this.#unsaved.get(key) ?? this.#file?.read(key, room);
    if (bytes) this.#used.add(key);
    return bytes;
  }

  /** `key` is a `digest`. */
  bytes(key: string): Buffer | undefined {
    return this.#read(key);
  }

  setBytes(key: string, bytes: Uint8Array): void {
    if (!this.#file) return;
    this.#used.add(key);
    this.#unsaved.set(key, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  }

  /** Whether what is set goes to the disk. */
  get encodes(): boolean {
    return this.#file !== undefined && !this.#live;
  }

  get<Value>(key: string, codec = JSON_CODEC as Codec<Value>): Value | undefined {
    if (this.#live?.has(key)) return this.#live.get(key) as Value;
    const bytes = this.#read(key, codec.keepsBytes ? undefined : scratchOf);
    const value = bytes && codec.decode(bytes);
    if (value !== undefined) this.#live?.set(key, value);
    return value;
  }

  set<Value>(key: string, value: Value, codec = JSON_CODEC as Codec<Value>): Value {
    if (this.#live) this.#live.set(key, value);
    else if (this.#file) this.setBytes(key, codec.encode(value));
    return value;
  }

  /** Keeps a stored record that this run had no use for. */
  retain(key: string): void {
    this.#used.add(key);
  }

  /** Frees the live values that `keys` does not name. */
  keepOnly(keys: ReadonlySet<string>): void {
    for (const key of this.#live?.keys() ?? []) if (!keys.has(key)) this.#live?.delete(key);
  }

  /** Writes the new records. Those that this run did not use are forgotten in time. */
  save(): void {
    if (this.#unsaved.size === 0) return;
    try {
      this.#file?.write(this.#unsaved, this.#used);
      this.#unsaved.clear();
    } catch {
      // A cache is an optimisation: a full or read-only disk must not fail the build.
    }
  }
}

export const UNUSED_DAYS = 30;

/** Deletes shelves that nothing has written for a long time, and what killed runs left behind. */
function sweep(folder: string): void {
  try {
    for (const name of fs.readdirSync(folder)) {
      const days = (Date.now() - fs.statSync(path.join(folder, name)).mtimeMs) / 86_400_000;
      if (days > (name.endsWith('.tmp') ? 0.01 : UNUSED_DAYS)) fs.rmSync(path.join(folder, name));
    }
  } catch {
    // Another run may be sweeping too.
  }
}

export class Cache {
  readonly #folder: string | undefined;
  readonly #live: boolean;
  readonly #shelves = new Map<string, Shelf>();

  constructor({ disk, live = false }: { disk: boolean; live?: boolean }) {
    this.#folder = disk ? path.join(cacheRoot(), 'shelves') : undefined;
    this.#live = live;
  }

  get isOnDisk(): boolean {
    return this.#folder !== undefined;
  }

  /** The shelf for one kind of work on one source. */
  shelf(work: string, owner: string): Shelf {
    const name = `${work}-${digest(owner, 16)}`;
    const shelf =
      this.#shelves.get(name) ?? new Shelf(this.#folder ? ownPath(this.#folder, name) : undefined, this.#live);
    this.#shelves.set(name, shelf);
    return shelf;
  }

  save(): void {
    for (const shelf of this.#shelves.values()) shelf.save();
    if (this.#folder) sweep(this.#folder);
  }
}
