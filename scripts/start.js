/**
 * Builds and serves a site. Compiling its examples takes minutes the first time, so their outcomes join it afterwards.
 * usage: node scripts/start.js SOURCE OUT [flags of `serve`]
 */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { root } from '../bin/runtime.js';

const [source, out, ...flags] = process.argv.slice(2);
const children = [];

async function rulepress(...call) {
  const child = spawn(process.execPath, [path.join(root, 'bin/rulepress.js'), ...call], { stdio: 'inherit' });
  children.push(child);
  const [status] = await once(child, 'exit');
  return status ?? 1;
}

function stop(status) {
  for (const child of children) child.kill();
  process.exit(status);
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop(0));

const build = () => rulepress('build', source, '--out', out);
const status = await build();
if (status !== 0) stop(status);
void rulepress('serve', out, ...flags).then(stop);

if (spawnSync(process.env.RUSTC || 'rustc', ['--version']).status === 0) {
  console.error('Compiling the examples. The site shows their outcomes when that is done.');
  // An example that fails, as under another compiler, has an outcome too.
  await rulepress('test', source);
  if ((await build()) === 0) console.error("The site now shows the examples' outcomes.");
} else console.error("There is no `rustc`, so the site does not show the examples' outcomes.");
