import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { gather } from '../../src/catalog/catalog.ts';
import { survey } from '../../src/publish/survey.ts';
import { readSiteAt } from '../../src/sources/revision.ts';
import { Cache } from '../../src/system/cache.ts';
import { displayPath } from '../../src/system/diagnostics/format.ts';
import { contents, folder, write } from '../support/folders.ts';
import { commit, git, loseObject, repository } from '../support/git.ts';
import { opened } from '../support/opened.ts';

async function read(at, revision = 'HEAD', options = {}) {
  const [repo, faults] = [await opened(at), []];
  const report = ({ severity, code, file }) =>
    faults.push(`${severity} ${code} ${displayPath(file).replace(/^[0-9a-f]{7}:/, 'REV:')}`);
  const site = readSiteAt(repo, at, await repo.resolve(revision), report, options);
  const context = { cache: new Cache({ disk: false, live: true }), report };
  const rules = site && [...(await gather(site, context)).rules.keys()];
  return { repo, site, rules, faults, context };
}
const rule = (id) => `r[${id}]\nThe rule ${id}.\n\n`;
const isWindows = process.platform === 'win32';

test('a book in a subfolder of a linked work tree is read as it was', async () => {
  const files = {
    'spec/book.toml': '',
    'spec/src/SUMMARY.md': '- [A](é.md)',
    'spec/src/e\u0301.md': `${rule('a')}{{#include ../../shared.txt}}`,
    'shared.txt': rule('b'),
  };
  const root = repository([{}, { files }, { files: { 'shared.txt': rule('c') } }]);
  const linked = path.join(folder(), 'linked');
  git(root, ['worktree', 'add', '--quiet', linked]);
  const spec = path.join(linked, 'spec');
  expect(await read(spec, 'HEAD~1')).toMatchObject({ rules: ['a', 'b'], faults: [], site: { title: 'Spec' } });
  expect((await read(spec)).rules).toEqual(['a', 'c']);
  expect((await read(spec, 'HEAD~2')).site).toBeUndefined();
});

test('revisions are open side by side, and share their unchanged pages', async () => {
  const root = repository([{ files: { 'a.md': rule('a'), 'b.md': 'Old' } }, { files: { 'b.md': 'New' } }]);
  const { repo, site, context } = await read(root);
  const older = readSiteAt(repo, root, await repo.resolve('HEAD~1'), context.report);
  const [before, after] = [(await gather(older, context)).pages, (await gather(site, context)).pages];
  expect(after.get('a.html').compiled).toBe(before.get('a.html').compiled);
  expect([before, after].map((pages) => pages.get('b.html').document.text)).toEqual(['Old', 'New']);
});

test.each([
  ['missing', undefined],
  ['damaged', (bytes) => Buffer.from(bytes).fill(7, 2)],
  ['cut off', (bytes) => bytes.subarray(0, -40)],
])('a %s object costs only its own file or folder', async (_, damage) => {
  const long = Array.from({ length: 9000 }, (_, index) => index).join(' ');
  const root = repository([{ files: { 'a.md': rule('a') + long, 'b/c.md': rule('c'), 'd.md': rule('d') } }]);
  for (const name of ['HEAD:a.md', 'HEAD:b']) loseObject(root, name, damage);
  const faults = ['error unreadable-file REV:b', 'error unreadable-file REV:a.md'];
  expect(await read(root)).toMatchObject({ rules: ['d'], faults });
});

test("a book's lost folder is named as the cause", async () => {
  const root = repository([{ files: { 'book.toml': '', 'src/SUMMARY.md': '' } }]);
  loseObject(root, 'HEAD:src');
  expect((await read(root)).faults[0]).toBe('error unreadable-file REV:src');
});

test('a file above the limit is not read, and the next one is', async () => {
  const root = repository([{ files: { 'a.md': 'a'.repeat(2 ** 25), 'b.md': rule('b') } }]);
  expect(await read(root)).toMatchObject({ rules: ['b'], faults: ['error limit REV:a.md'] });
});

