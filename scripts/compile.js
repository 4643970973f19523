/** Compiles `src/` into `dist/`: the command, the browser's scripts and styles, and the Astro theme. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { checkoutNode, root } from '../bin/runtime.js';
import { STAMP, sourceStamp } from './stamp.js';

process.chdir(root);
const env = { ...process.env, ASTRO_TELEMETRY_DISABLED: '1' };

function run(name, ...parameters) {
  const folder = path.join('node_modules', name === 'tsc' ? 'typescript' : name);
  const script = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8')).bin[name];
  execFileSync(checkoutNode() ?? process.execPath, [path.join(folder, script), ...parameters], {
    stdio: ['ignore', 2, 2],
    env,
  });
}

fs.rmSync('dist', { recursive: true, force: true });
run('tsc', '--project', 'tsconfig.build.json');
run('astro', 'build', '--silent');

// Scripts are classic, not modules, because a page read from disk may not load a module.
const scripts = fs.readdirSync('src/client/entries').map((name) => `src/client/entries/${name}`);
buildSync({
  entryPoints: [...scripts, 'src/site/styles/theme.css', 'src/site/styles/dev.css'],
  entryNames: '[name]',
  outdir: 'dist/client',
  bundle: true,
  minify: true,
  charset: 'ascii',
  format: 'iife',
  target: 'es2022',
  logLevel: 'warning',
});

// Astro records where each component was compiled, which a package must not carry.
for (const entry of fs.readdirSync('dist/theme/server', { recursive: true, withFileTypes: true })) {
  const file = path.join(entry.parentPath ?? entry.path, entry.name);
  if (entry.isFile()) fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replaceAll(root.replaceAll('\\', '/'), ''));
}
fs.writeFileSync(STAMP, sourceStamp());
