import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { globMatcher } from '../../src/shared/globs.ts';
import { book, folder, write } from '../support/folders.ts';
import { repository } from '../support/git.ts';
import { built, faults } from '../support/site.ts';

test.each([
  ['*.psd', 'a/b.psd', true],
  ['*.psd !b.psd', 'a/b.psd', false],
  ['/b.psd', 'a/b.psd', false],
  ['drafts/', 'a/drafts/b.md', true],
  ['drafts/', 'a/drafts', false],
  ['a/*.md', 'a/b/c.md', false],
  ['a/**/c.md', 'a/c.md', true],
  ['a/** !a/b', 'a/b', false],
  ['v[0-9]?', 'v1x', true],
  ['v[!0-9]', 'v1', false],
  ['.*', '../a', false],
  [`${'*a'.repeat(30)}b`, 'a'.repeat(200), false],
])('%s on %s is %s', (patterns, name, matched) => {
  expect(globMatcher(patterns.split(' '))(name)).toBe(matched);
});

test('of hidden files, those that hosts read are copied', async () => {
  const names = ['.well-known/a.txt', '.domains', '.htaccess', '.env', '.well-known/.env', 'b/.domains'];
  const root = book({ 'a.md': '# A\n', 'b/c.txt': '', ...Object.fromEntries(names.slice(0, 5).map((n) => [n, 'x'])) });
  fs.symlinkSync('../.env', path.join(root, 'src/b/.domains'));
  const plain = await built(root);
  expect(names.filter(plain.has)).toEqual(names.slice(0, 2));
  expect(plain.faults).toEqual(['notice skipped-host-file .htaccess:1']);
  const trusted = await built(root, { trusted: true, out: plain.out });
  expect(names.filter(trusted.has)).toEqual(names.slice(0, 3));
});

test('what is excluded is not published through a summary, a link, a symlink or another source', async () => {
  const root = folder({
    'rulepress.toml': 'exclude = ["*.psd"]\nsources = [{ path = "a", exclude = ["/src/drafts/"] }, "b"]\n',
    'a/src/SUMMARY.md': '- [X](x.md)\n- [Y](drafts/y.md)\n',
    'a/src/x.md': '# X\n\n[art](art.psd)\n',
    'a/src/art.psd': '',
    'a/src/kept.png': '',
    'a/src/drafts/y.md': '# Y\n',
    'a/src/drafts/z.png': '',
    'b/x.md': '# X\n\n![z](../a/src/drafts/z.png)\n',
  });
  fs.symlinkSync('art.psd', path.join(root, 'a/src/alias.bin'));
  const site = await built(root);
  expect(site.has('a/kept.png')).toBe(true);
  expect(fs.readdirSync(site.out, { recursive: true }).filter((name) => /psd|alias|drafts|z\.png/.test(name))).toEqual(
    [],
  );
  expect(site.diagnostics.map(({ line }) => line)).toEqual([3, 3]);
});

test('one notice names the published files that git ignores, unless they are meant', async () => {
  const files = { '.gitignore': '*.log\n*.png\nmade/\n', 'docs/a.md': '# A\n\n![plot](plot.png)\n' };
  const root = write(repository([{ files }]), { 'docs/plot.png': '', 'made/in/a.md': '# A\n', 'made/a.log': '' });
  for (const source of ['docs', 'made', 'made/in']) expect(await faults(path.join(root, source))).toEqual([]);
  const docs = write(path.join(root, 'docs'), { 'a.log': '', 'made/b.txt': '', 'new/c.txt': '', 'new/d.log': '' });
  expect((await check({ sources: [docs] })).diagnostics).toMatchObject([
    { code: 'published-ignored', message: expect.stringMatching(/3 files.*a\.log.*b\.txt.*d\.log/) },
  ]);
  expect(await faults(write(docs, { 'rulepress.toml': 'exclude = ["*.log", "made"]' }))).toEqual([]);
});
