/** The packed package, installed in an empty folder. This needs the npm registry. */
import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { isNewEnough } from '../../bin/runtime.js';
import { ROOT } from '../support/command.ts';
import { contents, folder, write } from '../support/folders.ts';
import { siteAt } from '../support/site.ts';

const home = folder({ 'package.json': '{"private":true}' });
const env = { ...process.env, ASTRO_TELEMETRY_DISABLED: '1' };
const run = (program, parameters, options) =>
  execFileSync(program, parameters, { cwd: home, encoding: 'utf8', stdio: 'pipe', env, ...options });
const installation = () => contents(path.join(home, 'node_modules/rulepress'));
const ASTRO = 'node_modules/astro/bin/astro.mjs';
let installed = {};

beforeAll(() => {
  // Packing runs `prepare`, which would replace the `dist/` that other tests are using.
  const copy = folder();
  const { scripts, ...manifest } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  for (const name of manifest.files) fs.cpSync(path.join(ROOT, name), path.join(copy, name), { recursive: true });
  write(copy, { 'package.json': JSON.stringify(manifest) });
  const packed = run('npm', ['pack', '--silent', '--pack-destination', home], { cwd: copy }).trim();
  run('npm', [
    'install',
    '--prefer-offline',
    `./${packed}`,
    'remark-parse',
    'remark-rehype',
    'rehype-stringify',
    'unified',
    '@types/node@24',
  ]);
  installed = installation();

  const manual = fs.readFileSync(path.join(ROOT, 'docs/api.md'), 'utf8');
  write(
    home,
    Object.fromEntries(
      [...manual.matchAll(/```(?:js|astro)\n((?:---\n)?\/\/ (\S+)\n.*?)```/gs)].map(([, code, name]) => [name, code]),
    ),
  );
  run('npx', ['rulepress', 'init', 'book']);
}, 900_000);

test('init and build work, MDX too, and the installation stays as it was', () => {
  write(home, { 'mdx/a.mdx': '# A\n\n{6 * 7}' });
  const modules = fs.readdirSync(path.join(home, 'node_modules'));
  run('npx', ['rulepress', 'build', 'book']);
  run('npx', ['rulepress', 'build', 'mdx', '--trusted', '--out', 'mdx-site']);
  expect(siteAt(path.join(home, 'site')).follow('r/names.case/')).toBe('spec/names.html#r-names.case');
  expect(siteAt(path.join(home, 'mdx-site')).text('a.html')).toContain('42');
  expect([installation(), fs.readdirSync(path.join(home, 'node_modules'))]).toEqual([installed, modules]);
  expect(Object.values(installed).join()).not.toContain(ROOT);
});

const oldNode = process.env.PATH.split(path.delimiter)
  .map((each) => path.join(each, 'node'))
  .find(
    (file) =>
      fs.existsSync(file) &&
      !isNewEnough(execFileSync(file, ['-p', 'process.versions.node'], { encoding: 'utf8' }).trim()),
  );

test.skipIf(!oldNode)('on an older Node it runs itself again, unless that is forbidden', () => {
  const call = ['node_modules/rulepress/bin/rulepress.js', 'build', 'book', '--out', 'old site'];
  const PATH = path.dirname(oldNode) + path.delimiter + env.PATH;
  expect(run(oldNode, call, { env: { ...env, PATH } })).toContain('Built');
  expect(() => run(oldNode, call, { env: { ...env, RULEPRESS_NO_RELAUNCH: '1' } })).toThrow(/needs Node/);
});

test("the manual's examples of the functions and the plugin run", () => {
  expect(run(process.execPath, ['publish.mjs'])).toBe('3 pages, 4 rules\n');
  expect(run(process.execPath, ['render.mjs'])).toMatch(/id="r-labels.case".*<a href="\/names.html#r-names.case">/s);
});

test('the exports have types', () => {
  const usage = `import { build } from 'rulepress';
import rulepress from 'rulepress/astro';
import { type RuleData, rulesLoader } from 'rulepress/loader';
import { remarkRules } from 'rulepress/remark';
export const pages: number = (await build({ sources: ['book'] })).pages;
export const parts = [rulepress({ sources: [] }).name, remarkRules, rulesLoader({ sources: [] }).name];
export const textOf = (rule: RuleData): string => rule.text;
// @ts-expect-error
build({ strict: 'yes' });`;
  write(home, { 'usage.mts': usage });
  expect(
    run(path.join(ROOT, 'node_modules/.bin/tsc'), [
      '--noEmit',
      '--strict',
      '--skipLibCheck',
      '--module',
      'nodenext',
      'usage.mts',
    ]),
  ).toBe('');
});

test("the manual's loaders and integration publish beside the site's own pages, in build and in dev", async () => {
  write(home, { 'src/pages/index.astro': '<p>Own page</p>' });
  const plain = Object.fromEntries(Object.entries(env).filter(([name]) => /^(?:PATH|HOME|RULEPRESS|ASTRO)/.test(name)));
  run(process.execPath, [ASTRO, 'build'], { env: plain });
  const site = siteAt(path.join(home, 'dist'));
  expect([site.read('index.html'), site.follow('spec/r/names.case/')]).toEqual([
    expect.stringContaining('Own page'),
    'spec/spec/names.html#r-names.case',
  ]);
  expect(site.follow('language/spec/names/#r-names.case')).toBe('language/spec/names/index.html#r-names.case');
  expect(site.read('language/spec/names/index.html')).toMatch(
    /<figcaption><a href="\/language\/spec\/names\/#r-names.case"/,
  );
  expect(installation()).toEqual(installed);

  const script =
    "const { dev } = await import('astro'); const { address } = await dev({ logLevel: 'silent', server: { host: '127.0.0.1', port: 0 } }); console.log(address.port);";
  const server = spawn(process.execPath, ['--input-type=module', '--eval', script], { cwd: home, env: plain });
  onTestFinished(() => server.kill());
  const port = await new Promise((resolve) => server.stdout.once('data', (chunk) => resolve(Number(chunk))));
  expect(await (await fetch(`http://127.0.0.1:${port}/spec/spec/names.html`)).text()).toContain('id="r-names.case"');
});
