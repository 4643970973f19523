/**
 * A file of records by key: the fingerprint of the code, then batches. A batch has the number of its records, the key,
 * size and checksum of each, and then their bytes.
 * A record is read when it is asked for and new ones are appended, so a small change to a large file costs little.
 * One that is damaged, or was written by other code, is as good as absent.
 */

import fs from 'node:fs';
import { crc32 } from 'node:zlib';
import type { Permitted } from './disk/boundary.ts';
import { writeAtomically } from './disk/write.ts';
import { codeFingerprint } from './installation.ts';

const KEY = 32;
const HEAD = KEY + 8;
const COUNT = 4;

/** Another run may replace the file between two reads, so the sum also tells whose record it is. */
const checksum = (key: string, bytes: Buffer): number => crc32(bytes, crc32(codeFingerprint() + key));

function batchOf(records: ReadonlyMap<string, Buffer>): Buffer[] {
  const heads = Buffer.alloc(COUNT + HEAD * records.size);
  let at = heads.writeUInt32LE(records.size);
  for (const [key, bytes] of records) {
    heads.write(key, at, KEY, 'latin1');
    heads.writeUInt32LE(bytes.length, at + KEY);
    at = heads.writeUInt32LE(checksum(key, bytes), at + KEY + 4);
  }
  return [heads, ...records.values()];
}

export class RecordFile {
  readonly #file: Permitted;
  readonly #places = new Map<string, { start: number; size: number; sum: number }>();
  /** Nothing unless the file ends with a whole record, which is when more can follow. */
  #size: number | undefined;
  #descriptor: number | undefined;

  constructor(file: Permitted) {
    this.#file = file;
    this.#scan();
  }

  /** The file stays open until the event loop turns, as records are read by the hundred. */
  #reading<Result>(work: (descriptor: number) => Result): Result | undefined {
    try {
      if (this.#descriptor === undefined) {
        this.#descriptor = fs.openSync(this.#file, 'r');
        setImmediate(() => this.#close()).unref();
      }
      return work(this.#descriptor);
    } catch {
      return undefined;
    }
  }

  #close(): void {
    if (this.#descriptor !== undefined) fs.closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  #scan(): void {
    this.#close();
    this.#places.clear();
    this.#size = this.#reading((descriptor) => {
      const end = fs.fstatSync(descriptor).size;
      let at = 0;
      const next = (size: number): Buffer => {
        if (at + size > end) throw new RangeError('the file is cut short');
        const bytes = Buffer.alloc(size);
        fs.readSync(descriptor, bytes, 0, size, at);
        at += size;
        return bytes;
      };
      if (next(KEY).toString('latin1') !== codeFingerprint()) return undefined;
      while (at < end) {
        const heads = next(HEAD * next(COUNT).readUInt32LE());
        for (let head = 0; head < heads.length; head += HEAD) {
          const place = { start: at, size: heads.readUInt32LE(head + KEY), sum: heads.readUInt32LE(head + KEY + 4) };
          at += place.size;
          if (at > end) return undefined;
          this.#places.set(heads.toString('latin1', head, head + KEY), place);
        }
      }
      return end;
    });
  }

  /** `room` gives the memory to read into. */
  read(key: string, room: (size: number) => Buffer = Buffer.allocUnsafe): Buffer | undefined {
    const place = this.#places.get(key);
    if (!place) return undefined;
    const bytes = room(place.size);
    const count = this.#reading((descriptor) => fs.readSync(descriptor, bytes, 0, place.size, place.start));
    return count === place.size && checksum(key, bytes) === place.sum ? bytes : undefined;
  }

  /** Adds `fresh`. Records that are not among `kept` go when they have come to a third of the file. */
  write(fresh: ReadonlyMap<string, Buffer>, kept: ReadonlySet<string>): void {
    const old = [...kept].filter((key) => !fresh.has(key));
    const needed = old.reduce((sum, key) => sum + HEAD + (this.#places.get(key)?.size ?? 0), 0);
    if (this.#size !== undefined && this.#size < 1.5 * needed) {
      fs.appendFileSync(this.#file, Buffer.concat(batchOf(fresh)));
    } else {
      const records = new Map(fresh);
      for (const key of old) {
        const bytes = this.read(key);
        if (bytes) records.set(key, bytes);
      }
      this.#close();
      writeAtomically(this.#file, [Buffer.from(codeFingerprint()), ...batchOf(records)], false);
    }
    this.#scan();
  }
}
