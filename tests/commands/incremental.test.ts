import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { build, UsageError } from '../../src/index.ts';
import { rulepress } from '../support/command.ts';
import { book, contents, folder, write } from '../support/folders.ts';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

const freshOut = () => path.join(folder(), 'site');
const everythingIn = (out) => [fs.readdirSync(out, { recursive: true }).sort(), contents(out)];

async function siteOf(sources, options = {}) {
  const { out, ok, diagnostics } = await build({ sources, out: freshOut(), ...options });
  expect(ok, JSON.stringify(diagnostics)).toBe(true);
  return everythingIn(out);
}

const A = '# A\n\nr[a.one]\nOne, as [b.one] says.\n\n## Café\n\n```rust\nlet a = 1;\n```\n';
const SUMMARY = '- [A](a.md)\n- [B](b.md)\n';
const rfc = (status, text = 'An idea.') => `- Status: ${status}\n- Start Date: 2020-01-01\n\n## Summary\n\n${text}\n`;

test('after each kind of edit, a build into the same folder equals a cold one', { timeout: 300_000 }, async () => {
  const root = folder({
    'spec/book.toml': '[book]\ntitle = "Spec"\n',
    'spec/src/SUMMARY.md': `${SUMMARY}- [C](part/c.md)\n`,
    'spec/src/a.md': A,
    'spec/src/b.md': '# B\n\nr[b.one]\nTwo.\n\nr[b.two]\nThree.',
    'spec/src/part/c.md': '# C\n\nFour.',
    'spec/src/data.txt': 'One.',
    'rfcs/0001-idea.md': rfc('draft'),
    'rfcs/0002-other.md': rfc('draft'),
  });
  const [sources, out] = [['spec', 'rfcs'].map((name) => path.join(root, name)), freshOut()];
  const edit = (name, text) => write(root, { [name]: text });
  const remove = (name) => fs.rmSync(path.join(root, name), { recursive: true });
  const lock = (...flags) => expect(rulepress(['lock', sources[0], ...flags]).status).toBe(0);
  const edits = {
    text: () => edit('spec/src/a.md', A.replace('One,', 'Uno,')),
    'text, back again': () => edit('spec/src/a.md', A),
    'lines, and no more': () => edit('spec/src/a.md', `---\nweight: 1\n---\n${A}`),
    title: () => edit('spec/src/SUMMARY.md', `${SUMMARY}- [See](part/c.md)\n`),
    'heading and code': () => edit('spec/src/a.md', A.replace('Café', 'Tea').replace('= 1', '= 2')),
    'link added': () => edit('rfcs/0002-other.md', rfc('draft', 'After RFC 1 and [a.one].')),
    'author beside the RFC': () => edit('rfcs/rfcs.toml', '[2]\nauthors = ["Quux"]\n'),
    'RFC status': () => edit('rfcs/0001-idea.md', rfc('accepted')),
    'rule moved': () => {
      lock();
      edit('spec/src/b.md', '# B\n\nr[b.one]\nTwo.');
      edit('spec/src/a.md', `${A}\nr[b.two]\nThree.`);
    },
    lock: () => lock('--label', '1.0'),
    settings: () => edit('spec/book.toml', '[book]\ntitle = "Spec"\nlanguage = "fr"\n'),
    'a setting that only code shows': () =>
      edit('spec/book.toml', '[book]\ntitle = "Spec"\nlanguage = "fr"\n[rust]\nedition = "2021"'),
    'copied file': () => edit('spec/src/data.txt', 'Two.'),
    'folder to file': () => {
      remove('spec/src/part');
      edit('spec/src/SUMMARY.md', SUMMARY);
      edit('spec/src/part', 'A file.');
    },
    'file to folder': () => {
      remove('spec/src/part');
      edit('spec/src/part/data.txt', 'In a folder.');
    },
    'file deleted': () => remove('rfcs/0002-other.md'),
  };
  let before = await siteOf(sources, { out });
  for (const [name, apply] of Object.entries(edits)) {
    apply();
    const after = await siteOf(sources, { out });
    expect(after, name).toEqual(await siteOf(sources, { cache: false }));
    expect(after, name).not.toEqual(before);
    before = after;
  }
});

/** A site that has been built often enough to have a spare. */
async function settled() {
  const cache = folder();
  vi.stubEnv('RULEPRESS_CACHE_DIR', cache);
  const [sources, out] = [[book({ 'a.md': '# A\n\nr[a.one]\nOne.\n\nr[a.two]\nTwo.', 'b.md': '# B' })], freshOut()];
  const expected = await siteOf(sources, { out });
  await siteOf(sources, { out });
  const spares = path.join(cache, 'spares');
  return { sources, out, expected, spares, spare: path.join(spares, fs.readdirSync(spares)[0]) };
}

