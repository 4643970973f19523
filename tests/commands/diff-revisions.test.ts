import path from 'node:path';
import { expect, test } from 'vitest';
import { diff } from '../../src/commands/diff.ts';
import { rulepress } from '../support/command.ts';
import { folder, write } from '../support/folders.ts';
import { commit, git, repository } from '../support/git.ts';

const ONE = 'r[a.one]\nA widget has exactly one owner at any time.\n\n';
const TWO = 'r[a.two]\nGadgets never outlive their scope.\n\n';
const root = repository([
  { files: { 'spec/a.md': ONE, 'other/b.md': 'r[b]\nElsewhere.' }, tag: 'v1' },
  { files: { 'spec/a.md': ONE + TWO, 'other/b.md': null }, tag: 'v2' },
]);
write(root, { 'spec/a.md': `${ONE + TWO}r[a.three]\nNot committed.` });
const changes = (cwd, ...sides) => {
  const { status, stdout, stderr } = rulepress(['diff', ...sides, '--format', 'json'], { cwd });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
};

test.each([
  ['.', 'v1', 'HEAD', ['a.two'], ['b']],
  ['.', 'v2', '.', ['a.three'], []],
  ['.', 'v1:spec', 'main:spec', ['a.two'], []],
  ['.', 'v1', 'spec', ['a.three', 'a.two'], []],
  ['.', 'v1:other', 'HEAD^{/Change}:spec/', ['a.one', 'a.two'], ['b']],
  ['spec', 'HEAD~1', 'HEAD', ['a.two'], []],
  ['spec', 'v1:../other', 'v1:.', ['a.one'], ['b']],
  [folder(), 'v2', path.join(root, 'spec'), ['a.three'], []],
])('revisions and paths are found from the working folder (%#)', (cwd, older, newer, added, removed) => {
  expect(changes(path.resolve(root, cwd), older, newer)).toMatchObject({ added, removed, moved: [] });
});

test('what is not there is named, and a shallow clone is told how to get it', () => {
  const shallow = folder();
  git(shallow, ['clone', '--quiet', '--depth=1', '--no-local', root, '.']);
  for (const [cwd, side, said] of [
    [root, 'v9', /no folder, file or git revision `v9`\n/],
    [root, 'v2:other', /commit \w{7} has no source or lock `other`/],
    [shallow, 'HEAD~1', /`HEAD~1`.*shallow.*fetch-depth: 0/],
    [folder(), 'v1', /no folder or file `v1`, and the working folder is in no git repository/],
  ])
    expect(rulepress(['diff', side, '.'], { cwd })).toMatchObject({ status: 2, stderr: expect.stringMatching(said) });
});

test("a revision's errors are warnings", async () => {
  const cwd = repository([
    { files: { 'a.md': `${ONE}# Next\n{{#include gone.md}}` } },
    { files: { 'a.md': ONE + TWO } },
  ]);
  const result = await diff(`HEAD~1:${cwd}`, cwd, {});
  expect(result).toMatchObject({ ok: true, diff: { added: ['a.two'] } });
  expect(result.diagnostics).toMatchObject([{ severity: 'warning', code: 'missing-include', line: 5 }]);
});

test("a revision's own lock decides, and can be a side", () => {
  const cwd = repository([{ files: { 'a.md': ONE } }]);
  rulepress(['lock'], { cwd });
  commit(cwd, { tag: 'old' });
  write(cwd, { 'a.md': TWO });
  expect(rulepress(['lock', '--rename', 'a.one=a.two'], { cwd }).status).toBe(0);
  commit(cwd, { tag: 'new' });
  commit(cwd, { files: { 'rules.lock': null } });
  for (const older of ['old', 'old:rules.lock'])
    expect(changes(cwd, older, 'new').renamed).toEqual([{ from: 'a.one', to: 'a.two' }]);
  expect(changes(cwd, 'old', 'HEAD')).toMatchObject({ renamed: [], removed: ['a.one'] });
});
