import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { rulepress } from '../support/command.ts';
import { folder, write } from '../support/folders.ts';
import { commit, git, repository } from '../support/git.ts';
import { built } from '../support/site.ts';

const HERONS = 'Herons wade through shallow marshes at dawn, spearing minnows and frogs with their long beaks.';
const OTTERS = 'Otters float on kelp beds, cracking urchins and clams against flat stones.';
const page = (title, ...rules) =>
  `# Book\n\n## ${title}\n\n${rules.map(([id, text]) => `r[${id}]\n${text}\n`).join('\n')}`;
const COMMITS = [
  { files: { 'a.md': page('One', ['x.first', HERONS], ['x.otter', OTTERS]) }, tag: 'v1' },
  { files: { 'a.md': page('Two', ['x.second', HERONS], ['x.otter', OTTERS]) } },
  { files: { 'a.md': page('Two', ['x.second', `${HERONS} Slowly.`]) }, tag: 'v2' },
  { files: { 'a.md': '# Book', 'b.md': page('Three', ['x.third', `${HERONS} Slowly.`]) }, tag: 'other' },
];

function lock(root, ...flags) {
  const run = rulepress(['lock', root, '--from-git', ...flags]);
  expect(run.status, run.said).toBe(0);
  return run.said;
}
const textOf = (root) => fs.readFileSync(path.join(root, 'rules.lock'), 'utf8');
const linesOf = (root) =>
  textOf(root)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const entry = (root, id) => linesOf(root).find((line) => line.id === id);
const steps = (root, id) =>
  entry(root, id)
    .history.map(({ kind, release }) => `${kind} ${release}`)
    .sort();

test('every id and address of every commit lands, and matching tags are releases with their own dates', async () => {
  const root = repository(COMMITS);
  git(root, ['tag', '--annotate', '--message', 'Three', 'v3'], { date: '2021-05-06' });
  expect(lock(root, '--tags', 'v*')).toContain('reading history: 1 of 4');
  expect(linesOf(root).filter((line) => line.release)).toEqual([
    { release: 'v1', date: '2020-01-01' },
    { release: 'v2', date: '2020-01-03' },
    { release: 'v3', date: '2021-05-06' },
  ]);
  expect(steps(root, 'x.third')).toEqual(['added v1', 'moved v3', 'renamed v2', 'renamed v3', 'reworded v2']);
  expect(entry(root, 'x.otter').retired).toEqual({ release: 'v2' });
  const site = await built(root, { strict: true });
  expect(['r/x.first/', 'a.html#r-x.second', 'a.html#one'].map(site.follow)).toEqual([
    'b.html#r-x.third',
    'b.html#r-x.third',
    'b.html#three',
  ]);
});

test('run again it changes nothing, also once the lock is committed', () => {
  const root = repository(COMMITS);
  lock(root, '--tags', 'v*');
  const text = textOf(root);
  expect(lock(root, '--tags', 'v*')).toMatch(/Read 0 new commits.*is up to date/s);
  commit(root, {});
  lock(root, '--tags', 'v*');
  expect(textOf(root)).toBe(text);
});

test.each([1, 2, 3])('after %i commits and then the rest, only those are read, and the lock is the same', (first) => {
  const [whole, root] = [repository(COMMITS), repository(COMMITS.slice(0, first))];
  lock(whole, '--tags', '*');
  fs.writeFileSync(path.join(root, '.git/info/exclude'), 'rules.lock');
  lock(root, '--tags', '*');
  for (const [index, each] of [...COMMITS.entries()].slice(first))
    commit(root, { ...each, date: `2020-01-0${index + 1}` });
  expect(lock(root, '--tags', '*')).toContain(`Read ${COMMITS.length - first} new commit`);
  const comparable = (each) =>
    linesOf(each).map(({ history, words, ...rest }) => ({ ...rest, history: history && steps(each, rest.id) }));
  expect(comparable(root)).toEqual(comparable(whole));
});

test('a tag that is added later becomes a release in its place', () => {
  const root = repository(COMMITS);
  lock(root, '--tags', 'v2');
  lock(root, '--tags', 'v*');
  expect(linesOf(root).flatMap(({ release }) => release ?? [])).toEqual(['v1', 'v2']);
  expect(steps(root, 'x.third')).toEqual(expect.arrayContaining(['added v1', 'reworded v2']));
});

