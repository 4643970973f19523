import fs from 'node:fs/promises';
import path from 'node:path';
import { isFile, isWithin, realPath } from '../../system/disk/paths.ts';
import { fileHandler, type Handler } from './http.ts';

/** Serves a built site. Not even a symlink leads out of its folder. */
export function staticHandler(folder: string, base?: string): Handler {
  const root = realPath(folder);
  return fileHandler(async (name) => {
    const file = path.join(root, name);
    return isFile(file) && isWithin(root, realPath(file)) ? fs.readFile(file) : undefined;
  }, base);
}
