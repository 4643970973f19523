/** What Linux lets a build say about itself. For the command alone: a program that calls `build` keeps its own settings. */
import fs from 'node:fs';
import os from 'node:os';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { attempt } from './disk/paths.ts';
import { require } from './installation.ts';

const [TRIM_THRESHOLD, MMAP_THRESHOLD] = [-1, -3];
const MEBIBYTE = 2 ** 20;

/** glibc hands large blocks back to the system at once, and each page of the next one then costs a fault. */
function keepFreedMemory(): void {
  const set = require('koffi').load('libc.so.6').func('int mallopt(int, int)');
  set(MMAP_THRESHOLD, 16 * MEBIBYTE);
  set(TRIM_THRESHOLD, 64 * MEBIBYTE);
}

export const [A_LITTLE, FAR] = [3, 7];

/** On Linux each thread has a priority. 0 is the calling one. */
function lower(thread: number, steps = FAR): void {
  const priority = Math.min(os.getPriority(process.pid) + steps, os.constants.priority.PRIORITY_LOW);
  attempt(() => os.setPriority(thread, priority));
}

const YIELDS = 'rulepress: threads yield';

/** A build mostly ends with its main thread, so V8's helpers and the other threads give way to that. */
function favourTheSlowest(): void {
  for (const thread of fs.readdirSync('/proc/self/task').map(Number)) if (thread !== process.pid) lower(thread);
  setEnvironmentData(YIELDS, true);
}

/** For a thread that gives way, with the programs that it starts, if the process is tuned. */
export function giveWay(steps = FAR): void {
  if (getEnvironmentData(YIELDS)) lower(0, steps);
}

/** The fourth field counts the threads that can run now. Among many, one of a low priority would hardly get a turn. */
const isBusy = (): boolean =>
  Number.parseInt(fs.readFileSync('/proc/loadavg', 'utf8').split(' ')[3] ?? '', 10) > os.availableParallelism() + 1;

export function tuneProcess(): void {
  if (process.platform !== 'linux') return;
  attempt(keepFreedMemory);
  if (attempt(isBusy) === false) attempt(favourTheSlowest);
}
