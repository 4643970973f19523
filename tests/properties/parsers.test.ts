/** Each parser written here gives a result or a diagnostic for any input. The seed is fixed, so a failure repeats. */
import path from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatLock, parseLock } from '../../src/catalog/ledger/lock-file.ts';
import { readDate } from '../../src/catalog/rfcs/dates.ts';
import { parseGrammar } from '../../src/markdown/grammar/parse.ts';
import { railroad } from '../../src/publish/html/railroad.ts';
import { STRINGS } from '../../src/shared/strings.ts';
import { expandIncludes } from '../../src/sources/includes.ts';
import { parseSummary } from '../../src/sources/summary.ts';
import { TextFile } from '../../src/system/diagnostics/text-file.ts';
import { Boundary } from '../../src/system/disk/boundary.ts';
import { folder } from '../support/folders.ts';
import { page } from '../support/render.ts';

const soup = (...pieces) =>
  fc
    .array(
      fc.oneof(
        { weight: 12, arbitrary: fc.constantFrom('\n', '\n', '\n\n', ' ', ...pieces) },
        fc.string({ unit: 'binary', maxLength: 2 }),
      ),
      { maxLength: 40, size: 'max' },
    )
    .map((parts) => parts.join('').replaceAll('\r', ''));
const holds = (arbitrary, check) =>
  fc.assert(fc.property(arbitrary, check), {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 500),
  });

const MARKDOWN = [
  '- ',
  '1. ',
  '> ',
  '    ',
  '# ',
  '```',
  '`',
  '*',
  '[',
  ']',
  '(',
  ')',
  '[a.b]',
  '[^n]',
  '[^n]: ',
  '<!--',
  '-->',
  '<div>',
  '</div>',
  '<T>',
  '<table>',
  '| a |\n|-|\n',
  ': ',
  '\\',
  'word',
  '{#x}',
  '[!NOTE]',
  '$',
  '- [x] ',
];

test('markers: each rule has exactly one element and one anchor', async () => {
  await holds(
    fc.tuple(soup('\nr[ID]\n', '\nr[ID]\n', 'r[ID]', 'r[', ...MARKDOWN), fc.boolean()),
    ([template, flag]) => {
      let count = 0;
      const text = template.replaceAll('ID', () => `n${count++}`);
      const { rules, anchors, html, findings } = page(text, { math: flag, smartPunctuation: flag, trusted: flag });
      for (const { id, offset } of rules) {
        expect(text.startsWith(`r[${id}]`, offset)).toBe(true);
        expect([html.split(`id="r-${id}"`).length - 1, anchors.includes(`r-${id}`)]).toEqual([1, true]);
      }
      expect(html).not.toContain('<rp-');
      for (const { offset } of findings) expect(offset).toBeLessThanOrEqual(text.length);
    },
  );
});

test('grammar: a production can be drawn, and a fault lies in the text', async () => {
  await holds(
    soup(
      '\nA -> ',
      '\nA -> ',
      '@root ',
      'B',
      '`x`',
      '`x`',
      '`',
      '|',
      '(',
      ')',
      '[',
      ']',
      '-',
      '~',
      '!',
      '^',
      '*',
      '?',
      '{1..2}',
      '{',
      '<p>',
      '_s [a]_',
      '_',
      '[^n]',
      '// c',
      'U+0041',
    ),
    (text) => {
      const findings = [];
      for (const production of parseGrammar(text, (finding) => findings.push(finding))) {
        expect(railroad(production, { strings: STRINGS, hrefOf: () => undefined }).markup).not.toMatch(
          /NaN|Infinity|undefined/,
        );
      }
      for (const { offset } of findings) expect(offset).toBeLessThanOrEqual(text.length);
    },
  );
});

test('SUMMARY.md: every chapter that is announced is in the contents', async () => {
  await holds(soup('[A](a.md)', '[B]()', '[C](c d.md)', '[D][d]', '[d]: d.md', '---', '  ', ...MARKDOWN), (text) => {
    let announced = 0;
    const count = (items) =>
      items.reduce((sum, { address, children = [] }) => sum + Number(address !== undefined) + count(children), 0);
    const { nav } = parseSummary(
      new TextFile('SUMMARY.md', text),
      () => undefined,
      () => ({ address: `${announced++}.html` }),
    );
    expect(count(nav)).toBe(announced);
  });
});

test('includes: every offset of the result leads to a line of a file', async () => {
  const root = folder({
    a: '1\n// ANCHOR: x\n{{#include b}}\n// ANCHOR_END: x\n',
    b: 'text',
    loop: '{{#include loop}}',
    'dir/c': '',
  });
  await holds(
    soup(
      '{{#include ',
      '{{#rustdoc_include ',
      '{{#playground ',
      '{{#title ',
      '}}',
      '}}',
      'a}}',
      'a:x}}',
      'a',
      'loop',
      'dir',
      '../',
      ':',
      '2',
      '\\',
      '%',
    ),
    (text) => {
      const { map } = expandIncludes(
        new TextFile(path.join(root, 'page'), text),
        0,
        Boundary.around(root),
        ({ line }) => expect(line).toBeGreaterThan(0),
      );
      for (let offset = 0; offset < map.assemble().length; offset += 7)
        expect(map.place({ offset }).line).toBeGreaterThan(0);
    },
  );
});

test('RFC headers: a date is a real one or a fault', async () => {
  await holds(
    soup(
      '- Start Date: ',
      '\n- RFC PR: ',
      '- **Key**: ',
      '# Title',
      '## Summary',
      '2020',
      '-',
      '/',
      '02',
      '31',
      'May ',
      'RFC 12',
      '\nr[a]\n',
      ...MARKDOWN,
    ),
    (text) => {
      const { header, html } = page(text, { rfc: 'name' });
      expect(html).not.toContain('<rp-');
      for (const { date, fault } of header.map((field) => readDate(field.text)))
        expect(fault ?? new Date(date).toISOString().slice(0, date.length)).toBe(fault ?? date);
    },
  );
});

test('the lock: it is refused with one diagnostic, or survives being written again', async () => {
  const lines = [
    '{"release":"1","date":"2020-01-02"}',
    '{"id":"a","page":"a.html","text":"A"}',
    '{"id":"b","page":"a.html","renamedTo":"a"}',
    '{"id":"c","page":"a.html","renamedTo":"c"}',
    '{"id":"d","page":"d.html","retired":{}}',
    'null',
    '[]',
  ];
  await holds(
    fc.tuple(fc.shuffledSubarray(lines), fc.nat(200), fc.string({ maxLength: 2 }), fc.nat(2)),
    ([chosen, at, inserted, removed]) => {
      const whole = ['{"version":1}', ...chosen].join('\n');
      const faults = [];
      const read = (text) => parseLock(new TextFile('rules.lock', text), (fault) => faults.push(fault))?.lock;
      const lock = read(whole.slice(0, at) + inserted + whole.slice(at + removed));
      expect(faults).toHaveLength(lock ? 0 : 1);
      if (lock) expect(read(formatLock(lock))).toEqual(lock);
    },
  );
});
