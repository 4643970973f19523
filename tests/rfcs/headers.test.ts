import { expect, test } from 'vitest';
import { namesIn } from '../../src/catalog/rfcs/authors.ts';
import { readDate } from '../../src/catalog/rfcs/dates.ts';
import { facetsOf } from '../../src/catalog/rfcs/facets.ts';
import { readStatus } from '../../src/markdown/rfc/status.ts';
import { withoutNumber } from '../../src/markdown/rfc/title.ts';
import { folder } from '../support/folders.ts';
import { page } from '../support/render.ts';
import { built } from '../support/site.ts';

const rfc = (text) => page(`# Summary of lids\n\n${text}\n\n## Design\n\nText.`, { rfc: 'name' });
const fields = (text) => rfc(text).header.map(({ key, text }) => `${key}=${text}`);

test.each([
  'Status: Final\nDate: 2024-03-01',
  'Status: Final\n\nDate: 2024-03-01',
  '**Status:** Final\\\n**Date**: 2024-03-01',
  '**Status:** Final<br>**Date:** 2024-03-01',
  '**Status:** Final | **Date:** 2024-03-01',
  '- **Status: [Final](https://example.org)**\n- Date: 2024-03-01',
  '- Status: ~~Draft~~ <del>Review</del> Final\n- Date: 2024-03-01',
  '| Status | Final |\n|-|-|\n| Date | 2024-03-01 |',
  '| Field | Value |\n|-|-|\n| **Status** | Final |\n| **Date:** | 2024-03-01 |',
  '| Status | Date |\n|-|-|\n| Final | 2024-03-01 |',
  '* Status: **Final**\n*\u00a0Date: 2024-03-01',
  '> Status: Final\n> Date: 2024-03-01',
  '> - Status: Final\n> - Date: 2024-03-01',
  '```\n  Status: Final\n  Date: 2024-03-01\n```',
  '    Status: Final\n    Date: 2024-03-01',
  '<pre>\n  Status: Final\n  Date: 2024-03-01\n</pre>',
])('the header %j leaves the body', (text) => {
  expect(fields(text)).toEqual(['Status=Final', 'Date=2024-03-01']);
  expect(rfc(text).html).not.toMatch(/Final|2024/);
});

test.each([
  'Note: lids are round.',
  'There is one issue: lids are round.',
  '| Feature | Status |\n|-|-|\n| Lid | Done |\n| Spout | Open |',
  '```rust\nstatus: u8,\ndate: u8,\n```',
  '## Status\n\nNobody has yet tried this on a real kettle.',
])('%j is no header', (text) => {
  expect(fields(text)).toEqual([]);
});

test('prose after the last field stays in the body, and so does a section', () => {
  expect(rfc('Status: Final\nLids are round.').html).toContain('<p>Lids are round.</p>');
  expect(fields('## Status\n\nFinal')).toEqual(['Status=Final']);
  expect(rfc('## Status\n\nFinal').html).toContain('<p>Final</p>');
});

test.each([
  ['Implemented (Swift 5.5)', 'implemented', 'Swift 5.5'],
  ['Implemented in v2.1', 'implemented', 'v2.1'],
  ['Accepted with changes', 'accepted', 'with changes'],
  ['🚧 Under_Review', 'in review', null],
  ['Superceded by ADR-7', 'superseded', 'by ADR-7'],
  ['Proposed → Accepted', 'accepted', null],
  ['Returned for revision', 'returned for revision', null],
  ['Stage 2', 'stage 2', null],
])('the status %s', (text, status, detail) => {
  expect(readStatus(text)).toMatchObject({ status, detail });
});

test.each([
  ['01-MAR-24', '2024-03-01'],
  ['Fri Mar 1 10:15:00 2024 +0100', '2024-03-01'],
  ['Fri Mar  1 10:15:00 CET 2024', '2024-03-01'],
  ['Fri, 01 Mar 2024 23:15:00 -0800', '2024-03-01'],
  ['the 1st of March, 2024', '2024-03-01'],
  ["Mar. 1, '24", '2024-03-01'],
  ['2024-Mar-01', '2024-03-01'],
  ['1. März 2024', '2024-03-01'],
  ['20240301T101500Z', '2024-03-01'],
  ['1 March 2024, revised 2025-01-02', '2024-03-01'],
  ['March 2024 (updated 2025-01-02)', '2024-03'],
  ['2024-03', '2024-03'],
  ['03/2024', '2024-03'],
  ['31 February 2024', undefined],
  ['2024-03-45', undefined],
  ['1.3.2024', undefined],
])('the date %s', (text, date) => {
  expect(readDate(text).date).toBe(date);
});

