import fs from 'node:fs';
import { codeOf } from '../../system/diagnostics/diagnostic.ts';
import { require } from '../../system/installation.ts';

export const SET_ASIDE = '-old';

/** Exchanges two folders in one system call, which Node does not offer. False where the system has no such call. */
function exchange(a: string, b: string): boolean {
  const [currentFolder, exchangeFlag] = [-100, 2];
  try {
    const { load } = require('koffi') as {
      load(library: string | null): { func(signature: string): (...values: unknown[]) => number };
    };
    if (process.platform === 'darwin')
      return load('libSystem.B.dylib').func('int renamex_np(str, str, uint)')(a, b, exchangeFlag) === 0;
    if (process.platform !== 'linux') return false;
    return (
      load('libc.so.6').func('int renameat2(int, str, int, str, uint)')(
        currentFolder,
        a,
        currentFolder,
        b,
        exchangeFlag,
      ) === 0
    );
  } catch {
    return false;
  }
}

/** Puts `staged` in the place of `out`. What was there is left at `staged`, or at `staged` with `SET_ASIDE` after it. */
export function swapIn(staged: string, out: string, canExchange = true): void {
  // Another build may take the place between any two steps.
  for (let attempt = 1; ; attempt++) {
    try {
      fs.renameSync(staged, out);
      return;
    } catch (cause) {
      if (!['ENOTEMPTY', 'EEXIST', 'EPERM'].includes(codeOf(cause) ?? '') || attempt > 5) throw cause;
    }
    if (canExchange && exchange(staged, out)) return;
    try {
      if (attempt > 1) fs.rmSync(staged + SET_ASIDE, { recursive: true, force: true });
      fs.renameSync(out, staged + SET_ASIDE);
    } catch (cause) {
      if (codeOf(cause) !== 'ENOENT') throw cause;
    }
  }
}