test('whatever is done to the site or its spare is mended', async () => {
  const { sources, out, expected, spare } = await settled();
  const page = path.join(out, 'a.html');
  const elsewhere = folder({ 'kept.txt': 'kept' });
  const damages = [
    () => {
      const { size, atimeMs, mtimeMs } = fs.statSync(page);
      fs.writeFileSync(page, 'x'.repeat(size));
      fs.utimesSync(page, atimeMs / 1000, mtimeMs / 1000);
    },
    () => fs.rmSync(path.join(out, 'r'), { recursive: true }),
    () => undefined,
    // The files keep their stamps, and only their folders show it.
    () => {
      const [one, two, aside] = ['a.one', 'a.two', 'aside'].map((name) => path.join(spare, 'r', name));
      fs.renameSync(one, aside);
      fs.renameSync(two, one);
      fs.renameSync(aside, two);
    },
    () => write(spare, { 'r/a.one/stray.txt': '' }),
    () => {
      fs.rmSync(page);
      fs.symlinkSync(path.join(elsewhere, 'kept.txt'), page);
      fs.mkdirSync(path.join(out, 'empty'));
    },
    () => {
      fs.rmSync(path.join(spare, 'r'), { recursive: true });
      fs.symlinkSync(elsewhere, path.join(spare, 'r'));
      fs.rmSync(path.join(spare, 'b.html'));
      write(spare, { 'b.html/inside': '', 'stray.txt': '', 'index.html': 'Edited through its link.' });
    },
  ];
  for (const damage of damages) {
    damage();
    expect(await siteOf(sources, { out })).toEqual(expected);
  }
  expect([contents(elsewhere), fs.readdirSync(path.dirname(out))]).toEqual([{ 'kept.txt': 'kept' }, ['site']]);
});

test('an unchanged file stays the same file, and a changed one is not written in place', async () => {
  const { sources, out } = await settled();
  const inode = (name) => fs.statSync(path.join(out, name)).ino;
  const [same, reader] = [inode('b.html'), fs.openSync(path.join(out, 'a.html'))];
  write(sources[0], { 'src/a.md': '# A\n\nr[a.one]\nAnother.' });
  await siteOf(sources, { out });
  expect([inode('b.html'), fs.readFileSync(reader, 'utf8').includes('Another')]).toEqual([same, false]);
  fs.closeSync(reader);
});

test('a copied file is copied again only if it changed, also to the same size and time', async () => {
  // A file that changed just now is always copied.
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
  const [sources, out] = [[book({ 'a.md': '# A' })], freshOut()];
  const [source, copy] = [path.join(sources[0], 'src/data.txt'), path.join(out, 'data.txt')];
  const buildWith = async (text) => {
    if (text) {
      fs.writeFileSync(source, text);
      fs.utimesSync(source, 1000, 1000);
    }
    await siteOf(sources, { out });
    return [fs.readFileSync(copy, 'utf8'), fs.statSync(copy).mtimeMs];
  };
  const first = await buildWith('One.');
  expect(await buildWith()).toEqual(first);
  expect((await buildWith('Two.'))[0]).toBe('Two.');
});

test('a file that comes into the site during a build is refused', async () => {
  const { sources, out } = await settled();
  const onProgress = ({ stage }) => stage === 'indexing' && write(out, { 'r/a.one/notes.txt': 'mine' });
  await expect(build({ sources, out, onProgress })).rejects.toThrow(UsageError);
  expect([contents(out)['r/a.one/notes.txt'], fs.readdirSync(path.dirname(out))]).toEqual(['mine', ['site']]);
});

test('the cache keeps four spares, and none for a build without it', async () => {
  const { sources, spares, spare } = await settled();
  const out = freshOut();
  for (const _ of [1, 2]) await siteOf(sources, { out, cache: false });
  expect(fs.readdirSync(spares)).toEqual([path.basename(spare)]);
  write(spares, { 'a/x': '', 'b/x': '', 'c/x': '' });
  await siteOf(sources, { out });
  expect([fs.readdirSync(spares).length, fs.existsSync(spare)]).toEqual([4, false]);
});

test('many rules share files of records, the same ones in every build', async () => {
  const rules = Array.from({ length: 600 }, (_, index) => `r[a.n${index}]\nWord ${index}.\n`).join('\n');
  const sources = [book({ 'a.md': rules })];
  const site = await siteOf(sources, { cache: false });
  expect(site[0].filter((name) => name.endsWith('.pf_fragment')).length).toBeLessThanOrEqual(151);
  expect(await siteOf(sources, { cache: false })).toEqual(site);
});
