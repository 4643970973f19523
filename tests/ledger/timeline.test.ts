import { diffWords } from 'diff';
import { parseFeed } from 'feedsmith';
import { expect, test, vi } from 'vitest';
import { wordDiff } from '../../src/catalog/ledger/word-diff.ts';
import { rulepress } from '../support/command.ts';
import { book, contents, folder, write } from '../support/folders.ts';
import { built } from '../support/site.ts';

vi.mock('diff', { spy: true });

const sorted = (word) => `Widgets are sorted by their ${word}.`;
const rule = (id, text) => `r[${id}]\n${text}\n\n`;
const lock = (cwd, ...flags) =>
  expect(rulepress(['lock', ...flags], { cwd, env: { SOURCE_DATE_EPOCH: '1700000000' } }).status).toBe(0);

/** A rule that every release but the first has reworded: release N says `wordN`. */
function released(labels, files = {}) {
  const history = labels.map((release, index) =>
    index === 0 ? { kind: 'added', release } : { kind: 'reworded', release, from: sorted(`word${index - 1}`) },
  );
  const text = sorted(`word${labels.length - 1}`);
  const lines = [
    { version: 1 },
    ...labels.map((release) => ({ release, date: '2024-01-01' })),
    { id: 'a', page: 'a.html', history, text },
  ];
  return book(
    { 'a.md': rule('a', text), 'b.md': 'Other.', ...files },
    { 'rules.lock': lines.map((line) => `${JSON.stringify(line)}\n`).join('') },
  );
}
const numbered = (length) => Array.from({ length }, (_, index) => `1.${index}`);
const diffs = (site, name) => site.read(name).match(/<del>.*?<\/ins>/g) ?? [];
const diff = (from, to) => `<del>${from}</del><ins>${to}</ins>`;
const pager = (site, name) =>
  site.elements(name, ({ tagName, properties }) => tagName === 'a' && properties.rel).map((a) => a.properties.href);

test('a timeline tells each step with the id, the page and the words of its time', async () => {
  const other = rule('other', 'A gadget never outlives its owner.');
  const source = book({ 'a.md': rule('first', sorted('weight')) + other, 'b.md': '# B' });
  lock(source, '--label', '1');
  write(source, { 'src/a.md': rule('second', sorted('colour')) + other });
  lock(source, '--rename', 'first=second', '--label', '2');
  write(source, { 'src/a.md': other, 'src/b.md': rule('third', sorted('colour')) });
  lock(source, '--rename', 'second=third', '--label', '3');
  write(source, { 'src/b.md': rule('third', sorted('size')) });
  lock(source);
  write(source, { 'src/b.md': rule('third', sorted('age')) + rule('fresh', 'Sprockets have nine teeth.') });

  const site = await built(source);
  expect(site.text('history/b.html')).toMatch(
    /Not yet released.*3 2023.*a\.html → b\.html.*second → third.*2 2023.*first → second.*1 2023.*First recorded.*weight/,
  );
  expect(diffs(site, 'history/b.html')).toEqual([diff('colour', 'age'), diff('weight', 'colour')]);
  expect(site.text('history/b.html')).toMatch(/fresh ?Not yet released ?Added ?Sprockets/);
  expect(site.text('changes/2.html')).toContain('first → second');
  expect(site.text('b.html')).toMatch(/third changed, unreleased.*fresh new, unreleased/);
  expect(site.links('a.html')).toContain('history/a.html#r-other');
  for (const name of ['a.html', 'b.html', 'history/b.html', 'changes/3.html'])
    expect(site.links(name).filter((link) => !site.follow(link))).toEqual([]);

  write(source, { 'src/b.md': rule('third', sorted('colour')) });
  expect((await built(source)).text('history/b.html')).not.toContain('Not yet released');

  write(source, { 'src/b.md': '# B' });
  lock(source, '--retire', 'third', '--label', '4');
  const later = await built(source);
  expect(later.text('r/first/index.html')).toMatch(/History ?4 2023.*Removed.*second → third.*First recorded/);
  expect(diffs(later, 'r/third/index.html')).toContain(diff('weight', 'colour'));
});

