import { expect, test } from 'vitest';
import { parseSummary } from '../../src/sources/summary.ts';
import { TextFile } from '../../src/system/diagnostics/text-file.ts';
import { book } from '../support/folders.ts';
import { faults } from '../support/site.ts';

function outline(text) {
  const lines = [];
  const list = (items, indent) => {
    for (const { kind, title, number, address, children = [] } of items) {
      lines.push(indent + [kind === 'chapter' ? number : kind, title, address].filter(Boolean).join(' '));
      list(children, `${indent}  `);
    }
  };
  list(
    parseSummary(
      new TextFile('SUMMARY.md', text),
      ({ code, line }) => lines.push(`${code}:${line}`),
      ({ url }) => ({ address: url }),
    ).nav,
    '',
  );
  return lines;
}

test('every kind of entry, numbered across parts', () => {
  const text =
    '# Summary\n\n[Pre](p.md)\n[Two](q.md)\n\n# One\n\n- [A `x`](a.md)\n  - [Draft]()\n  - [B](b c.md)\n<!-- note -->\n- [C][c]\n\n# Two\n\n* [D](d.md)\n\n---\n\n[End](e.md)\n\n[c]: c.md\n';
  expect(outline(text)).toEqual([
    'Pre p.md',
    'Two q.md',
    'part One',
    '1. A x a.md',
    '  1.1. Draft',
    '  1.2. B b c.md',
    '2. C c.md',
    'part Two',
    '3. D d.md',
    'separator',
    'End e.md',
  ]);
});

test('a separator straight below a link is no heading', () => {
  expect(outline('[Pre](p.md)\n---\n- [A](a.md)\n')).toEqual(['Pre p.md', 'separator', '1. A a.md']);
});

test('an entry that is no link is an error', () => {
  expect(outline('- [A](a.md)\n- just words\n')).toEqual(['summary-syntax:2', '1. A a.md']);
});

test('all missing chapters are reported at once, and a clash of addresses too', async () => {
  const source = book({
    'SUMMARY.md': '- [A](a.md)\n- [B](b.md)\n- [I](index.md)\n- [R](README.md)\n',
    'index.md': 'x',
    'README.md': 'y',
  });
  expect((await faults(source)).filter((fault) => fault.startsWith('error'))).toEqual([
    'error missing-chapter SUMMARY.md:1',
    'error missing-chapter SUMMARY.md:2',
    'error duplicate-page SUMMARY.md:4',
  ]);
});
