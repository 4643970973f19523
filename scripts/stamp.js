import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../bin/runtime.js';

export const STAMP = path.join(root, 'dist/.stamp');

/** A hash of all that `dist/` is made from. */
export function sourceStamp() {
  const inFolder = (folder) =>
    fs.readdirSync(path.join(root, folder), { recursive: true }).map((name) => path.join(folder, name));
  const names = [
    ...inFolder('src'),
    'astro.theme.config.mjs',
    'scripts/compile.js',
    'package.json',
    'package-lock.json',
  ];
  const hash = createHash('sha256');
  for (const name of names.sort()) {
    const file = path.join(root, name);
    if (fs.statSync(file).isFile()) hash.update(name).update(fs.readFileSync(file));
  }
  return hash.digest('hex');
}
