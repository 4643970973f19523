import path from 'node:path';
import { expect, test } from 'vitest';
import { readDocument } from '../../src/sources/document.ts';
import { Boundary } from '../../src/system/disk/boundary.ts';
import { folder } from '../support/folders.ts';

const PARTS = {
  'n.txt': '1\n2\n3\n4\n',
  'a.rs': 'x\n// ANCHOR: mid\ny\n// ANCHOR: in\nz\n// ANCHOR_END: in\n// ANCHOR_END: mid\nw\n',
  'sub/outer.md': '({{#include inner.md}})',
  'sub/inner.md': 'one\ntwo',
};

function read(text, files = PARTS) {
  const root = folder({ ...files, 'page.md': text });
  const faults = [];
  const document = readDocument(
    { role: 'chapter', address: 'page.html', file: path.join(root, 'page.md') },
    Boundary.around(root),
    ({ code, file, line }) => faults.push(`${code} ${path.basename(file)}:${line}`),
  );
  return { ...document, faults };
}

test.each([
  ['{{#include n.txt}}', '1\n2\n3\n4'],
  ['{{ #include n.txt:2 }}', '2'],
  ['{{#include n.txt:3:}}', '3\n4'],
  ['{{#include n.txt::2}}', '1\n2'],
  ['{{#include n.txt:2:3}}', '2\n3'],
  ['{{#include a.rs:mid}}', 'y\nz'],
  ['{{#rustdoc_include a.rs:in}}', '# x\n# y\nz\n# w'],
  ['{{#rustdoc_include n.txt:2}}', '# 1\n2\n# 3\n# 4'],
  ['{{#playground n.txt:1 editable}}', '````rust,editable\n1\n````\n'],
  ['{{#include sub/outer.md}}', '(one\ntwo)'],
  ['\\{{#include n.txt}} {{#unknown x}}', '{{#include n.txt}} {{#unknown x}}'],
])('%s', (text, expected) => {
  expect(read(text)).toMatchObject({ text: expected, faults: [] });
});

test('{{#title}} names the page', () => {
  expect(read('{{#title A name}}\nText')).toMatchObject({ declaredTitle: 'A name', text: '\nText' });
});

test('an offset leads back through nested includes and front matter', () => {
  const { text, map } = read('---\ntitle: T\n---\n{{#include sub/outer.md}}\nlast');
  const at = (word) => map.place({ offset: text.indexOf(word) });
  expect([at('two'), at('last')].map(({ file, line }) => `${path.basename(file)}:${line}`)).toEqual([
    'inner.md:2',
    'page.md:5',
  ]);
});

test('an anchor or a range that is not there is reported', () => {
  expect(read('{{#include a.rs:midd}}\n{{#include n.txt:9}}').faults).toEqual([
    'empty-include page.md:1',
    'empty-include page.md:2',
  ]);
});

test.each([
  ['- a\n  ```\n  {{#include n.txt:1:2}}\n  ```', '- a\n  ```\n  1\n  2\n  ```'],
  ['10. {{#include n.txt:1:2}}', '10. 1\n    2'],
  ['> - See {{#include n.txt:1:2}}', '> - See 1\n>   2'],
  ['- {{#include sub/outer.md}}', '- (one\n  two)'],
  ['```\n> {{#include n.txt:1:2}}\n```\n> {{#include n.txt:1:2}}', '```\n> 1\n2\n```\n> 1\n> 2'],
  ['- ```\n    x = {{#include n.txt:1:2}}', '- ```\n    x = 1\n  2'],
  ['- ```\n  {{#rustdoc_include n.txt:2:3}}', '- ```\n  # 1\n  2\n  3\n  # 4'],
  ['- {{#playground n.txt:1:2}}', '- ````rust\n  1\n  2\n  ````\n  '],
])('an include stays in its list item or quote: %j', (written, expanded) => {
  expect(read(written).text).toBe(expanded);
});

test('an indented include keeps its lines and columns', () => {
  const { text, map } = read('- a\n  {{#include n.txt}}\n\nend');
  expect(map.place({ offset: text.indexOf('3') })).toMatchObject({ line: 3, column: 1 });
  expect(map.place({ offset: text.indexOf('end') })).toMatchObject({ line: 4, column: 1 });
});

test('an include takes the first region of an anchor, and one that hides lines shows all', () => {
  const files = { 'p.rs': 'ANCHOR: p\na\nANCHOR_END: p\nb\nANCHOR: p\nc\nANCHOR_END: p\n' };
  expect(read('{{#include p.rs:p}}', files).text).toBe('a');
  expect(read('{{#rustdoc_include p.rs:p}}', files).text).toBe('a\n# b\nc');
});