test.skipIf(isWindows)('symlinks, includes and sources stay in the tree, even with trust', async () => {
  const outside = folder({ 'secret.md': rule('secret') });
  const sources = ['spec', outside, '../beside', 'module', 'module/book'].map(
    (name) => `[[sources]]\npath = "${name}"`,
  );
  const root = write(repository(), {
    'rulepress.toml': `trusted = true\n${sources.join('\n')}`,
    'spec/a.md': `{{#include ${outside}/secret.md}}`,
    'kept/b.md': rule('b'),
  });
  const links = { folder: '../kept', 'loop.md': 'loop.md', 'out.md': `${outside}/secret.md`, 'up.md': '../../x.md' };
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, path.join(root, 'spec', name));
  git(root, ['update-index', '--add', '--cacheinfo', `160000,${commit(root, {})},module`]);
  git(root, ['commit', '--message=Submodule']);
  expect(await read(root, 'HEAD', { trusted: true })).toMatchObject({
    rules: ['b'],
    faults: [
      ...Array(4).fill('notice outside-source REV:rulepress.toml'),
      ...['out', 'up', 'a'].map((name) => `error outside-source REV:spec/${name}.md`),
    ],
  });
});

test.each([true, false])('no plugin or MDX runs, and scripts are kept only by the call (%s)', async (trusted) => {
  const files = {
    'rulepress.toml': 'trusted = true\nremark-plugins = ["./.plugin.js"]',
    '.plugin.js': 'throw new Error("ran")',
    'a.md': '# A\n\n<script>kept()</script>\n\n![A dot](dot.png)',
    'b.mdx': '{(() => { throw new Error("ran") })()}',
    'dot.png': Buffer.from([137, 0, 255]),
  };
  const { repo, site, faults, context } = await read(repository([{ files }]), 'HEAD', { trusted });
  expect(faults.filter((fault) => !fault.includes('dropped-script'))).toEqual([
    'notice untrusted-plugin REV:rulepress.toml',
    ...(trusted ? [] : ['error untrusted-mdx REV:b.mdx']),
  ]);
  const { outputs } = await survey(site, {}, context);
  expect(String(await outputs.get('a.html').make()).includes('<script>kept()')).toBe(trusted);
  await repo.close();
  expect(await outputs.get('dot.png').make()).toEqual(files['dot.png']);
});

test.skipIf(isWindows)('nothing that a repository configures is run, fetched or swapped in', async () => {
  const files = { 'a.md': rule('a'), '.gitattributes': '* filter=x diff=x' };
  const origin = repository([{ files: { ...files, 'b.md': rule('b') } }, { files: { 'b.md': rule('c') }, tag: 'v1' }]);
  git(origin, ['config', 'uploadpack.allowFilter', 'true']);
  const [root, marks] = [folder(), folder()];
  git(root, ['clone', '--quiet', '--no-local', '--filter=blob:none', origin, '.']);
  const swapped = git(root, ['hash-object', '-w', '--stdin'], { input: rule('swapped') });
  git(root, ['replace', git(root, ['rev-parse', 'HEAD:a.md']), swapped]);
  const program = path.join(root, '.git/hooks/reference-transaction');
  write(root, { '.git/hooks/reference-transaction': `#!/bin/sh\ntouch ${marks}/ran\nexit 1` });
  fs.chmodSync(program, 0o755);
  const commands = 'core.fsmonitor core.pager filter.x.smudge diff.x.textconv gpg.program remote.origin.uploadpack';
  for (const key of commands.split(' ')) git(root, ['config', key, program]);
  git(root, ['config', 'log.showSignature', 'true']);
  git(root, ['config', 'protocol.file.allow', 'always']);

  const { repo, rules, faults } = await read(root, 'HEAD~1');
  expect([(await repo.history([root])).commits.length, (await repo.tags('*')).length]).toEqual([2, 1]);
  expect([rules, faults, contents(marks)]).toEqual([['a'], ['error unreadable-file REV:b.md'], {}]);
  // Git left to itself does run the program.
  expect(() => git(root, ['show', 'HEAD~1:b.md'])).toThrow();
  expect(contents(marks)).toEqual({ ran: '' });
});
