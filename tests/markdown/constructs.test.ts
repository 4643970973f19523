import { expect, test } from 'vitest';
import { codeLines } from '../../src/languages/code-lines.ts';
import { parseFenceInfo } from '../../src/markdown/constructs/fence.ts';
import { page } from '../support/render.ts';

test.each(['NOTE', 'TIP', 'IMPORTANT', 'WARNING', 'CAUTION', 'EXAMPLE'])('[!%s] is an admonition', (kind) => {
  expect(page(`> [!${kind}]\n> Text.`).html).toMatch(
    new RegExp(`^<div class="note note-${kind.toLowerCase()}" role="note">.*<p>Text.</p></div>$`),
  );
});

test('edition notes name their edition, and a mistyped kind is reported', () => {
  expect(page('> [!EDITION-2024]\n> Text.')).toMatchObject({
    editions: ['2024'],
    html: expect.stringContaining('2024 edition'),
  });
  expect(page('> [!WARNIG]\n> Text.').findings).toMatchObject([
    { code: 'unknown-admonition', hint: 'did you mean `WARNING`?' },
  ]);
});

test('heading ids are those of mdBook, and never collide', () => {
  const { headings, anchors } = page(
    '# `Vec<T>` & co\n## Same\n## Same\n## Same 1\n## ::\n## X {#own .wide}\n## R a\n## Über\n\nr[a]\nText.',
  );
  expect(headings.map(({ id }) => id)).toEqual([
    'vect--co',
    'same',
    'same-1',
    'same-1-1',
    'section',
    'own',
    'r-a-1',
    'über',
  ]);
  expect(anchors).toContain('Über');
});

test('footnotes are numbered by first use, and uncited ones are shown', () => {
  const { html } = page('A[^b] B[^a] C[^b]\n\n[^a]: Note a.\n[^b]: Note b.\n[^c]: Note c.\n');
  expect([...html.matchAll(/ id="([^"]+)"/g)].map(([, id]) => id)).toEqual([
    'fr-b-1',
    'fr-a-1',
    'fr-b-2',
    'footnote-b',
    'footnote-a',
    'footnote-c',
  ]);
});

test('a definition list has anchors', () => {
  expect(page('Term\n: Meaning.\n').html).toBe('<dl><dt id="term">Term</dt><dd>Meaning.</dd></dl>');
});

test.each([
  ['rust,compile_fail,E0502', 'rust', ['compile_fail', 'E0502']],
  ['{.rust .ignore}', 'rust', ['ignore']],
  ['Rust', 'rust', []],
  ['rs ignore', 'rust', ['ignore']],
  ['should_panic', 'rust', ['should_panic']],
  ['ignore,toml', 'toml', ['ignore']],
  ['python,hidelines=!!!', 'python', ['hidelines=!!!']],
  ['', '', []],
])('the fence %j', (info, language, attributes) => {
  expect(parseFenceInfo(info)).toEqual({ language, attributes });
});

test('lines are hidden as rustdoc hides them, or by a prefix', () => {
  const shown = (block) => codeLines(block).map(({ text, hidden }) => (hidden ? `(${text})` : text));
  expect(shown({ language: 'rust', code: '# use a;\n#\n  # b\n#[derive(A)]\n## c\n#!' })).toEqual([
    '(use a;)',
    '()',
    '(  b)',
    '#[derive(A)]',
    '# c',
    '#!',
  ]);
  expect(shown({ language: 'python', hiddenPrefix: '~', code: '~a\n# b' })).toEqual(['(a)', '# b']);
});

test('math is opt-in, and money is never math', () => {
  expect(page('$x^2$').html).toBe('<p>$x^2$</p>');
  expect(page('$x^2$, \\\\(y\\\\), $$z$$ but $a, `b` $c', { math: true }).html).toBe(
    '<p>«math», «math», «math» but $a, <code>b</code> $c</p>',
  );
  expect(page('$\\nosuch$', { math: true }).codes).toEqual(['math-syntax']);
});

test.each([
  'Vec<T>',
  'Vec<U>',
  'Box<dyn Trait>',
  'Option<Item>',
  'HashMap<A, B>',
  'run <path> or <input>',
  '<crate-name>',
  '<rp-slot data-index="0"></rp-slot>',
])('%s stays visible', (text) => {
  expect(page(`See ${text} here.`).passages[0].text).toBe(`See ${text} here.`);
});

test('real HTML is kept', () => {
  const html = '<p>H<sub>2</sub>O<br><kbd>k</kbd> <span id="x" style="color:red">y</span></p>';
  expect(page(html.slice(3, -4))).toMatchObject({ html, findings: [] });
});
