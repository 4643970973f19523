import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { codeOf } from './diagnostics/diagnostic.ts';
import { isFile } from './disk/paths.ts';

/** Imports a module as a file in `folder` would, which runs it. Nothing if there is no such module. */
export async function importFrom(folder: string, name: string): Promise<{ default?: unknown } | undefined> {
  const { resolve } = await import('import-meta-resolve');
  let url: string;
  try {
    url = resolve(path.isAbsolute(name) ? pathToFileURL(name).href : name, pathToFileURL(folder + path.sep).href);
  } catch (cause) {
    if (codeOf(cause) === 'ERR_MODULE_NOT_FOUND') return undefined;
    throw cause;
  }
  return url.startsWith('file:') && isFile(fileURLToPath(url)) ? import(/* @vite-ignore */ url) : undefined;
}
