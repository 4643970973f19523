import { expect, test } from 'vitest';
import { book, folder } from '../support/folders.ts';
import { built, faults } from '../support/site.ts';

const redirects = (...from) => ({
  'book.toml': `[output.html.redirect]\n${from.map((each) => `"${each}" = "/a.html"\n`).join('')}`,
});
const RULE = { 'a.md': 'r[a]\nA' };
const lockWith = (page) => ({
  'rules.lock': `{"version":1}\n{"id":"a","page":"a.html","formerPages":["${page}"],"text":"A"}`,
});

test.each([
  ['a file named r', () => book({ ...RULE, r: '' }), 'r:1'],
  ['a redirect that is also a folder', () => book(RULE, redirects('/old', '/old/x.html')), 'book.toml:2'],
  ['a redirect below a page', () => book(RULE, redirects('/search.html/x.html')), 'book.toml:2'],
  ["a file named as an RFC's short link", () => folder({ '0007-a.md': 'A', 7: '' }), '7:1'],
  ['a former page below a generated file', () => book(RULE, lockWith('rules.json/x.html')), 'rules.lock:2'],
  ['a name that is too long', () => book(RULE, redirects(`/${'x'.repeat(300)}`)), 'book.toml:2'],
  ["a file among the theme's", () => book({ ...RULE, 'rulepress-assets/search/exact.js': '' }), 'exact.js:1'],
  ['one that `base` would lead to', () => book({ ...RULE, 'x/rulepress-assets/boot.js': '' }), 'boot.js:1'],
  [
    'one named as the script beside folders',
    () => book({ ...RULE, 'r/rulepress-slash-0.js': '' }),
    'rulepress-slash-0.js:1',
  ],
])('%s is an error at its source, in check as in build', async (_, make, place) => {
  const source = make();
  const expected = [`error output-conflict ${place}`];
  expect([await faults(source), (await built(source)).faults]).toEqual([expected, expected]);
});

test('a file named r is right where there are no rules', async () => {
  expect((await built(book({ 'a.md': 'A', r: 'own' }))).read('r')).toBe('own');
});

test('two redirects from one address, or one from a hidden file, are reported', async () => {
  expect(await faults(book(RULE, redirects('/old/', '/old/index.html', '/.htaccess')))).toEqual([
    'warning bad-redirect book.toml:3',
    'error bad-redirect book.toml:4',
  ]);
});

test('names that Windows reserves, or that differ only in case, get one notice each', async () => {
  const source = book({
    'a.md': 'r[aux.port]\nA\n\nr[Mode]\nB\n\nr[mode]\nC\n\nr[auxiliary]\nD',
    'COM1.txt': '',
    'what?.txt': '',
    'Img/1.txt': '',
    'img/2.txt': '',
    'img/3.txt': '',
  });
  expect(await faults(source, { strict: true })).toEqual(
    ['COM1.txt:1', 'a.md:1', 'a.md:7', '2.txt:1', 'what?.txt:1'].map((place) => `notice unportable-name ${place}`),
  );
});
