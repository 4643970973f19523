import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { followedFolders } from '../../src/publish/followed-folders.ts';
import { readSite } from '../../src/sources/site.ts';
import { start } from '../support/command.ts';
import { book, folder, write } from '../support/folders.ts';

async function serving(call) {
  const { child, url } = start([...call, '--port', '0']);
  onTestFinished(() => child.kill());
  const root = new URL(await url);
  // Unlike `fetch`, this sends the path as it is.
  const get = (path, headers) =>
    new Promise((resolve, reject) => {
      const onResponse = async (response) =>
        resolve({ status: response.statusCode, text: Buffer.concat(await response.toArray()).toString() });
      http.get({ host: root.hostname, port: root.port, path, headers }, onResponse).on('error', reject);
    });
  return { root, get };
}

test.each(['serve', 'dev'])('%s listens on loopback and serves only the site', async (command) => {
  const outer = folder({
    'secret.txt': 'private words',
    'site/index.html': 'home',
    'site/a.md': '# A',
    'site/.env': 'private words',
  });
  if (command === 'serve') fs.symlinkSync('../secret.txt', path.join(outer, 'site/link.txt'));
  const { root, get } = await serving([command, path.join(outer, 'site')]);
  expect([root.hostname, (await get('/')).status]).toEqual(['127.0.0.1', 200]);
  for (const attempt of [
    '/../secret.txt',
    '/%2e%2e/secret.txt',
    '/..%2fsecret.txt',
    '/..%5csecret.txt',
    `/${outer}/secret.txt`,
    '/link.txt',
    '/.env',
    '/%00',
    '/%',
  ]) {
    expect(await get(attempt)).toMatchObject({ status: 404, text: expect.not.stringContaining('private words') });
  }
  expect((await get('/', { host: 'other.example' })).status).toBe(403);
});

test('dev follows edits, includes, new and deleted files, and recovers from errors', async () => {
  const source = book({ 'a.md': '# A\n\n{{#include ../parts/p.txt}}' }, { 'parts/p.txt': 'First' });
  const { get } = await serving(['dev', source]);
  const page = (name) => expect.poll(async () => (await get(name)).text, { timeout: 30_000 });
  await page('/a.html').toContain('First');

  write(source, { 'parts/p.txt': 'Second' });
  await page('/a.html').toContain('Second');
  write(source, { 'src/SUMMARY.md': '- [A](a.md)\n- [New](new/b.md)' });
  await page('/a.html').toContain('missing-chapter');
  write(source, { 'src/new/b.md': '# Fresh' });
  await page('/new/b.html').toContain('Fresh');
  await page('/a.html').not.toContain('dev-diagnostics"');
  fs.rmSync(path.join(source, 'src/new'), { recursive: true });
  await page('/new/b.html').toContain('Page not found');

  write(source, { 'book.toml': '[book', 'src/SUMMARY.md': '- [A](a.md)' });
  await page('/a.html').toContain('toml-syntax');
  write(source, { 'book.toml': '' });
  await page('/a.html').toContain('Second');
});

test('dev follows the targets of symlinks, and the folder of tests', async () => {
  const tree = folder({
    '.git/HEAD': '',
    'book/index.md': '# Home\n\nr[a.one]\nOne.',
    'book/rulepress.toml': 'tests.url = "https://example.org/{path}"',
    'texts/a.md': '# First',
    'others/a.md': '# Other',
    'shelf/deep/b.md': '# Shelved',
    'hops/readme.txt': '',
    'later/readme.txt': '',
  });
  const tests = folder({ 'ui/x.rs': '' });
  const link = (name, target) => fs.symlinkSync(target, path.join(tree, name));
  link('book/a.md', '../hops/a.md');
  link('hops/a.md', '../texts/a.md');
  link('book/shelf', '../shelf');
  link('book/c.md', '../later/c.md');
  const { get } = await serving(['dev', path.join(tree, 'book'), '--tests', tests]);
  const page = (name) => expect.poll(async () => (await get(name)).text, { timeout: 15_000 });
  await page('/a.html').toContain('First');

  write(tree, { 'texts/a.md': '# Second' });
  await page('/a.html').toContain('Second');
  write(tree, { 'shelf/deep/b.md': '# Moved' });
  await page('/shelf/deep/b.html').toContain('Moved');
  write(tree, { 'later/c.md': '# Arrived' });
  await page('/c.html').toContain('Arrived');
  write(tests, { 'ui/x.rs': '//@ reference: a.one' });
  await page('/index.html').toContain('https://example.org/ui/x.rs');
  fs.rmSync(path.join(tree, 'hops/a.md'));
  link('hops/a.md', '../others/a.md');
  await page('/a.html').toContain('Other');
});

test('dev follows no symlink out of the source', () => {
  const outer = folder({ 'book/index.md': '# Home', 'beyond/a.md': '# A', 'beyond/deep/b.md': '# B' });
  const source = path.join(outer, 'book');
  fs.symlinkSync('../beyond/a.md', path.join(source, 'a.md'));
  fs.symlinkSync('../beyond/deep', path.join(source, 'deep'));
  fs.symlinkSync('loop', path.join(source, 'loop'));
  const site = readSite([source], false, () => {});
  expect([...followedFolders(site, {}, [])]).toEqual([source]);
});
