#!/usr/bin/env node
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { checkoutNode, isNewEnough, OLDEST, pinnedVersion, root } from './runtime.js';

function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

/** Has npx fetch the pinned Node and say where it is. Started directly, it gets the arguments and signals unchanged. */
async function fetchedNode() {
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
  // In the working folder, a source's `.npmrc` or `node_modules` would choose the program.
  const { runProcess } = await import('../dist/system/launch.js');
  const { output, status } = await runProcess(
    [...(process.platform === 'win32' ? ['cmd', '/c'] : []), 'npx', ...parameters],
    {
      seconds: 1800,
      // An outer npx leaves its own package, command and project in the environment.
      inherits:
        /^(?:npm_(?:config_(?!(?:package|call|local_prefix)$).*|token)|\w+_proxy|NODE_EXTRA_CA_CERTS|SSL_CERT_\w+|NVM_\w+|VOLTA_HOME)$/i,
    },
  );
  const node = output.split(/\r?\n/).findLast((line) => path.isAbsolute(line));
  return status === 0 && node ? node : fail(`npx could not provide ${wanted}; install a newer Node\n${output}`.trim());
}

if (!fs.existsSync(path.join(root, 'dist/cli/main.js'))) fail('this checkout is not compiled yet; run `npm install`');

if (isNewEnough()) await import('../dist/cli/main.js');
else if (process.env.RULEPRESS_NO_RELAUNCH)
  fail(`rulepress needs Node ${OLDEST} or newer, and this is ${process.versions.node}`);
else {
  const env = { ...process.env, RULEPRESS_NO_RELAUNCH: '1', RULEPRESS_LAUNCHER: String(process.pid) };
  const child = spawn(checkoutNode() ?? (await fetchedNode()), process.argv.slice(1), { stdio: 'inherit', env });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('error', (cause) => fail(cause.message));
  child.on('exit', (status, signal) => process.exit(status ?? 128 + os.constants.signals[signal]));
}
