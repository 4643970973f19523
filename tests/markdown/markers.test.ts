import { expect, test } from 'vitest';
import { hashOfText } from '../../src/catalog/ledger/lock.ts';
import { page } from '../support/render.ts';

test('a rule runs to the next marker or heading', () => {
  const { texts } = page('r[a]\nOne.\n\nTwo.\nr[b]\n> Three.\n\n## Heading\n\nFree.\n');
  expect(texts).toEqual({ a: 'One.\nTwo.', b: 'Three.' });
});

test('before a heading it labels the whole section', () => {
  const { html, texts } = page('r[s]\n## A\n\nLead.\n\nr[s.x]\nX.\n\n### Sub\n\n## B\n');
  expect(html).toMatch(
    /^<section id="r-s" class="rule"><h2 id="a">.*<div id="r-s.x".*<h3 id="sub">.*<\/h3><\/section><h2 id="b">/,
  );
  expect(texts.s).toBe('A\nLead.');
});

test('markers leave a list whole, tight and numbered as one', () => {
  expect(page('r[a]\n1. One\nr[b]\n1. Two\nr[c]\n    * Inner\nr[d]\n1. Three\n').html).toBe(
    '<ol><li id="r-a" class="rule">One</li><li id="r-b" class="rule">Two<div id="r-c" class="rule"><ul><li>Inner</li></ul></div></li><li id="r-d" class="rule">Three</li></ol>',
  );
});

test("the author's blank lines still make a list loose", () => {
  expect(page('r[a]\n* One\n\nr[b]\n* Two\n').html).toContain('<li id="r-b" class="rule"><p>Two</p></li>');
});

test('what follows the item of a rule belongs to that rule', () => {
  const { html, texts } = page('r[a]\n* One\nr[b]\n* Two\n* Three\n\nAfter.\n\nr[c]\nC.\n');
  expect(texts.b).toBe('Two\nThree\nAfter.');
  expect(html).toContain('<li data-part-of="r-b">Three</li></ul><p data-part-of="r-b">After.</p>');
});

test.each([
  ['a fence', '```\nr[x]\n```\n'],
  ['a fence in a list', '- a\n\n  ```\n  r[x]\n  ```\n'],
  ['indented code', 'Text.\n\n    r[x]\n'],
  ['a comment', '<!--\nr[x]\n-->\n'],
  ['a comment in a paragraph', 'Text <!--\nr[x]\n--> more.\n'],
  ['a code span', 'Text `a\nr[x]\nb` more.\n'],
  ['a pre element', '<pre>\nr[x]\n</pre>\n'],
  ['a longer line', 'r[x] = 1\n'],
])('in %s it is no marker', (_, text) => {
  expect(page(text)).toMatchObject({ rules: [], findings: [] });
});

test('code that holds a marker keeps its text', () => {
  expect(page('r[real]\n```\na\nr[x]\nb\n```\n').code[0].code).toBe('a\nr[x]\nb');
});

test('an indented marker in a list item counts', () => {
  expect(page('1. Step\n\n    r[inner]\n    Text.\n').texts).toEqual({ inner: 'Text.' });
});

test('a rule inside raw HTML keeps that HTML balanced', () => {
  expect(page('<details>\n\nr[a]\nIn.\n\n</details>\n\nr[b]\nOut.\n').html).toBe(
    '<details><div id="r-a" class="rule"><p>In.</p></div></details><div id="r-b" class="rule"><p>Out.</p></div>',
  );
});

test.each(['', 'a b', 'a..b', '.a', 'a.', 'a/b', '<b>', 'x'.repeat(201)])('the id %j is an error', (id) => {
  expect(page(`Text.\n\nr[${id}]\nMore.\n`).findings).toMatchObject([{ code: 'malformed-rule-id', offset: 7 }]);
});

test('layout, emphasis, smart punctuation and link definitions do not change a hash', () => {
  const hash = (text, options) => hashOfText(page(text, options).texts.a);
  const plain = hash('r[a]\nIt\'s *very* much a [link] -- "so".\n\n[link]: x.md\n');
  expect(
    hash('[link]: y.md\n\nr[a]\nIt\'s __very__\nmuch a [link](z.md) --\n"so".\n', { smartPunctuation: true }),
  ).toBe(plain);
  expect(hash('r[a]\nIt\'s very much a link -- "no".\n')).not.toBe(plain);
});
