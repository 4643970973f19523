/** Installs and compiles whatever a checkout lacks. With `--browser`, that includes the browsers. Needs only Node 20. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { checkoutNode, root } from '../bin/runtime.js';
import { findFirefox } from './firefox.js';
import { STAMP, sourceStamp } from './stamp.js';

process.chdir(root);

const succeeds = (command, ...parameters) =>
  spawnSync(command, parameters, { stdio: 'inherit', shell: process.platform === 'win32' }).status === 0;

const installPackage = (name) =>
  process.getuid?.() === 0 && succeeds('apt-get', 'update', '-qq') && succeeds('apt-get', 'install', '-y', '-qq', name);

function need(condition, message) {
  if (condition) return;
  console.error(`error: ${message}`);
  process.exit(1);
}

function isInstalled() {
  const { packages } = JSON.parse(fs.readFileSync('package-lock.json', 'utf8'));
  const versionIn = (folder) =>
    fs.existsSync(`${folder}/package.json`) && JSON.parse(fs.readFileSync(`${folder}/package.json`, 'utf8')).version;
  const names = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies });
  return (
    checkoutNode() &&
    names.every((name) => versionIn(`node_modules/${name}`) === packages[`node_modules/${name}`].version)
  );
}

if (!isInstalled()) {
  console.error('Installing the dependencies ...');
  need(succeeds('npm', 'ci', '--include=dev', '--loglevel=error'), 'the dependencies could not be installed');
}
if (!fs.existsSync(STAMP) || fs.readFileSync(STAMP, 'utf8') !== sourceStamp()) {
  console.error('Compiling ...');
  need(succeeds('node', 'scripts/compile.js'), 'the source could not be compiled');
}

const { findChromium } = await import('../dist/system/chromium.js');
if (process.argv.includes('--browser') && !findChromium()) {
  const { chromium } = await import('@playwright/test');
  const fromSystem = () => installPackage('chromium') && findChromium();
  need(
    fs.existsSync(chromium.executablePath()) || fromSystem() || succeeds('npx', 'playwright', 'install', 'chromium'),
    'Chromium could not be installed; put it on PATH, or name it in CHROMIUM',
  );
}

if (process.argv.includes('--browser') && !findFirefox() && !(installPackage('firefox-esr') && findFirefox())) {
  const remedy = 'put it on PATH, or name it in FIREFOX';
  need(!process.env.REQUIRE_FIREFOX, `Firefox could not be installed; ${remedy}`);
  console.error(`Firefox could not be installed, so its tests are skipped; ${remedy}.`);
}
