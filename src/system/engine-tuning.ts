import { setFlagsFromString } from 'node:v8';

/**
 * V8's defaults suit a server with idle cores. A command ends within seconds and has work for every core, so most
 * of what the optimising compilers and the collector's helpers do in the background only takes time from it.
 */
const FLAGS = ['--invocation-count-for-turbofan=50000', '--wasm-tiering-budget=200000000', '--no-parallel-scavenge'];

/** Flags come and go, and V8 complains of one that it does not know. These were measured on this version. */
const V8_MAJOR = '13';

/** In a short run, fresh memory for a growing young generation costs more than the collections that it saves. */
const growthBy = (factor: number): string => `--semi-space-growth-factor=${factor}`;
let isHeldSmall = false;

/** For the command alone: a program that calls `build` keeps its own settings. */
export function tuneEngine(): void {
  if (process.versions.v8.split('.')[0] !== V8_MAJOR) return;
  setFlagsFromString([...FLAGS, growthBy(1)].join(' '));
  isHeldSmall = true;
}

/** Lets the young generation grow as usual, which pays once there is much garbage to come. */
export function expectLongRun(): void {
  if (isHeldSmall) setFlagsFromString(growthBy(2));
  isHeldSmall = false;
}
