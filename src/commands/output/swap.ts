import fs from 'node:fs';
import { codeOf } from '../../system/diagnostics/diagnostic.ts';
import { attempt } from '../../system/disk/paths.ts';
import { require } from '../../system/installation.ts';

export const SET_ASIDE = '-old';

type Exchange = (a: string, b: string) => boolean;

function systemExchange(): Exchange | undefined {
  const [currentFolder, exchangeFlag] = [-100, 2];
  const { load } = require('koffi') as {
    load(library: string): { func(signature: string): (...values: unknown[]) => number };
  };
  if (process.platform === 'darwin') {
    const rename = load('libSystem.B.dylib').func('int renamex_np(str, str, uint)');
    return (a, b) => rename(a, b, exchangeFlag) === 0;
  }
  if (process.platform !== 'linux') return undefined;
  const rename = load('libc.so.6').func('int renameat2(int, str, int, str, uint)');
  return (a, b) => rename(currentFolder, a, currentFolder, b, exchangeFlag) === 0;
}

let exchange: Exchange | undefined;

/** Exchanges two folders in one system call, which Node does not offer. It gives false where the system has no such call. */
export function loadExchange(): Exchange {
  exchange ??= attempt(systemExchange) ?? (() => false);
  return exchange;
}

/** Puts `staged` in the place of `out`. What was there is left at `staged`, or at `staged` with `SET_ASIDE` after it. */
export function swapIn(staged: string, out: string, canExchange = true): void {
  // Another build may take the place between any two steps.
  for (let round = 1; ; round++) {
    try {
      fs.renameSync(staged, out);
      return;
    } catch (cause) {
      if (!['ENOTEMPTY', 'EEXIST', 'EPERM'].includes(codeOf(cause) ?? '') || round > 5) throw cause;
    }
    if (canExchange && loadExchange()(staged, out)) return;
    try {
      if (round > 1) fs.rmSync(staged + SET_ASIDE, { recursive: true, force: true });
      fs.renameSync(out, staged + SET_ASIDE);
    } catch (cause) {
      if (codeOf(cause) !== 'ENOENT') throw cause;
    }
  }
}
