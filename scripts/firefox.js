import fs from 'node:fs';
import path from 'node:path';

/** The browser that `FIREFOX` names, else one on PATH. */
export function findFirefox() {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const files = ['firefox-esr', 'firefox'].flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return process.env.FIREFOX || files.find((file) => fs.existsSync(file));
}
