import path from 'node:path';
import { LOCK_FILE } from '../catalog/ledger/lock.ts';
import { readableName } from '../shared/text.ts';
import { UsageError } from '../system/diagnostics/diagnostic.ts';
import { displayPath } from '../system/diagnostics/format.ts';
import { ownPath } from '../system/disk/boundary.ts';
import { isFile, statOf } from '../system/disk/paths.ts';
import { writeNew } from '../system/disk/write.ts';
import { version } from '../system/installation.ts';
import { lock } from './lock.ts';
import { starterFiles } from './starter.ts';

/** Writes a small site into `directory`. If any of its files is there already, it writes none. */
export async function init(directory: string, today: string): Promise<void> {
  const folder = path.resolve(directory);
  if (isFile(folder)) throw new UsageError(`\`${directory}\` is a file`);
  const files = starterFiles(readableName(path.basename(folder)), version(), today);
  const exists = (name: string): boolean => statOf(path.join(folder, name)) !== undefined;
  if (exists('.gitignore')) delete files['.gitignore'];
  const taken = [...Object.keys(files), LOCK_FILE].find(exists);
  if (taken) throw new UsageError(`${displayPath(path.join(folder, taken))} exists already, so nothing was written`);

  for (const [name, text] of Object.entries(files)) writeNew(ownPath(folder, name), text);
  await lock({
    sources: [folder],
    cache: false,
    decisions: { renames: new Map(), retirements: new Map(), accept: false },
  });
}
