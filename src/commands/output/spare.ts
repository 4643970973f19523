/**
 * The site that a build replaces is kept in the cache, as a start for the next draft: most of its files are links to
 * those of its successor, and to make and delete thousands of folders takes longer than the rest of a small change.
 */
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { cacheRoot, UNUSED_DAYS } from '../../system/cache.ts';
import { digest } from '../../system/hash.ts';

const MOST_SPARES = 4;
const DISCARDED = '.discarded';

export const spareOf = (out: string): string => path.join(cacheRoot(), 'spares', digest(out, 16));

/** One rename, so only one build gets it. False if there is none, or it is on another file system. */
export function takeSpare(spare: string, folder: string): boolean {
  try {
    if (!fs.lstatSync(spare).isDirectory()) return false;
    fs.renameSync(spare, folder);
    return true;
  } catch {
    return false;
  }
}

function sweep(spares: string): void {
  const aged = fs
    .readdirSync(spares)
    .map((name) => path.join(spares, name))
    .map((folder) => ({ folder, days: (Date.now() - fs.lstatSync(folder).ctimeMs) / 86_400_000 }))
    .sort((a, b) => a.days - b.days);
  for (const [index, { folder, days }] of aged.entries()) {
    if (index < MOST_SPARES && days <= UNUSED_DAYS && !folder.endsWith(DISCARDED)) continue;
    // Under its own name, a build could take it while it is being deleted.
    const discarded = path.join(spares, randomUUID() + DISCARDED);
    fs.renameSync(folder, discarded);
    fs.rmSync(discarded, { recursive: true, force: true });
  }
}

/** Moves `folder` into the cache, if it can. */
export function keepSpare(folder: string, spare: string): void {
  try {
    fs.mkdirSync(path.dirname(spare), { recursive: true });
    fs.renameSync(folder, spare);
    sweep(path.dirname(spare));
  } catch {
    // The cache is on another file system or cannot be written, or another build is at work in it.
  }
}
