/** Files that 0.1.0 wrote or accepted still open whole. The lock and the baseline in the fixture are its own output. */
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, rulepress } from '../support/command.ts';
import { contents, folder } from '../support/folders.ts';
import { built } from '../support/site.ts';

const FIXTURE = path.join(ROOT, 'tests/fixtures/released');

function copy() {
  const source = folder();
  fs.cpSync(FIXTURE, source, { recursive: true });
  return source;
}

const site = await built(copy(), { strict: true });

test('the site builds, and its baseline still excuses the dead link', () => {
  expect([site.ok, site.faults]).toEqual([true, []]);
  const source = copy();
  fs.writeFileSync(path.join(source, 'rulepress.baseline'), '');
  expect(rulepress(['check', source, '--strict'])).toMatchObject({
    status: 1,
    said: expect.stringContaining('table.md'),
  });
});

test.each([
  ['r/flow.loop/', 'reference/flow.html#r-flow.loop'],
  ['r/values.truthy/', 'reference/values.html#r-values.truth'],
  ['reference/values.html#r-values.truthy', 'reference/values.html#r-values.truthy'],
  ['r/values.order/', 'reference/flow.html#r-values.order'],
  ['reference/values.html#r-values.order', 'reference/flow.html#r-values.order'],
  ['reference/values.html#r-values.zero', 'r/values.zero/index.html'],
])('%s lands on %s', (from, to) => expect(site.follow(from)).toBe(to));

test('the retirement and the releases are shown', () => {
  expect(site.text('r/values.zero/index.html')).toMatch(/retired in 2\.0.*Zero is true/);
  expect(site.text('r/values.zero/index.html')).toContain('Zero is a special case.');
  expect(site.text('changes.html')).toMatch(/2\.0.*2025-01-01.*before every round.*1\.0.*2024-01-01/);
});

test('the settings and the side file take effect', () => {
  const page = site.read('reference/values.html');
  for (const text of ['lang="en-GB"', 'Look up', 'https://example.org/forum', 'https://example.org/edit/'])
    expect(page).toContain(text);
  expect(site.text('index.html')).toContain('Welcome to Quill');
  expect(site.json('rules.json').rules.find(({ id }) => id === 'values.truth')).toMatchObject({
    formerIds: ['values.truthy'],
    tests: ['truth.quill'],
  });
  expect(site.json('rfcs/rfcs.json').rfcs.find(({ number }) => number === 2)).toMatchObject({
    title: 'What is true',
    date: '2024-03-01',
    status: 'stable',
    supersedes: [1],
    rules: ['values.truth'],
    features: ['list_truth'],
  });
});

test('lock migrates format 1: it keeps every line, and adds the pages and headings', async () => {
  const source = copy();
  const linesIn = (root) =>
    Object.entries(contents(root))
      .find(([name]) => name.endsWith('.lock'))[1]
      .split('\n');
  expect(rulepress(['lock', source]).status).toBe(0);
  const [before, after] = [linesIn(FIXTURE), linesIn(source)];
  expect([before[0], after[0]]).toEqual(['{"version":1}', '{"version":2}']);
  expect(after.slice(1).filter((line) => !line.startsWith('{"address"'))).toEqual(before.slice(1));
  expect(after).toContainEqual(expect.stringContaining('{"address":"reference/flow.html#'));
  expect(contents((await built(source, { strict: true })).out)).toEqual(contents(site.out));
});
