#!/usr/bin/env node
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { checkoutNode, isNewEnough, OLDEST, pinnedVersion, root } from './runtime.js';

function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

/** Has npx fetch the pinned Node and say where it is. Started directly, it gets the arguments and signals unchanged. */
function fetchedNode() {
  const wanted = `node@${pinnedVersion()}`;
  console.error(
    `rulepress needs Node ${OLDEST} or newer, so it runs on ${wanted} from npx (RULEPRESS_NO_RELAUNCH=1 forbids this)`,
  );
  const parameters = [
    '--yes',
    '--prefer-offline',
    '--loglevel=error',
    '--package',
    wanted,
    'node',
    '-p',
    'process.execPath',
  ];
  // An outer npx leaves its own package and command in the environment.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_config_(package|call)$/i.test(name)),
  );
  const { stdout, status } = spawnSync('npx', parameters, {
    encoding: 'utf8',
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
    shell: process.platform === 'win32',
  });
  return status === 0
    ? stdout.trim().split('\n').at(-1)
    : fail(`npx could not provide ${wanted}; install a newer Node`);
}

if (!fs.existsSync(path.join(root, 'dist/cli/main.js'))) fail('this checkout is not compiled yet; run `npm install`');

if (isNewEnough()) await import('../dist/cli/main.js');
else if (process.env.RULEPRESS_NO_RELAUNCH)
  fail(`rulepress needs Node ${OLDEST} or newer, and this is ${process.versions.node}`);
else {
  const env = { ...process.env, RULEPRESS_NO_RELAUNCH: '1', RULEPRESS_LAUNCHER: String(process.pid) };
  const child = spawn(checkoutNode() ?? fetchedNode(), process.argv.slice(1), { stdio: 'inherit', env });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('error', (cause) => fail(cause.message));
  child.on('exit', (status, signal) => process.exit(status ?? 128 + os.constants.signals[signal]));
}
