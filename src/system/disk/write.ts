import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Permitted } from './boundary.ts';
import { realPath } from './paths.ts';

/** A reader sees the old file or the new one, never a part. `durable` also waits for the disk. */
export function writeAtomically(file: Permitted, content: string | Uint8Array | Uint8Array[], durable = true): void {
  const target = realPath(file);
  const temporary = path.join(path.dirname(target), `.${path.basename(target)}.${randomUUID()}.tmp`);
  fs.mkdirSync(path.dirname(target), { recursive: true });
  try {
    const descriptor = fs.openSync(temporary, 'w');
    try {
      for (const part of [content].flat()) fs.writeFileSync(descriptor, part);
      if (durable) fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } catch (cause) {
    fs.rmSync(temporary, { force: true });
    throw cause;
  }
}

/** Throws `EEXIST` rather than replace a file or follow a symlink. */
export function writeNew(file: Permitted, content: string | Uint8Array): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content, { flag: 'wx' });
}
