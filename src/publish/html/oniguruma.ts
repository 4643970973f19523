/** The engine for regular expressions that TextMate grammars are written for. */
import type { RegexEngine } from 'shiki/core';
import { createOnigurumaEngine } from 'shiki/engine/oniguruma';
import { ownPath } from '../../system/disk/boundary.ts';
import { readBytes } from '../../system/disk/read.ts';
import { require } from '../../system/installation.ts';
import { sharingPatterns } from './shared-patterns.ts';

interface Exports {
  memory: WebAssembly.Memory;
  getLastOnigError(): number;
}

async function load(): Promise<{ bare: RegexEngine; sharing: RegexEngine; lastStatus(): string }> {
  let wasm: Exports;
  // Given the module `shiki/wasm` or the bare bytes, Shiki would load all of `fetch`.
  const bare = await createOnigurumaEngine({
    async instantiator(imports) {
      const made = await WebAssembly.instantiate(readBytes(ownPath(require.resolve('shiki/onig.wasm'))), imports);
      wasm = made.instance.exports as unknown as Exports;
      return made;
    },
  });
  const lastStatus = (): string => {
    const start = wasm.getLastOnigError();
    const memory = Buffer.from(wasm.memory.buffer);
    return memory.toString('utf8', start, memory.indexOf(0, start));
  };
  return { bare, sharing: sharingPatterns(bare), lastStatus };
}

let loaded: ReturnType<typeof load> | undefined;

export async function onigurumaEngine(): Promise<RegexEngine> {
  loaded ??= load();
  return (await loaded).sharing;
}

/** Shiki's build takes a pattern that does not compile for one that matches everywhere. Only its last status tells. */
export async function faultOfPattern(source: string): Promise<string | undefined> {
  loaded ??= load();
  const { bare, lastStatus } = await loaded;
  bare.createScanner(['.']).dispose?.();
  const sound = lastStatus();
  bare.createScanner([source]);
  const status = lastStatus();
  return status === sound ? undefined : status;
}
