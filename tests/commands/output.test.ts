import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { cleanUpAfterOthers } from '../../src/commands/output/stage.ts';
import { swapIn } from '../../src/commands/output/swap.ts';
import { build, UsageError } from '../../src/index.ts';
import { BIN, rulepress, start } from '../support/command.ts';
import { book, contents, folder, write } from '../support/folders.ts';

const CHAPTERS = {
  'a.md': '# A\n\nr[a.one]\nOne [b.one].\n\n{{#include _part.txt}}\n\n```rust\nlet a = 1;\n```',
  'b.md': '# B\n\nr[b.one]\nTwo.',
  '_part.txt': 'First.',
};
const freshOut = () => path.join(folder(), 'site');

async function siteOf(source, options = {}) {
  const { out } = await build({ sources: [source], out: freshOut(), ...options });
  return contents(out);
}

test('a cached build is identical to a cold one, whatever changed', async () => {
  const source = book(CHAPTERS);
  const out = freshOut();
  const edits = [
    {},
    { 'src/_part.txt': 'Second.' },
    { 'src/b.md': '# B', 'src/a.md': `${CHAPTERS['a.md']}\n\nr[b.one]\nTwo.` },
    { 'book.toml': '[output.html]\nsmart-punctuation = true' },
  ];
  for (const edit of edits) {
    write(source, edit);
    expect(await siteOf(source, { out })).toEqual(await siteOf(source, { cache: false }));
  }
});

test.each([
  ['damaged', (bytes) => bytes.fill(65, bytes.length - 20)],
  ['cut short', (bytes) => bytes.subarray(0, 70)],
  [
    'written by other code',
    (bytes) => Buffer.from(bytes.toString('latin1').replace(/^.{32}/, '0'.repeat(32)), 'latin1'),
  ],
])('a cache that is %s is rebuilt', async (_, spoil) => {
  const source = book(CHAPTERS);
  const expected = await siteOf(source);
  const shelves = path.join(process.env.RULEPRESS_CACHE_DIR, 'shelves');
  for (const name of fs.readdirSync(shelves))
    fs.writeFileSync(path.join(shelves, name), spoil(fs.readFileSync(path.join(shelves, name))));
  const spoiled = contents(shelves);
  expect(await siteOf(source)).toEqual(expected);
  expect(contents(shelves)).not.toEqual(spoiled);
});

test('errors leave the previous site, and a good build drops its stale pages and mends edited ones', async () => {
  const [source, out] = [book(CHAPTERS), freshOut()];
  const before = await siteOf(source, { out });
  write(source, { 'src/b.md': 'r[a.one]\nAgain.' });
  expect(await siteOf(source, { out })).toEqual(before);
  write(source, { 'src/SUMMARY.md': '- [A](a.md)' });
  write(out, { 'r/a.one/index.html': 'x'.repeat(before['r/a.one/index.html'].length) });
  const after = await siteOf(source, { out });
  expect([after['b.html'], after['r/a.one/index.html']]).toEqual([undefined, expect.stringContaining('refresh')]);
});

test('--out refuses a source, and files that it did not write', async () => {
  const source = book(CHAPTERS);
  const ours = freshOut();
  await build({ sources: [source], out: ours });
  write(ours, { 'r/notes.txt': 'mine' });
  for (const out of [
    source,
    path.join(source, 'src'),
    path.dirname(source),
    folder({ 'notes.txt': 'mine' }),
    ours,
    path.join(source, 'book.toml'),
  ]) {
    await expect(build({ sources: [source], out })).rejects.toThrow(UsageError);
  }
  expect(contents(ours)['r/notes.txt']).toBe('mine');
});

test('a site inside its plain folder is not read as a source', async () => {
  const source = folder({ 'a.md': '# A', 'p.png': '' });
  const out = path.join(source, 'public');
  expect(await siteOf(source, { out })).toEqual(await siteOf(source, { out }));
});

const many = (word) => Array.from({ length: 400 }, (_, index) => `r[a.n${index}]\n${word} ${index}.\n`).join('\n');

test('a kill leaves a whole site, and the next build cleans up', async () => {
  const [source, out] = [book({ 'a.md': many('Old') }), freshOut()];
  const old = await siteOf(source, { out });
  write(source, { 'src/a.md': many('New') });
  const fresh = await siteOf(source, { cache: false });
  for (const delay of [0, 150, 400, 800]) {
    const { child, exited } = start(['build', source, '--out', out]);
    await expect
      .poll(
        () =>
          fs.readdirSync(path.dirname(out)).some((name) => name.includes(`-${child.pid}-`)) || child.exitCode !== null,
        { interval: 5, timeout: 60_000 },
      )
      .toBe(true);
    setTimeout(() => child.kill('SIGKILL'), delay);
    await exited;
    expect([old, fresh]).toContainEqual(contents(out));
  }
  expect(rulepress(['build', source, '--out', out]).status).toBe(0);
  expect(fs.readdirSync(path.dirname(out))).toEqual(['site']);
});

test('two builds at once leave one whole site', async () => {
  const [sources, out] = [[book({ 'a.md': many('One') }), book({ 'b.md': many('Two') })], freshOut()];
  expect(await Promise.all(sources.map((source) => start(['build', source, '--out', out]).exited))).toEqual([0, 0]);
  expect([await siteOf(sources[0]), await siteOf(sources[1])]).toContainEqual(contents(out));
  expect(fs.readdirSync(path.dirname(out))).toEqual(['site']);
});

test('a write that the system refuses is one clear error, and leaves the site', async () => {
  const [source, out] = [book({ 'a.md': 'Small.' }), freshOut()];
  const before = await siteOf(source, { out });
  write(source, { 'src/a.md': 'Large. '.repeat(100_000) });
  const { status, stderr } = spawnSync(
    'sh',
    ['-c', 'ulimit -f 200; exec "$@"', 'sh', process.execPath, BIN, 'build', source, '--out', out],
    { encoding: 'utf8' },
  );
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: could not write the site.*EFBIG.*\n$/)]);
  expect([contents(out), fs.readdirSync(path.dirname(out))]).toEqual([before, ['site']]);
});

test.runIf(process.platform === 'linux')('the swap is one exchange', () => {
  const root = folder({ 'new/a': 'new', 'site/a': 'old' });
  swapIn(path.join(root, 'new'), path.join(root, 'site'));
  expect(contents(root)).toEqual({ 'new/a': 'old', 'site/a': 'new' });
});

test('without an exchange, a site that was set aside is put back', () => {
  const root = folder({ 'new/a': 'new', 'site/a': 'old' });
  swapIn(path.join(root, 'new'), path.join(root, 'site'), false);
  expect(contents(root)).toEqual({ 'new-old/a': 'old', 'site/a': 'new' });

  const { pid } = spawnSync(process.execPath, ['--version']);
  const killed = folder({
    [`.site.rulepress-${pid}-00000000/a`]: 'new',
    [`.site.rulepress-${pid}-00000000-old/a`]: 'old',
  });
  cleanUpAfterOthers(path.join(killed, 'site'));
  expect(contents(killed)).toEqual({ 'site/a': 'old' });
});
