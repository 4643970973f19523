import { spawn, spawnSync } from 'node:child_process';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '../..');
export const BIN = path.join(ROOT, 'bin/rulepress.js');

/** Runs the real command. */
export function rulepress(parameters, { cwd, env, flags = [] } = {}) {
  const options = { cwd, env: { ...process.env, ...env }, encoding: 'utf8', timeout: 200_000, maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, BIN, ...parameters], options);
  return { status, stdout, stderr, said: stderr + stdout };
}

export function start(parameters) {
  const child = spawn(process.execPath, [BIN, ...parameters], { stdio: ['ignore', 'pipe', 'ignore'] });
  const exited = new Promise((resolve) => child.on('exit', resolve));
  const url = new Promise((resolve) =>
    child.stdout.on('data', (chunk) => /http:\S+/.test(chunk) && resolve(/http:\S+/.exec(chunk)[0])),
  );
  return { child, exited, url: Promise.race([url, exited]) };
}

export const hasRust = spawnSync('rustc', ['--version']).status === 0;
