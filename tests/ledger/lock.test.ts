import fs from 'node:fs';
import path from 'node:path';
import { parseFeed } from 'feedsmith';
import { expect, test } from 'vitest';
import { rulepress } from '../support/command.ts';
import { book, folder, write } from '../support/folders.ts';
import { built, faults } from '../support/site.ts';

const rules = (texts) =>
  Object.entries(texts)
    .map(([id, text]) => `r[${id}]\n${text}\n`)
    .join('\n');
const [ONE, TWO, THREE] = [
  'Widgets are sorted by their weight.',
  'A gadget never outlives its owner.',
  'Each sprocket has exactly nine teeth.',
];
const lockText = (source) => fs.readFileSync(path.join(source, 'rules.lock'), 'utf8');
const lock = (cwd, ...flags) => rulepress(['lock', ...flags], { cwd, env: { SOURCE_DATE_EPOCH: '1700000000' } });

function locked(chapters, ...flags) {
  const source = book(chapters);
  expect(lock(source, ...flags).status).toBe(0);
  return source;
}

test('the lock is sorted, has one rule to a line, and does not change without cause', () => {
  const source = locked({ 'a.md': rules({ 'z.one': ONE, 'a.two': TWO }) }, '--label', '1.0');
  const text = lockText(source);
  expect(
    text
      .trim()
      .split('\n')
      .map((line) => Object.values(JSON.parse(line))[0]),
  ).toEqual([2, '1.0', 'a.two', 'z.one', 'a.html']);
  write(source, { 'src/a.md': rules({ 'z.one': ONE.replace(' sorted ', '\n*sorted*\n'), 'a.two': TWO }) });
  for (const flags of [[], ['--label', '1.0']])
    expect([lock(source, ...flags).status, lockText(source)]).toEqual([0, text]);
});

test('a lost id fails the build, and the command in the hint settles it', async () => {
  const source = locked({ 'a.md': rules({ 'a.one': ONE, 'a.two': TWO, 'a.three': THREE }) });
  write(source, {
    'src/a.md': rules({
      'a.first': ONE.replace('weight', 'weight, lightest first'),
      'a.three': THREE,
      'a.new': 'Unrelated.',
    }),
  });
  const before = lockText(source);
  expect([lock(source).status, lockText(source)]).toEqual([1, before]);
  const { status, stderr } = rulepress(['build', '--out', folder()], { cwd: source });
  const [rename, , retire] = stderr.match(/(?<=^ +rulepress lock ).*/gm);
  expect([status, rename, retire]).toEqual([1, '. --rename a.one=a.first', '. --retire a.two']);
  expect([lock(source, ...rename.split(' ')).status, lock(source, ...retire.split(' ')).status]).toEqual([1, 0]);
  expect(await faults(source)).toEqual([]);
});

test('old ids keep working through chains of renames and moves, also when their page is gone', async () => {
  const source = locked({
    'a.md': rules({ 'a.one': ONE, 'a.two': TWO }),
    'b.md': rules({ 'b.three': THREE }),
    'c.md': '',
  });
  write(source, { 'src/a.md': rules({ 'a.uno': ONE }), 'src/b.md': rules({ 'a.two': TWO, 'b.three': THREE }) });
  lock(source);
  write(source, {
    'src/SUMMARY.md': '- [A](a.md)\n- [C](c.md)',
    'src/a.md': `[a.one]\n\n${rules({ 'a.eins': ONE })}`,
    'src/c.md': rules({ 'c.two': TWO, 'b.three': THREE }),
  });
  fs.rmSync(path.join(source, 'src/b.md'));
  expect(lock(source).status).toBe(0);
  const site = await built(source);
  expect(site.faults).toEqual(['warning renamed-rule a.md:1']);
  expect(
    ['r/a.one/', 'a.html#r-a.one', 'a.html#r-a.two', 'b.html#r-a.two', 'b.html#r-b.three'].map(site.follow),
  ).toEqual(['a.html#r-a.eins', 'a.html#r-a.one', 'c.html#r-c.two', 'c.html#r-c.two', 'c.html#r-b.three']);
  expect(site.json('rules.json').rules[0].formerIds).toEqual(['a.one', 'a.uno']);
});

test('a retired id has a page, and using it again is reported', async () => {
  const source = locked({ 'a.md': rules({ 'a.one': ONE, 'a.two': TWO }) }, '--label', '1.0');
  write(source, { 'src/a.md': rules({ 'a.two': TWO, 'a.heavy': 'Weight decides nothing about widgets.' }) });
  lock(source, '--retire', 'a.one', '--reason', 'No longer so.', '--successor', 'a.two', '--label', '2.0');
  const site = await built(source);
  expect(site.follow('a.html#r-a.one')).toBe('r/a.one/index.html');
  expect(site.text('r/a.one/index.html')).toMatch(
    /retired in 2\.0.*No longer so.*Replaced by a\.two.*sorted by their weight.*Closest rules today ?a\.heavy/,
  );
  write(source, { 'src/a.md': rules({ 'a.one': THREE, 'a.two': TWO, 'a.heavy': 'x' }) });
  expect(await faults(source)).toEqual(['warning reused-id a.md:1']);
});

