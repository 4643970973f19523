import { expect, test } from 'vitest';
import { book, contents, folder } from '../support/folders.ts';
import { built, faults } from '../support/site.ts';

const FILES = {
  'book.toml': '[book]\ntitle = "Café"\n',
  'src/SUMMARY.md': '- [Café](café.md)\n',
  'src/café.md':
    '---\ntitle: Crème\n---\n\nr[a]\n# Café\n\nr[a.b]\nIt costs €2. ![x](thé.png)\n\n{{#include _é.txt}}\n',
  'src/_é.txt': 'Été\n',
};

const utf16 = (text) => Buffer.from(text, 'utf16le');
const SAVED_AS = {
  'a byte order mark': (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'UTF-16 LE': (text) => utf16(`\uFEFF${text}`),
  'UTF-16 BE': (text) => utf16(`\uFEFF${text}`).swap16(),
  'UTF-16 with no mark': utf16,
  'Windows-1252': (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1'),
};

async function pageFrom(encode, rename = (name) => name) {
  const files = Object.entries(FILES).map(([name, text]) => [rename(name), encode(text)]);
  const site = await built(folder({ ...Object.fromEntries(files), [rename('src/thé.png')]: 'png' }));
  return {
    page: site.read('café.html').replace(/"name":"[^"]*"/, ''),
    faults: site.faults,
    names: Object.keys(contents(site.out)),
  };
}

const clean = await pageFrom(String);

test.each(Object.keys(SAVED_AS))('files saved with %s give the same page', async (kind) => {
  const { page, faults } = await pageFrom(SAVED_AS[kind]);
  expect(page).toBe(clean.page);
  expect(faults.map((fault) => fault.split(' ')[1])).toEqual(
    Array(kind === 'Windows-1252' ? 4 : 0).fill('guessed-encoding'),
  );
});

test('one stray byte does not spoil a UTF-8 file', async () => {
  const site = await built(
    book({ 'a.md': Buffer.concat([Buffer.from('Crème brûlée\r\n\r\ncosts '), Buffer.from([0x80])]) }),
  );
  expect([site.faults, site.text('a.html')]).toEqual([
    ['warning guessed-encoding a.md:3'],
    expect.stringContaining('Crème brûlée costs €'),
  ]);
});

test('decomposed file names give the same site', async () => {
  expect(await pageFrom(String, (name) => name.normalize('NFD'))).toEqual(clean);
});

test('other extensions, spaces and escapes', async () => {
  const site = await built(book({ 'a.MD': '[b](b%20c.markdown#x) [again](<b c.markdown>)', 'b c.markdown': '# X' }));
  expect(site.faults).toEqual([]);
  expect(site.links('a.html')).toEqual(['b c.html#x', 'b c.html']);
});

test('a page may start with a rule, and broken front matter is reported', async () => {
  expect((await built(book({ 'a.md': '---\nNot front matter\n---\n' }))).text('a.html')).toContain('Not front matter');
  expect(await faults(book({ 'a.md': '---\ntitle: T\nx: [\n---\n' }))).toEqual(['warning front-matter a.md:4']);
});