test('it adds to a lock, whose decisions and labels stay', () => {
  const root = repository(COMMITS.slice(0, 2));
  const own = (...flags) =>
    expect(rulepress(['lock', root, ...flags], { env: { SOURCE_DATE_EPOCH: '1577966400' } }).status).toBe(0);
  own('--label', 'mine');
  for (const each of COMMITS.slice(2)) commit(root, { ...each, date: '2020-02-01' });
  own('--retire', 'x.second', '--reason', 'Wrong', '--rename', 'x.otter=x.third');
  lock(root, '--tags', 'v*');
  expect(linesOf(root).flatMap(({ release }) => release ?? [])).toEqual(['v1', 'mine', 'v2']);
  expect([
    entry(root, 'x.second').retired.reason,
    entry(root, 'x.otter').renamedTo,
    entry(root, 'x.first').renamedTo,
  ]).toEqual(['Wrong', 'x.third', 'x.second']);
});

test('a commit that cannot be read is named, and retires nothing', () => {
  const summary = { 'book.toml': '', 'src/SUMMARY.md': '- [A](a.md)\n- [B](b.md)', 'src/b.md': '# B' };
  const root = repository([
    { files: { 'README.md': '# Soon' } },
    { files: { ...summary, 'src/a.md': page('One', ['x.a', HERONS]) }, tag: 'v1' },
    { files: { 'book.toml': '[book' }, tag: 'v2' },
    { files: { 'book.toml': '', 'src/a.md': page('One', ['x.a', `${HERONS} Lost.`]) }, tag: 'v3' },
    { files: { 'src/a.md': page('One', ['x.a', HERONS], ['x.a', 'Twice.']) } },
    { files: { 'src/a.md': page('One', ['x.a', HERONS]) }, tag: 'v4' },
  ]);
  const blob = git(root, ['rev-parse', 'v3:src/a.md']);
  fs.rmSync(path.join(root, '.git/objects', blob.slice(0, 2), blob.slice(2)));
  const said = lock(root, '--tags', 'v*');
  expect(said).toMatch(/of 2020-01-03, this could not be read: book.toml/);
  expect(said).toMatch(/of 2020-01-04, this could not be read: src\/a.md/);
  expect(steps(root, 'x.a')).toEqual(['added v1']);
  expect(textOf(root)).not.toMatch(/retired|gone|soon/);
});

test('a shallow clone is read as far as it goes, and the rest once it is there', () => {
  const root = path.join(folder(), 'clone');
  git(path.dirname(root), ['clone', '--quiet', '--depth=1', `file://${repository(COMMITS)}`, root]);
  expect(lock(root)).toContain('the history is not whole');
  expect(entry(root, 'x.first')).toBeUndefined();
  git(root, ['fetch', '--quiet', '--unshallow']);
  lock(root);
  expect(entry(root, 'x.first').renamedTo).toBe('x.second');
});

test('only first parents are walked, and a tag beside them is named', () => {
  const root = repository(COMMITS.slice(0, 1));
  git(root, ['checkout', '--quiet', '-b', 'side']);
  commit(root, { files: { 'c.md': 'r[x.never]\nNever.' }, tag: 'v9' });
  commit(root, { files: { 'c.md': '# C' } });
  git(root, ['checkout', '--quiet', 'main']);
  git(root, ['merge', '--quiet', '--no-ff', '--message', 'Merge', 'side']);
  expect(lock(root, '--tags', 'v*')).toContain('does not reach: v9');
  expect(entry(root, 'x.never')).toBeUndefined();
});

test('an id that was lost since the last commit still needs its decision', () => {
  const root = write(repository(COMMITS.slice(0, 1)), { 'a.md': page('One', ['x.first', HERONS]) });
  expect(rulepress(['lock', root, '--from-git'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--retire x.otter'),
  });
});

test('without a repository, or with --tags alone, the call is wrong', () => {
  expect(rulepress(['lock', folder({ 'a.md': 'A' }), '--from-git']).status).toBe(2);
  expect(rulepress(['lock', repository(COMMITS), '--tags', '*']).status).toBe(2);
});
