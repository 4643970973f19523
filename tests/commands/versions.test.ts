import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { textIn } from '../../src/shared/tree.ts';
import { start } from '../support/command.ts';
import { folder, write } from '../support/folders.ts';
import { commit, git, repository } from '../support/git.ts';
import { built, faults } from '../support/site.ts';
import { versionedBook } from '../support/versions.ts';

const versions = ['1.0', 'release/2.0'];
const filesOf = ({ out, read }) =>
  Object.fromEntries(
    fs
      .readdirSync(out, { recursive: true })
      .filter((name) => fs.statSync(path.join(out, name)).isFile())
      .map((name) => [name, read(name)]),
  );
const marksOf = (site, name) => site.elements(name, ({ properties }) => properties.dataFate).map(textIn);

test('an old page says so, marks what has changed, and is kept from search engines', async () => {
  const site = await built(versionedBook(), { versions, site: 'https://example.org/', strict: true });
  const old = 'v/1.0/values.html';
  expect(site.faults).toEqual([]);
  expect(site.read(old)).toContain('You are reading 1.0, an old version.');
  expect(marksOf(site, old)).toEqual(['now values.truth', 'changed since', 'removed since']);
  expect(marksOf(site, 'v/release-2.0/print.html')).toEqual(['now values.truth', 'removed since']);
  expect(site.links(old)).toContain('values.html#r-values.truth');
  expect(site.follow('v/1.0/r/values.width/')).toBe(`${old}#r-values.width`);
  expect(site.follow('r/values.width/')).toBe('values.html#r-values.width');
  expect(site.read(old)).toContain('href="../../../tools/index.html"');
  expect(site.read('sitemap.xml')).not.toContain('/v/');
  expect(site.read('values.html')).not.toMatch(/noindex|old version/);
  const inside = Object.entries(filesOf(site)).filter(([name]) => name.startsWith('v/'));
  expect(inside.filter(([name, text]) => name.endsWith('.html') && !text.includes('"noindex"'))).toEqual([]);
  expect(inside.filter(([name]) => name.includes('rulepress-assets'))).toEqual([]);
  expect(site.has('rulepress-assets/vendor/mermaid.tiny.js')).toBe(true);
});

test('a site without versions has nothing of them', async () => {
  const root = write(versionedBook(), {
    'rulepress.toml': 'versions = [{ ref = "release/2.0", name = "Second ed." }]',
  });
  expect((await built(root)).read('v/Second-ed/values.html')).toContain('You are reading Second ed.,');
  const site = await built(root, { versions: [] });
  expect(Object.keys(filesOf(site)).filter((name) => /^v\/|version/.test(name))).toEqual([]);
  expect(site.read('values.html')).not.toMatch(/version/i);
});

test('a cached version is not read again, and equals a cold one after an edit', async () => {
  const root = versionedBook();
  const { out } = await built(root, { versions });
  const text = fs.readFileSync(path.join(root, 'src/values.md'), 'utf8');
  write(root, { 'src/values.md': text.replace('64 bits', '32 bits') });
  const cold = filesOf(await built(root, { versions, cache: false }));
  const blob = git(root, ['rev-parse', '1.0:src/values.md']);
  fs.rmSync(path.join(root, '.git/objects', blob.slice(0, 2), blob.slice(2)));
  const warm = await built(root, { versions, out });
  expect(marksOf(warm, 'v/1.0/values.html')).toEqual(['now values.truth', 'removed since']);
  expect(filesOf(warm)).toEqual(cold);
  expect(await faults(root, { versions, cache: false })).toEqual([expect.stringContaining('notice old-version')]);
});

test('the faults of old revisions make one notice, and none of their code runs', async () => {
  const ran = path.join(folder(), 'ran');
  const code = `import fs from 'node:fs';\nexport const x = fs.writeFileSync(${JSON.stringify(ran)}, '');\n`;
  const old = {
    'docs/rulepress.toml': 'trusted = true\nremark-plugins = ["./plugin.mjs"]',
    'docs/plugin.mjs': `${code}export default () => {};`,
    'docs/b.mdx': `${code}\n# B\n\n<Box>Kept {x}</Box>\n`,
    'docs/a.html/x.txt': 'in the way',
    'docs/own.html': '<!doctype html><html><head><title>Own</title></head></html>',
  };
  const root = repository([
    { tag: 'empty', files: { 'other.txt': '' } },
    { tag: 'bad', files: { ...old, 'docs/a.md': '# A\n\n[dead](none.md)\n\nr[a.b]\nOne.\n\nr[a.b]\nTwo.\n' } },
  ]);
  commit(root, {
    files: { ...Object.fromEntries(Object.keys(old).map((name) => [name, null])), 'docs/a.md': '# A\n' },
  });
  const site = await built(path.join(root, 'docs'), { versions: ['empty', 'bad'], strict: true, trusted: true });
  expect(site.faults).toEqual(['notice old-version docs:1']);
  expect(site.diagnostics[0].message).toMatch(/`empty` is left out.*`bad` is published with \d+ faults/);
  expect(site.text('v/bad/b.html')).toContain('Kept');
  expect(site.read('v/bad/own.html')).toContain('<head><meta name="robots" content="noindex">');
  expect(fs.existsSync(ran)).toBe(false);
});

test('sources that the call brings together keep their folders', async () => {
  const root = repository([{ tag: '1', files: { 'one/a.md': '# A\n\n[B](../two/b.md)\n', 'two/b.md': '# B\n' } }]);
  const site = await built([path.join(root, 'one'), path.join(root, 'two')], { versions: ['1'] });
  expect(site.faults).toEqual([]);
  expect(site.links('v/1/one/a.html')).toContain('v/1/two/b.html');
});

test('a version that cannot be had is refused', async () => {
  const root = repository([{ tag: '1', files: { 'a.md': '# A\n' } }]);
  const call = (refs, source = root) => check({ sources: [source], versions: refs });
  await expect(call(['2'])).rejects.toThrow(/no revision `2`.*fetch-depth: 0/);
  await expect(call(['1', '1'])).rejects.toThrow('listed twice');
  await expect(call(['a/b', 'A-b'])).rejects.toThrow('would both be published');
  await expect(call(['..'])).rejects.toThrow('no folder can be named');
  await expect(call(['1'], folder({ 'a.md': '# A\n' }))).rejects.toThrow('not in a git repository');
  const broken = folder({ 'a.md': '# A\n', '.git/HEAD': '', 'rulepress.toml': 'versions = ["1"]' });
  expect(await faults(broken)).toEqual(['error bad-setting rulepress.toml:1']);
  expect(await faults(write(root, { 'v/notes.md': '# Notes\n' }), { versions: ['1'] })).toEqual([]);
  expect(await faults(write(root, { 'v/1/x.md': '# X\n' }), { versions: ['1'] })).toEqual([
    'error output-conflict x.md:1',
  ]);
  write(root, { 'rulepress.toml': 'title = "T"\nversions = ["2"]\n' });
  expect(await faults(root)).toEqual(['error bad-setting rulepress.toml:2']);
});

test('the preview serves old versions', async () => {
  const { child, url } = start(['dev', versionedBook(), '--port', '0', '--versions', '1.0']);
  try {
    expect(await (await fetch(`${await url}v/1.0/values.html`)).text()).toContain('removed since');
  } finally {
    child.kill();
  }
});
