import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { EnvironmentError, UsageError } from '../../src/system/diagnostics/diagnostic.ts';
import { Repository } from '../../src/system/git/repository.ts';
import { folder } from '../support/folders.ts';
import { git, loseObject, repository } from '../support/git.ts';
import { opened } from '../support/opened.ts';

const COMMITS = [{ files: { README: '' } }, { files: { 'spec/a.md': 'A' } }, { files: { README: 'B' } }];

test('history follows first parents, and says which commits touch a folder', async () => {
  const root = repository([...COMMITS, { files: { spec: null }, date: '2020-02-01T23:30:00-08:00' }]);
  const side = git(root, ['commit-tree', 'HEAD~1^{tree}', '-p', 'HEAD~3', '-m', 'Side']);
  const merge = git(root, ['commit-tree', 'HEAD~1^{tree}', '-p', 'HEAD', '-p', side, '-m', 'Merge']);
  git(root, ['update-ref', 'HEAD', merge]);
  const { commits, cutShort } = await (await opened(root)).history([path.join(root, 'spec')]);
  const log = git(root, ['log', '--first-parent', '--reverse', '--format=%H %cs']).split('\n');
  expect(commits.map(({ id, date }) => `${id} ${date}`)).toEqual(log);
  expect([commits.map(({ touches }) => touches), cutShort]).toEqual([[false, true, false, true, true], undefined]);
});

test('a history that is cut short says why', async () => {
  const [root, shallow] = [repository(COMMITS), folder()];
  git(shallow, ['clone', '--quiet', '--depth=2', '--no-local', root, '.']);
  loseObject(root, 'HEAD~1');
  for (const [each, length, why] of [
    [shallow, 2, /shallow/],
    [root, 1, /commit \w{7} is missing/],
    [repository(), 0, /no commit/],
  ]) {
    const { commits, cutShort } = await (await opened(each)).history([each]);
    expect([commits.length, cutShort]).toEqual([length, expect.stringMatching(why)]);
  }
});

test('tags come by date, then as versions', async () => {
  const root = repository(COMMITS);
  for (const name of ['v1.10', 'v1.9', 'v1.10-rc1', 'v/old', 'other']) git(root, ['tag', name, 'HEAD~1']);
  git(root, ['tag', '--message=Late', 'v0', 'HEAD~2'], { date: '2021-05-06' });
  git(root, ['tag', 'v-tree', 'HEAD^{tree}']);
  git(root, ['tag', '--message=Lost', 'v-lost']);
  loseObject(root, 'v-lost');
  const [repo, unreadable] = [await opened(root), []];
  const tags = await repo.tags('v*', (name) => unreadable.push(name));
  expect(tags.map(({ name }) => name)).toEqual(['v/old', 'v1.9', 'v1.10-rc1', 'v1.10', 'v0']);
  expect(tags.at(-1)).toEqual({ name: 'v0', commit: git(root, ['rev-parse', 'HEAD~2']), date: '2021-05-06' });
  expect(unreadable).toEqual(['v-lost']);
  expect((await repo.tags('v[!0].?')).map(({ name }) => name)).toEqual(['v1.9']);
});

test('only a commit resolves, and git is asked on after it gives up', async () => {
  const root = repository(COMMITS);
  const repo = await opened(path.join(root, 'spec'));
  for (const name of ['--all', '--output=x', '', 'HEAD\nHEAD', 'HEAD:spec', 'HEAD~9', '@{upstream}', 'a b 1'])
    expect(await repo.resolve(name), name).toBeUndefined();
  expect([repo.root, await repo.resolve('main')]).toEqual([
    root,
    { id: git(root, ['rev-parse', 'HEAD']), date: '2020-01-03' },
  ]);
});

test('no repository is a wrong call, and a broken one or no git is the fault of the machine', async () => {
  await expect(Repository.open(folder())).rejects.toThrow(UsageError);
  const root = repository(COMMITS);
  fs.mkdirSync(path.join(root, 'spec/.git'));
  await expect(Repository.open(path.join(root, 'spec'))).rejects.toThrow(EnvironmentError);
  vi.stubEnv('PATH', folder());
  await expect(Repository.open(root).finally(vi.unstubAllEnvs)).rejects.toThrow('not installed');
});