test('many releases get a page each, a brief overview and a bounded feed, and cost a chapter one note', async () => {
  const site = await built(released(numbered(79)), { site: 'https://example.org' });
  expect(diffs(site, 'changes.html')).toEqual([]);
  expect(site.text('changes.html')).toMatch(/1\.78 2024-01-01 ?Reworded 1/);
  expect(site.ids('changes.html')).toEqual(expect.arrayContaining(numbered(79).map((label) => `release-${label}`)));
  expect(diffs(site, 'changes/1.40.html')).toEqual([diff('word39', 'word40')]);
  expect(['1.0', '1.40', '1.78'].map((label) => pager(site, `changes/${label}.html`))).toEqual([
    ['1.1.html'],
    ['1.39.html', '1.41.html'],
    ['1.77.html'],
  ]);
  expect(diffs(site, 'history/a.html')).toHaveLength(78);
  expect(site.text('a.html').match(/changed in \S+/g)).toEqual(['changed in 1.78']);
  const { entries } = parseFeed(site.read('changes.xml')).feed;
  expect([entries.length, entries[0].id]).toEqual([30, 'https://example.org/changes.html#release-1.78']);
});

test('any label has a page and an anchor of its own', async () => {
  const labels = ['v1/2', 'v1-2', 'v1 2', '../x', 'RC', 'rc', 'con', 'index', '版', '.', '<b>#?%', 'x'.repeat(300)];
  const site = await built(released(labels));
  expect(site.faults).toEqual([]);
  const pages = site.links('changes.html').filter((link) => link.endsWith('.html'));
  expect(pages.filter((page) => !/^changes\/[\w~][\w.~-]*\.html$/.test(page))).toEqual([]);
  expect(pages.map((page) => site.text(page).match(/Changes in (.*?) ?(?:Reworded|First)/)[1]).reverse()).toEqual(
    labels,
  );
  expect(new Set(site.ids('changes.html').filter((id) => id.startsWith('release-'))).size).toBe(labels.length);
});

test("an author's files keep their places", async () => {
  const own = { 'changes/1.md': 'Mine.', 'history/a.md': 'Mine too.' };
  const site = await built(released(['1', '1-1'], own));
  expect([site.text('changes/1.html'), site.text('history/a.html')].join()).toMatch(/Mine\..*Mine too\./);
  expect(site.text('changes/1~1.html')).toContain('First recorded release');
  expect(diffs(site, 'changes/1-1.html')).toHaveLength(1);
  expect(site.links('a.html')).toContain('history/a~1.html#r-a');

  const crowded = await built(write(released(['1']), { 'src/changes': 'x', 'src/history': 'y' }));
  expect([crowded.faults, crowded.has('changes-1/1.html'), crowded.has('history-1/a.html')]).toEqual([[], true, true]);
});

test('a change of spacing alone is marked', () => {
  expect(wordDiff('Call f (x).', 'Call f(x).').filter(({ kind }) => kind !== 'same')).toEqual([
    { kind: 'removed', text: ' ' },
  ]);
});

test('a site without releases has no history', async () => {
  const source = book({ 'a.md': rule('a', sorted('weight')) });
  lock(source);
  const site = await built(source);
  expect([site.has('history'), site.has('changes'), /history|rule-notes/i.test(site.read('a.html'))]).toEqual([
    false,
    false,
    false,
  ]);
});

test('after an edit, only the words of that chapter are compared again, and the site is as a fresh one', async () => {
  const source = released(numbered(8), { 'b.md': rule('b', 'Gadgets are red.') });
  lock(source, '--label', '2.0');
  const out = `${folder()}/site`;
  await built(source, { out });
  write(source, { 'src/b.md': rule('b', 'Gadgets are blue.') });
  diffWords.mockClear();
  await built(source, { out });
  expect(diffWords.mock.calls.map(([before]) => before)).toEqual(['Gadgets are red.']);
  expect(contents(out)).toEqual(contents((await built(source)).out));
});

test('a word diff keeps the blocks of a rule apart if asked to', () => {
  const shown = (...end) => wordDiff('Old  text.\ncode();', 'New text.\ncode();', ...end).at(-1).text;
  expect([shown(), shown('\n')]).toEqual([' text. code();', ' text.\ncode();']);
});
