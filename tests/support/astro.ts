import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { ROOT } from './command.ts';
import { folder } from './folders.ts';

/** Vitest's own variables would tell Astro that it is under test. */
const env = () => ({
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => /^(?:PATH|HOME|RULEPRESS|RUST|CARGO)/.test(name)),
  ),
  ASTRO_TELEMETRY_DISABLED: '1',
  NO_COLOR: '1',
});

export function runIn(cwd, ...call) {
  const { status, stdout, stderr } = spawnSync(process.execPath, call, { cwd, env: env(), encoding: 'utf8' });
  return { status, output: stdout + stderr };
}

export const astroBuild = (root) => runIn(root, path.join(ROOT, 'node_modules/astro/bin/astro.mjs'), 'build');

/** Starts Astro's server, and gives a function that fetches from it. */
export async function astroDev(root) {
  const script =
    "const { dev } = await import('astro'); const { address } = await dev({ logLevel: 'error', server: { host: '127.0.0.1', port: 0 } }); process.send(address.port);";
  const stdio = ['ignore', 'inherit', 'inherit', 'ipc'];
  const server = spawn(process.execPath, ['--input-type=module', '--eval', script], { cwd: root, env: env(), stdio });
  onTestFinished(() => server.kill());
  const port = await new Promise((resolve, reject) => server.once('message', resolve).once('exit', reject));
  return async (url) => {
    const response = await fetch(`http://127.0.0.1:${port}${url}`, { headers: { accept: 'text/html' } });
    return { status: response.status, text: await response.text() };
  };
}

/** A copy of this project, which a test may edit. */
export function projectCopy() {
  const root = folder();
  const configs = fs.readdirSync(ROOT).filter((name) => /^(?:astro.config|tsconfig|package.json)/.test(name));
  for (const name of ['src', 'content', 'docs', 'scripts', ...configs])
    fs.cpSync(path.join(ROOT, name), path.join(root, name), { recursive: true });
  for (const name of ['node_modules', 'dist']) fs.symlinkSync(path.join(ROOT, name), path.join(root, name), 'junction');
  return root;
}

/** Somebody's Astro project, with this checkout's packages and rulepress itself installed. */
export function hostProject(files) {
  const dependencies = { '@astrojs/starlight': '*', astro: '*', rulepress: '*' };
  const root = folder({ 'package.json': JSON.stringify({ type: 'module', dependencies }), ...files });
  const modules = path.join(root, 'node_modules');
  const installed = path.join(ROOT, 'node_modules');
  fs.mkdirSync(path.join(modules, '@astrojs'), { recursive: true });
  const names = [
    ...fs.readdirSync(installed).filter((name) => !name.startsWith('.') && name !== '@astrojs'),
    ...fs.readdirSync(path.join(installed, '@astrojs')).map((name) => `@astrojs/${name}`),
  ];
  for (const name of names) {
    const [from, to] = [path.join(installed, name), path.join(modules, name)];
    // Astro loses the styles of a component whose real path shares no folder with the project.
    if (name === '@astrojs/starlight') fs.cpSync(from, to, { recursive: true });
    else fs.symlinkSync(from, to, 'junction');
  }
  fs.symlinkSync(ROOT, path.join(modules, 'rulepress'), 'junction');
  return root;
}
