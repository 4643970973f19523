import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';

/**
 * V8's defaults suit a server with idle cores. A command ends within seconds and has work for every core, so most
 * of what the optimising compilers and the collector's helpers do in the background only takes time from it.
 */
const FLAGS = [
  '--invocation-count-for-turbofan=50000',
  '--wasm-tiering-budget=200000000',
  '--no-parallel-scavenge',
  '--no-allocation-site-pretenuring',
];

/** Flags come and go, and V8 complains of one that it does not know. These were measured on this version. */
const V8_MAJOR = '13';

/**
 * In a short run, fresh memory for a growing young generation costs more than it saves, and so does most optimising.
 * Nearly all that grows old stays in use, so a full collection would free little.
 */
const SHORT_RUN = [
  '--semi-space-growth-factor=1',
  '--invocation-count-for-maglev=10000',
  '--heap-growing-percent=600',
  '--initial-old-space-size=32',
];
const LONG_RUN = [
  '--semi-space-growth-factor=2',
  '--invocation-count-for-maglev=1000',
  '--heap-growing-percent=0',
  '--initial-old-space-size=0',
];
const SHORT_RUN_MS = 5000;
let isShortRun = false;

/** For the command alone: a program that calls `build` keeps its own settings. */
export function tuneEngine(): void {
  if (process.versions.v8.split('.')[0] !== V8_MAJOR) return;
  setFlagsFromString([...FLAGS, ...SHORT_RUN].join(' '));
  isShortRun = true;
  setTimeout(expectLongRun, SHORT_RUN_MS).unref();
}

/** A build has no loop that runs long enough to repay the best compiler. Reading a git history has. */
export function expectBuild(): void {
  if (isShortRun) setFlagsFromString('--no-turbofan');
}

/** Both halves. V8 would go on to several times this, and its limit cannot be set once it runs. */
const YOUNG_BYTES = 30 * 2 ** 20;

function limitYoungGeneration(): void {
  const watch = setInterval(() => {
    const young = getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space');
    if (young && young.space_size < YOUNG_BYTES) return;
    setFlagsFromString('--semi-space-growth-factor=1');
    clearInterval(watch);
  }, 100).unref();
}

/** There is much work to come, and much garbage. */
export function expectLongRun(): void {
  if (!isShortRun) return;
  isShortRun = false;
  setFlagsFromString(LONG_RUN.join(' '));
  limitYoungGeneration();
}
