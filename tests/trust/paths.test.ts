import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { rulepress } from '../support/command.ts';
import { contents, folder } from '../support/folders.ts';
import { faults } from '../support/site.ts';

/** A work tree `repo`, with a private folder beside it. */
function checkout(files, symlinks = {}) {
  const own = Object.entries({ '.git/HEAD': '', ...files }).map(([name, text]) => [`repo/${name}`, text]);
  const outer = folder({
    'private/SUMMARY.md': '- [Private words](0001-a.md)',
    'private/0001-a.md': '# Private words\n\n//@ reference: private.words',
    'private/env': 'private words',
    ...Object.fromEntries(own),
  });
  for (const [name, target] of Object.entries(symlinks)) fs.symlinkSync(target, path.join(outer, 'repo', name));
  return { repo: path.join(outer, 'repo'), outside: () => contents(path.join(outer, 'private')) };
}

test.each(['rfc-metadata', 'lock', 'baseline', 'logo', 'css', 'home'])('`%s` names no file outside', async (key) => {
  const settings = `${key} = "../private/env"\nsources = ["text"]`;
  const { repo } = checkout({ 'rulepress.toml': settings, 'text/0001-a.md': 'A' });
  expect(await faults(repo)).toEqual(['error outside-source rulepress.toml:1']);
});

test('a book cannot have its text outside, by `src` or by a symlink', async () => {
  const written = checkout({ 'book.toml': '[book]\nsrc = "../private"' });
  expect(await faults(written.repo)).toEqual(['error outside-source book.toml:2']);
  for (const name of ['src', 'text'])
    expect(await faults(checkout({ 'a.md': 'A' }, { [name]: '../private' }).repo)).toEqual([
      `error outside-source ${name}:1`,
    ]);
});

test.each([
  ['a source', (folder) => `sources = ["${folder}"]`, []],
  ['a folder of tests', (folder) => `tests.path = "${folder}"`, ['warning unknown-rule 0001-a.md:3']],
])('%s lies outside only as far as trust allows', async (_, setting, whenRead) => {
  const refused = ['error outside-source rulepress.toml:1'];
  const written = checkout({ 'rulepress.toml': setting('../private'), 'a.md': 'A' }).repo;
  expect(await faults(written)).toEqual(whenRead);
  expect(await faults(written, { trusted: false })).toEqual(refused);

  const linked = checkout({ 'rulepress.toml': setting('.link'), 'a.md': 'A' }, { '.link': '../private' }).repo;
  expect(await faults(linked)).toEqual(refused);
  expect(await faults(linked, { trusted: true })).toEqual(whenRead);
});

test('a side file may lie in the work tree of its own source', async () => {
  const outer = folder({
    'site/rulepress.toml': '[[sources]]\npath = "../proposals"\nrfc-metadata = "../proposals/meta.toml"',
    'proposals/0001-a.md': 'A',
    'proposals/meta.toml': '[2]\nstatus = "final"',
  });
  expect(await faults(path.join(outer, 'site'))).toEqual(['warning unknown-rfc meta.toml:1']);
});

test.each([
  ['a setting', { 'rulepress.toml': 'lock = "../private/new.lock"' }, {}],
  ['a setting, into .git', { 'rulepress.toml': 'lock = ".git/hooks/new"' }, {}],
  ['a symlink to a file', {}, { 'rules.lock': '../private/env' }],
  ['a symlink to nothing yet', {}, { 'rules.lock': '../private/new.lock' }],
  ['a symlink to a folder', { 'rulepress.toml': 'lock = ".locks/new.lock"' }, { '.locks': '../private' }],
])('`lock` and `diff` are not led outside by %s', (_, files, symlinks) => {
  const { repo, outside } = checkout({ 'a.md': 'r[a]\nA', ...files }, symlinks);
  const before = [outside(), contents(repo)];
  for (const call of [
    ['lock', repo],
    ['diff', repo, repo],
  ])
    expect(rulepress(call)).toMatchObject({ status: 1, stderr: expect.stringContaining('outside-source') });
  expect([outside(), contents(repo)]).toEqual(before);
});

test("a path in the call is the user's own", () => {
  const { repo, outside } = checkout({ 'a.md': 'r[a]\nA' });
  const run = (...call) => rulepress([...call, '--no-trusted', '--lock', '../private/own.lock'], { cwd: repo });
  expect([run('lock').status, outside()['own.lock']]).toEqual([0, expect.stringContaining('"id":"a"')]);
  expect(run('check', '--tests', '../private').said).toContain('private.words');
});

test('`new rfc` and the usual output folder follow no symlink out', () => {
  const { repo, outside } = checkout({ 'a.md': 'A' }, { text: '../private', site: '../private/site' });
  const before = outside();
  expect(rulepress(['new', 'rfc', 'Idea'], { cwd: repo }).status).toBe(2);
  expect(rulepress(['build', '--no-trusted'], { cwd: repo })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('symlink'),
  });
  expect(outside()).toEqual(before);
});

test('what is said of a symlink does not tell whether its target exists', async () => {
  const { repo } = checkout({ 'a.md': 'A' }, { 'b.md': '../private/env', 'c.md': '../private/none' });
  expect(await faults(repo)).toEqual(['error outside-source b.md:1', 'error outside-source c.md:1']);
});
