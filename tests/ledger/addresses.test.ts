import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { rulepress } from '../support/command.ts';
import { folder, write } from '../support/folders.ts';
import { built, faults } from '../support/site.ts';

const HERONS = 'Herons wade through shallow marshes at dawn, spearing minnows and frogs with their long beaks.';
const OTTERS = 'Otters float on kelp beds, cracking urchins and clams against flat stones held on their bellies.';
const MOLES = 'Moles tunnel beneath meadows, storing paralysed earthworms in larders for the frozen months.';
const BIRDS = `# Birds\n\n## Herons\n\n${HERONS}\n\n## Otters\n\n${OTTERS}\n`;
const FIRST = { 'a.md': BIRDS, 'b.md': `# Mammals\n\n## Moles\n\n${MOLES}\n` };

function lock(source, ...flags) {
  const run = rulepress(['lock', source, ...flags], { env: { SOURCE_DATE_EPOCH: '1800000000' } });
  expect(run.status, run.said).toBe(0);
  return run.stdout;
}

/** A locked source after some edits, in which `null` deletes a file. */
function edited(edits, first = FIRST) {
  const source = folder(first);
  lock(source);
  for (const [name, text] of Object.entries(edits)) {
    if (text === null) fs.rmSync(path.join(source, name));
    else write(source, { [name]: text });
  }
  return source;
}

test.each([false, true])('a reworded heading and a moved section are followed (locked again: %s)', async (again) => {
  const source = edited({
    'a.md': `# Birds\n\n## Wading\n\n${HERONS.replace('dawn', 'dusk')}\n`,
    'b.md': `${FIRST['b.md']}\n## In the sea\n\n${OTTERS}\n`,
  });
  if (again) expect(lock(source)).toContain('moved a.html#otters -> b.html#in-the-sea');
  const site = await built(source, { strict: true });
  expect(site.faults).toEqual([]);
  expect(site.read('a.html')).toContain('<h2 id="wading"><span id="herons"></span>');
  expect(site.follow('a.html#otters')).toBe('b.html#in-the-sea');
});

test('the rules in a section count for more than its words', async () => {
  const source = edited(
    { 'a.md': `# A\n\n## Decoy\n\n${HERONS}`, 'b.md': `# B\n\n## New\n\nr[x.one]\n${MOLES}` },
    { 'a.md': `# A\n\n## Old\n\nr[x.one]\n${HERONS}` },
  );
  expect((await built(source)).follow('a.html#old')).toBe('b.html#new');
});

test('a section with no successor lands on a note, which no script leaves', async () => {
  const source = edited({
    'a.md': BIRDS.replace(/## Otters.*/s, `## Voles\n\nVoles nibble bark and roots under the snow all winter long.`),
  });
  lock(source);
  const site = await built(source);
  const [note] = /<li id="otters">.*?<\/li>/s.exec(site.read('a.html'));
  expect(note).toMatch(/“Otters” was removed on 2027-01-15.*Otters float on kelp.*<a href="#birds">/s);
});

test('a page that moved is forwarded, and its fragments mean something on arrival', async () => {
  const site = await built(edited({ 'a.md': null, 'deep/c.md': BIRDS.replace('## Otters', '## Swimmers') }));
  expect(site.follow('a.html')).toBe('deep/c.html');
  expect(site.ids('deep/c.html')).toEqual(expect.arrayContaining(['herons', 'otters']));
});

test('a page that was split is not forwarded, so that each section is found without scripts', async () => {
  const site = await built(edited({ 'a.md': null, 'h.md': `# Herons\n\n${HERONS}`, 'o.md': `# Otters\n\n${OTTERS}` }));
  expect([site.follow('a.html#herons'), site.follow('a.html#otters')]).toEqual(['h.html#herons', 'o.html#otters']);
  expect(site.links('a.html')).toEqual(expect.arrayContaining(['h.html', 'o.html']));
});

test('a page with no successor says what it was', async () => {
  const site = await built(edited({ 'b.md': null }));
  expect(site.text('b.html')).toContain('“Mammals” has been removed.');
  expect(site.follow('b.html#moles')).toBe('b.html#moles');
});

test("an author's redirect wins, and --rename and --retire correct a guess", async () => {
  const source = edited({ 'a.md': '# Birds', 'c.md': BIRDS });
  lock(source);
  write(source, { 'book.toml': '[output.html.redirect]\n"/a.html#herons" = "b.html#moles"' });
  lock(source, '--rename', 'a.html#otters=b.html#mammals');
  const site = await built(source);
  expect([site.follow('a.html#herons'), site.follow('a.html#otters')]).toEqual(['b.html#moles', 'b.html#mammals']);
  lock(source, '--retire', 'a.html#otters');
  expect((await built(source)).read('a.html')).toContain('“Otters” was removed');
  for (const wrong of ['a.html#none=b.html', 'a.html#otters=b.html#none', 'a.html#birds=b.html'])
    expect(rulepress(['lock', source, '--rename', wrong]).status).toBe(2);
});

test("the book's own link to a moved section leads there, and one to a removed section is dead", async () => {
  const source = edited({
    'a.md': '# Birds',
    'c.md': `# Herons\n\n${HERONS}`,
    'd.md': '[x](a.md#herons)\n[y](a.md#otters)',
  });
  const site = await built(source);
  expect(site.faults).toEqual(['notice moved-section d.md:1', 'warning dead-fragment d.md:2']);
  expect(site.links('d.html')[0]).toBe('c.html#herons');
});

test('an RFC that is renamed keeps its address and its headings', async () => {
  const text = `## Summary\n\n${HERONS}\n\n## Motivation\n\n${OTTERS}`;
  const other = `## Summary\n\n${MOLES}\n\n## Motivation\n\nNone.`;
  const source = edited(
    { '0000-birds.md': null, '0007-birds.md': text },
    { '0000-birds.md': text, '0001-moles.md': other },
  );
  expect((await built(source)).follow('0000-birds.html')).toBe('0007-birds.html');
});

test('a former page that is in the way of a present file fails no build', async () => {
  const source = edited({ 'x/y.md': null }, { ...FIRST, 'x/y.md': '# Y' });
  fs.rmdirSync(path.join(source, 'x'));
  write(source, { x: 'A file.' });
  expect(await faults(source, { strict: true })).toEqual([]);
});

test('an edit to one section changes only its own line of the lock', () => {
  const source = edited({ 'b.md': `${FIRST['b.md']}\nHerons and otters eat them.` });
  const lines = () => fs.readFileSync(path.join(source, 'rules.lock'), 'utf8').split('\n');
  const before = lines();
  lock(source);
  expect(
    lines()
      .filter((line) => !before.includes(line))
      .map((line) => JSON.parse(line).address),
  ).toEqual(['b.html#moles']);
});
