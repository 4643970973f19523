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
run('astro', 'build', '--silent', '--config', 'astro.theme.config.mjs');

// The command is bundled with its small dependencies, because loading them file by file takes longer than a check.
fs.rmSync('dist/commands/cli', { recursive: true });
const { metafile } = buildSync({
  entryPoints: ['src/commands/cli/main.ts'],
  outdir: 'dist/cli',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  external: ['satteri', 'shiki', 'sax', 'mime-types'],
  metafile: true,
  logLevel: 'warning',
});

// A thread that is one CommonJS file starts without the loader of modules.
const single = buildSync({
  entryPoints: { writer: 'src/commands/output/writer.ts', indexer: 'src/publish/search/index-worker.ts', yaml: 'yaml' },
  outdir: 'dist/bundled',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  define: { 'import.meta.dirname': '__dirname', 'import.meta.url': '__filename' },
  metafile: true,
  logLevel: 'warning',
});

// Scripts are classic, not modules, because a page read from disk may not load a module.
const scripts = fs.readdirSync('src/site/client/entries').map((name) => `src/site/client/entries/${name}`);
const extras = fs
  .readdirSync('src/site/styles', { recursive: true })
  .filter((name) => path.dirname(name) === 'extras')
  .map((name) => `src/site/styles/${name}`);
const client = buildSync({
  metafile: true,
  entryPoints: [...scripts, ...extras, ...['theme', 'dev', 'versions'].map((name) => `src/site/styles/${name}.css`)],
  entryNames: '[name]',
  outdir: 'dist/client',
  bundle: true,
  minify: true,
  charset: 'ascii',
  format: 'iife',
  target: 'es2022',
  logLevel: 'warning',
});

fs.copyFileSync('src/site/styles/icon.svg', 'dist/client/icon.svg');

// What another Astro site takes from the package, beside the loaders.
buildSync({ entryPoints: ['src/site/host/style.css'], outdir: 'dist/site/host', bundle: true, logLevel: 'warning' });
fs.copyFileSync('src/site/host/Rule.astro', 'dist/site/host/Rule.astro');

// Astro records where each component was compiled, which a package must not carry.
for (const entry of fs.readdirSync('dist/theme/server', { recursive: true, withFileTypes: true })) {
  const file = path.join(entry.parentPath ?? entry.path, entry.name);
  if (entry.isFile()) fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replaceAll(root.replaceAll('\\', '/'), ''));
}

// Astro asks whether a view gave a `Response`. None does, and the mere mention of the global loads all of `fetch`.
const theme = 'dist/theme/server/entry.mjs';
fs.writeFileSync(theme, `class Response {}\n${fs.readFileSync(theme, 'utf8')}`);

const bundled = Object.keys({ ...metafile.inputs, ...single.metafile.inputs, ...client.metafile.inputs }).flatMap(
  (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [],
);
const notices = [...new Set([...bundled, 'node_modules/astro'])].sort().map((folder) => {
  const licence = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `# ${folder.replace(/.*node_modules\//, '')}\n\n${licence ? fs.readFileSync(path.join(folder, licence), 'utf8') : ''}`;
});
fs.writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices.join('\n\n'));
fs.writeFileSync(STAMP, sourceStamp());
