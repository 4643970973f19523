/**
 * Results of pure work, by a hash of all its input. A shelf is one file: a checksum, then sized records.
 * A shelf that is damaged, or was written by other code, reads as empty; one that cannot be written is skipped.
 */

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Permitted } from './disk/boundary.ts';
import { ownPath } from './disk/boundary.ts';
import { writeAtomically } from './disk/write.ts';
import { digest } from './hash.ts';
import { codeFingerprint } from './installation.ts';

const KEY = 32;
const HEAD = KEY * 2;

export function cacheRoot(): string {
  const { RULEPRESS_CACHE_DIR: own, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return path.resolve(
    own || path.join(XDG_CACHE_HOME || LOCALAPPDATA || path.join(os.homedir(), '.cache'), 'rulepress'),
  );
}

function readRecords(file: string): Map<string, Buffer> {
  const records = new Map<string, Buffer>();
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(file);
  } catch {
    return records;
  }
  if (bytes.toString('latin1', 0, HEAD) !== codeFingerprint() + digest(bytes.subarray(HEAD))) return records;
  for (let at = HEAD; at < bytes.length; ) {
    const start = at + KEY + 4;
    const end = start + bytes.readUInt32LE(at + KEY);
    records.set(bytes.toString('latin1', at, at + KEY), bytes.subarray(start, end));
    at = end;
  }
  return records;
}

export class Shelf {
  readonly #file: Permitted | undefined;
  readonly #stored: Map<string, Buffer>;
  readonly #used = new Map<string, Buffer>();
  /** Only a long-lived process keeps values as objects. */
  readonly #live: Map<string, unknown> | undefined;
  #changed = false;

  constructor(file: Permitted | undefined, live: boolean) {
    this.#file = file;
    this.#stored = file ? readRecords(file) : new Map();
    this.#live = live ? new Map() : undefined;
  }

  /** `key` is a `digest`. */
  bytes(key: string): Buffer | undefined {
    const bytes = this.#used.get(key) ?? this.#stored.get(key);
    if (bytes) this.#used.set(key, bytes);
    return bytes;
  }

  setBytes(key: string, bytes: Buffer): void {
    if (!this.#file) return;
    this.#used.set(key, bytes);
    this.#changed = true;
  }

  get<Value>(key: string): Value | undefined {
    if (this.#live?.has(key)) return this.#live.get(key) as Value;
    const bytes = this.bytes(key);
    const value = bytes && (JSON.parse(bytes.toString()) as Value);
    if (value !== undefined) this.#live?.set(key, value);
    return value;
  }

  set<Value>(key: string, value: Value): Value {
    if (this.#live) this.#live.set(key, value);
    else if (this.#file) this.setBytes(key, Buffer.from(JSON.stringify(value)));
    return value;
  }

  /** Keeps a stored record that this run had no use for. */
  retain(key: string): void {
    this.bytes(key);
  }

  /** Frees the live values that `keys` does not name. */
  keepOnly(keys: ReadonlySet<string>): void {
    for (const key of this.#live?.keys() ?? []) if (!keys.has(key)) this.#live?.delete(key);
  }

  /** Writes the records that this run used, and so forgets the rest. */
  save(): void {
    if (!this.#file || !this.#changed) return;
    this.#changed = false;
    const body = Buffer.concat(
      [...this.#used].flatMap(([key, bytes]) => {
        const head = Buffer.alloc(KEY + 4, key, 'latin1');
        head.writeUInt32LE(bytes.length, KEY);
        return [head, bytes];
      }),
    );
    try {
      writeAtomically(this.#file, Buffer.concat([Buffer.from(codeFingerprint() + digest(body)), body]), false);
    } catch {
      // A cache is an optimisation: a full or read-only disk must not fail the build.
    }
  }
}

const UNUSED_DAYS = 30;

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
