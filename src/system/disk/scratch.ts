import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Permitted } from './boundary.ts';
import { ownPath, resolved } from './boundary.ts';

const open = new Set<string>();
const remove = (folder: string): void => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });

/** For a signal handler, which runs in place of the `finally` below. */
export function removeScratchFolders(): void {
  for (const folder of open) {
    try {
      remove(folder);
    } catch {
      // A thread may still be writing there. The next build deletes what is left.
    }
  }
}

/** Has `removeScratchFolders` delete `folder`, until the function that it gives is called. */
export function removeOnSignal(folder: string): () => void {
  open.add(folder);
  return () => void open.delete(folder);
}

export async function withScratchFolder<Result>(work: (folder: Permitted) => Promise<Result>): Promise<Result> {
  const folder = resolved(ownPath(fs.mkdtempSync(path.join(os.tmpdir(), 'rulepress-'))));
  const forget = removeOnSignal(folder);
  try {
    return await work(folder);
  } finally {
    forget();
    remove(folder);
  }
}