test('releases give a page of changes, a feed and notes on each rule', async () => {
  const source = locked({ 'a.md': rules({ 'a.one': ONE }) }, '--label', '1.0');
  for (const [word, flags] of [
    ['height', []],
    ['colour', ['--label', '2.0']],
    ['age', ['--label', '3.0']],
  ]) {
    write(source, { 'src/a.md': rules({ 'a.one': ONE.replace('weight', word), 'a.two': TWO }) });
    lock(source, ...flags);
  }
  const site = await built(source, { site: 'https://example.org' });
  expect(site.read('changes.html').match(/<del>.*?<\/ins>/g)).toEqual([
    '<del>colour</del><ins>age</ins>',
    '<del>weight</del><ins>colour</ins>',
  ]);
  expect(site.text('a.html')).toMatch(/a\.one changed in 3\.0.*since 2\.0/);
  expect(site.links('a.html').filter((link) => !site.follow(link))).toEqual([]);
  expect(parseFeed(site.read('changes.xml')).feed.entries).toHaveLength(3);
  expect(lock(source, '--label', '1.0').status).toBe(2);
});

test.each([
  ['newer-lock', 1, (text) => text.replace('"version":2', '"version":3')],
  ['damaged-lock', 2, (text) => text.slice(0, -20)],
  ['damaged-lock', 1, () => ''],
  ['damaged-lock', 3, (text) => `${text}<<<<<<< ours\n`],
  ['damaged-lock', 3, (text) => `${text}{"id":"x","page":"../x.html","retired":{}}\n`],
  ['damaged-lock', 3, (text) => `${text}{"id":"x","page":"x.html","renamedTo":"x"}\n`],
])('a %s is named at line %i and never overwritten', async (code, line, spoil) => {
  const source = locked({ 'a.md': rules({ a: ONE }) });
  const spoiled = spoil(lockText(source).replace(/^\{"address".*\n/gm, ''));
  write(source, { 'rules.lock': spoiled });
  expect(await faults(source)).toEqual([`error ${code} rules.lock:${line}`]);
  expect([lock(source, '--accept').status, lockText(source)]).toEqual([1, spoiled]);
});

test('a lock of format 1 opens whole', async () => {
  const stored = `{"version":1}
{"release":"1.0","date":"2026-01-01"}
{"id":"a.gone","page":"a.html","retired":{"release":"1.0","reason":"Why.","successor":"a.one"},"text":"Last."}
{"id":"a.old","page":"b.html","formerPages":["c.html"],"renamedTo":"a.one"}
{"id":"a.one","page":"a.html","hash":"a41147cb5edc3b2a","history":[{"kind":"added","release":"1.0"}],"text":"${ONE}"}
`;
  const source = book({ 'a.md': rules({ 'a.one': ONE }) }, { 'rules.lock': stored });
  expect((await built(source)).follow('c.html#r-a.old')).toBe('a.html#r-a.one');
  lock(source);
  expect(lockText(source).replace(/^\{"address".*\n/gm, '')).toBe(stored.replace('"version":1', '"version":2'));
  expect((await built(source)).follow('c.html#r-a.old')).toBe('a.html#r-a.one');
});

test("a source's lock holds in a site of several", async () => {
  const source = locked({ 'a.md': rules({ 'a.one': ONE }) });
  write(source, { 'src/a.md': rules({ 'a.uno': ONE }) });
  const sources = [folder({ 'x.md': 'X' }), source];
  expect(await faults(sources)).toEqual(['error lost-rule rules.lock:2']);
  lock(source);
  const page = `${path.basename(source)}/a.html#r-a.one`;
  for (const options of [{}, { lock: path.join(source, 'rules.lock') }])
    expect((await built(sources, options)).follow(page)).toBe(page);
});

test('--citations reports unknown, renamed, retired and moved rules', async () => {
  const source = locked({ 'a.md': rules({ 'a.one': ONE, 'a.two': TWO, 'a.three': THREE }), 'b.md': '' });
  write(source, { 'src/a.md': rules({ 'a.uno': ONE }), 'src/b.md': rules({ 'a.three': THREE }) });
  lock(source, '--accept');
  const urls = ['r/a.uno/', 'a.html#r-a.one', 'r/a.two/', 'r/a.nope', 'a.html#r-a.three'].map(
    (url) => `// See <https://example.org/spec/${url}>.`,
  );
  const citations = folder({
    '.github/x.rs': [...urls, 'https://other.example/r/rust/ https://other.example/z.html#r-a.nope'].join('\n'),
    'blob.bin': '\0',
  });
  const expected = ['renamed-rule x.rs:2', 'retired-rule x.rs:3', 'unknown-rule x.rs:4', 'moved-rule x.rs:5'].map(
    (fault) => `warning ${fault}`,
  );
  for (const site of ['https://example.org/spec/', undefined])
    expect(await faults(source, { citations, site })).toEqual(expected);
});

test('diff compares folders and locks in three formats', () => {
  const older = locked({ 'a.md': rules({ 'a.one': ONE, 'a.two': TWO, 'a.three': THREE, 'a.gone': 'Bye.' }) });
  const newer = book({
    'a.md': rules({ 'a.uno': ONE, 'a.two': TWO.replace('never', '<always> @all'), 'x.new': 'Hello there.' }),
    'b.md': rules({ 'a.three': THREE }),
  });
  for (const side of [older, path.join(older, 'rules.lock')]) {
    expect(JSON.parse(rulepress(['diff', side, newer, '--format', 'json']).stdout)).toMatchObject({
      added: ['x.new'],
      removed: ['a.gone'],
      reworded: ['a.two'],
      renamed: [{ from: 'a.one', to: 'a.uno' }],
      moved: [{ id: 'a.three', from: 'a.html', to: 'b.html' }],
    });
  }
  expect(rulepress(['diff', older, newer]).stdout).toContain('A gadget [-never-]{+<always> @all+} outlives');
  expect(rulepress(['diff', older, newer, '--format', 'markdown']).stdout).toContain(
    '<del>never</del><ins>\\<always\\> @\u2060all</ins>',
  );
});
