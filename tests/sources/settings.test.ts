import path from 'node:path';
import { expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { book, folder } from '../support/folders.ts';
import { built, faults } from '../support/site.ts';

test.each([
  ['titel = "x"', 'did you mean `title`?', 1],
  ['[strings]\nserch = "x"', 'did you mean `search`?', 2],
  ['[[sources]]\npath = "."\n\n[[sources]]\npath = "."\ndescripton = "x"', 'did you mean `description`?', 6],
  ['[tests]\naccent = "#123"', '`accent` belongs at the top of the file, above every table', 2],
])('a mistyped setting: %j', async (toml, hint, line) => {
  const { diagnostics } = await check({ sources: [book({ 'a.md': 'x' }, { 'rulepress.toml': toml })] });
  expect(diagnostics).toContainEqual(expect.objectContaining({ code: 'unknown-setting', hint, line }));
});

test.each([
  ['\naccent = "red;}"', 'error bad-setting rulepress.toml:2'],
  ['\ntrusted = "yes"', 'error bad-setting rulepress.toml:2'],
  ['\nlogo = "none.png"', 'error bad-setting rulepress.toml:2'],
  ['links = [{ title = "x", url = "javascript:x()" }]', 'error bad-setting rulepress.toml:1'],
  ['sources = ["none"]', 'error bad-setting rulepress.toml:1'],
  ['\ntitle = ', 'error toml-syntax rulepress.toml:2'],
])('a wrong value: %j', async (toml, fault) => {
  expect(await faults(book({ 'a.md': 'x' }, { 'rulepress.toml': toml }))).toEqual([fault]);
});

test('a site sets its title, logo, colour, styles, links and strings', async () => {
  const site = await built(
    folder({
      'rulepress.toml':
        'title = "Mine"\nhome = "home.md"\nlogo = "l.png"\naccent = "#035"\ncss = "x.css"\nsources = ["one", { path = "two", name = "deux", title = "Deux" }]\nlinks = [{ title = "Forum", url = "https://example.org" }]\n[strings]\nsearch = "Chercher"',
      'l.png': 'png',
      'x.css': 'p{color:teal}',
      'home.md': 'See [a.b].',
      'one/a.md': '# A\n\nr[a.b]\nText.',
      'two/0001-x.md': 'Text.',
    }),
  );
  expect(site.faults).toEqual([]);
  expect(site.links('index.html')).toEqual(expect.arrayContaining(['one/a.html#r-a.b', 'deux/index.html']));
  const page = site.read('one/a.html');
  for (const part of ['<span>Mine</span>', '>Forum</a>', '>Chercher<', 'logo.png', '>Deux</a>'])
    expect(page).toContain(part);
  const styles = site
    .elements('index.html', ({ properties }) => properties.rel?.[0] === 'stylesheet')
    .map(({ properties }) => site.read(properties.href));
  expect(styles).toEqual([expect.stringContaining('--accent:light-dark(#035,'), 'p{color:teal}']);
});

test('book.toml is followed', async () => {
  const toml = `[book]
title = "كتاب"
description = "About it"
language = "ar"
src = "pages"
[rust]
edition = "2021"
[output.html]
smart-punctuation = true
no-section-label = true
edit-url-template = "https://example.org/edit/{path}"
default-theme = "navy"
code.hidelines.python = "~"
fold = { enable = true, level = 1 }
print.enable = false
`;
  const chapter = '# A\n\n"q" --\n\n```python\n~x\n```\n\n```rust\n1;\n```\n\n```rust,ignore\n2;\n```';
  const site = await built(
    folder({
      'book.toml': toml,
      'pages/SUMMARY.md': '- [A](a.md)\n- [B](b.md)\n  - [C]()',
      'pages/a.md': chapter,
      'pages/b.md': '',
    }),
  );
  const page = site.read('a.html');
  expect(site.faults).toEqual(['notice unsupported-setting book.toml:12']);
  for (const part of [
    'lang="ar" dir="rtl"',
    '“q” –',
    'https://example.org/edit/pages/a.md',
    'hidden-line',
    '<details open>',
    'content="About it"',
  ])
    expect(page).toContain(part);
  expect(page).not.toContain('class="number"');
  expect(page.match(/play\.rust-lang\.org[^"]*edition=\d+/g)).toEqual([expect.stringMatching(/2021$/)]);
  expect(site.has('print.html')).toBe(false);
});

test('several sources go under their names, with a home page', async () => {
  const root = folder({ 'guide/README.md': '# Guide\n\n[next](../notes/n.md)', 'notes/n.md': '# N' });
  const site = await built(['guide', 'notes'].map((name) => path.join(root, name)));
  expect(site.links('index.html')).toEqual(expect.arrayContaining(['guide/index.html', 'notes/index.html']));
  expect(site.links('guide/index.html')).toContain('notes/n.html');
});