test.each([
  ['First Author (@first, Lids) <first@example.org>, and Second Author', ['First Author', 'Second Author']],
  ['@first & Second Author, Jr., et al.', ['@first', 'Second Author, Jr.']],
  ['[First Author](https://example.org); second@example.org', ['First Author']],
])('the authors %s', (text, names) => {
  expect(namesIn(text)).toEqual(names);
});

test.each([
  ['Swift 5.5', { Version: ['Swift 5.5'] }],
  ['Swift 5.3 has half of it', { Version: ['Swift 5.3'] }],
  ['Swift Next', { Version: ['Swift Next'] }],
  ['with changes', { 'Status detail': ['with changes'] }],
  ['August 3...August 13, 2026', {}],
  ['by ADR-7', {}],
])('the detail %s as a facet', (detail, facets) => {
  expect(facetsOf([], detail)).toEqual(facets);
});

test('fields that group proposals are facets', () => {
  const statements = [
    { key: 'type', text: 'Standards Track' },
    { key: 'Relevant Team(s)', text: 'Lids, Spouts (lead)' },
    { key: 'tags', text: 'a, b, c', items: ['a, b', 'c'] },
    { key: 'Category', text: 'n/a' },
    { key: 'Mood', text: 'calm' },
  ];
  expect(facetsOf(statements, null)).toEqual({
    Type: ['Standards Track'],
    Team: ['Lids', 'Spouts'],
    Tags: ['a, b', 'c'],
  });
});

test('without a summary, the abstract is from the introduction', () => {
  expect(rfc('Pitched before in:\n\n## Introduction\n\nLids fit.').abstract).toBe('Lids fit.');
});

test('a title loses its own number, and no other', () => {
  const titles = ['7. Lids', 'KE-0007: Lids', '[ADR 7] Lids', '007 Lids', '7 lids', '8. Lids'];
  expect(titles.map((title) => withoutNumber(title, 7))).toEqual(['Lids', 'Lids', 'Lids', 'Lids', '7 lids', '8. Lids']);
});

const site = await built(
  folder({
    '0001-a.md': '# 1. Tin[Small][Round]Lid\n\n## Status\n\nAccepted\n\nSuperseded by [2. Use 3 lids](0002-b.md)',
    '0002-b.md':
      '```\nTitle: B\nAuthor: First Author <first@example.org>\n        Second Author <second@example.org>\nCreated: March 2024\n```',
    '0003-c.md':
      '---\nstatus: implementable\nstage: beta\nprs:\n  accepted: 12\n  released: 14\nauthors:\n  - name: First Author\n    email: first@example.org\n  - "@second"\nstart-date: 2024-03-01T00:00:00.000Z\n---\n\n## Spout<a name="spout"/>\n\nOne.\n\nTwo.',
    '0004-nll.md':
      'Author(s): First Author\n\nLast updated: 2 May 2024\n\n- Requires: ~~RFC 1~~ RFC 2 (its lid)\n\n## Contents\n\n- [A](#a)\n\n## A\n\nLids fit.\n\n## B\n\n## C\n\n## D\n\nSo NLL works.',
    '0005.md': '---\nstatus: Moved\n---\n\nNow at https://example.org/lids/lid-5.md',
  }),
);

test('what the headers say reaches rfcs.json', () => {
  expect(site.faults).toEqual([]);
  expect(site.json('rfcs.json').rfcs).toMatchObject([
    { title: 'Tin[Small][Round]Lid', status: 'superseded', supersededBy: [2] },
    { title: 'B', authors: ['First Author', 'Second Author'], date: '2024-03' },
    { status: 'implementable', authors: ['First Author', '@second'], date: '2024-03-01' },
    { title: 'NLL', authors: ['First Author'], date: '2024-05-02', requires: [2], abstract: 'Lids fit.' },
    { title: 'Now at lid-5', status: 'moved' },
  ]);
});

test('a page says its title and its status section once, and nested front matter as a list', () => {
  expect(site.text('0001-a.html')).not.toContain('1. Tin');
  expect(site.text('0001-a.html').match(/Accepted/g)).toHaveLength(1);
  expect(site.read('0003-c.html')).toContain('<li>accepted: 12</li><li>released: 14</li>');
});

test('a month is a whole date in the feed, a remark stays on the page, and a self-closed anchor is one', () => {
  expect(site.read('feed.xml')).not.toContain('2024-03T');
  expect(site.text('0004-nll.html')).toContain('(its lid)');
  expect(site.read('0003-c.html').match(/<a [^>]*(?:name|id)="spout"/g)).toHaveLength(1);
});
