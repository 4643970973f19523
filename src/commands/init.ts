import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../diagnostics/diagnostic.ts';
import { displayPath } from '../diagnostics/format.ts';
import { version } from '../files/installation.ts';
import { isFile } from '../files/read.ts';
import { LOCK_FILE } from '../ledger/lock.ts';
import { readableName } from '../shared/text.ts';
import { lock } from './lock.ts';
import { starterFiles } from './starter.ts';

/** Writes a small site into `directory`. If any of its files is there already, it writes none. */
export async function init(directory: string, today: string): Promise<void> {
  const folder = path.resolve(directory);
  if (isFile(folder)) throw new UsageError(`\`${directory}\` is a file`);
  const files = starterFiles(readableName(path.basename(folder)), version(), today);
  const exists = (name: string): boolean => fs.existsSync(path.join(folder, name));
  if (exists('.gitignore')) delete files['.gitignore'];
  const taken = [...Object.keys(files), LOCK_FILE].find(exists);
  if (taken) throw new UsageError(`${displayPath(path.join(folder, taken))} exists already, so nothing was written`);

  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text, { flag: 'wx' });
  }
  await lock({
    sources: [folder],
    cache: false,
    decisions: { renames: new Map(), retirements: new Map(), accept: false },
  });
}
