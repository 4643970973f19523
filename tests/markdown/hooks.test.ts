import fs from 'node:fs';
import { expect, test } from 'vitest';
import { HOOKS } from '../../src/markdown/html/hooks.ts';
import { page } from '../support/render.ts';

const client = fs
  .readdirSync('src/site/client', { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => fs.readFileSync(`src/site/client/${name}`, 'utf8'))
  .join('\n');
const found = (pattern, text = client) => [...new Set([...text.matchAll(pattern)].map(([, name]) => name))];

/** Scripts look for these only on or inside an element that they found by a hook, or on the root. */
const WITHIN_HOOKS = [
  '.code',
  '.date',
  '.diagram',
  '.example-editor',
  '.note',
  '.note-title',
  '.run-output',
  '.status',
  'data-example',
  'data-id',
  'data-options',
  'data-sort',
];
/** On an author's element, these change no more than a page break of the PDF, or the author's own link in it. */
const IN_PDF = ['.chapter', '.grammar', '.self', '.table-box'];
const ON_ROOT_OR_SCRIPT = ['data-theme', 'data-version'];

test('every name that a script looks for is listed', () => {
  const call = /\b(?:all|closest|matches|querySelector(?:All)?)(?:<\w+>)?\(\s*(?:event,\s*)?/.source;
  const constants = found(new RegExp(`${call}([A-Z_]+)\\b`, 'g'));
  const selectors = [
    ...found(new RegExp(`${call}['\`]([^'\`]+)`, 'g')),
    ...constants.flatMap((name) => found(new RegExp(`const ${name} =\\s*'([^']+)`, 'g'))),
  ]
    .join(', ')
    .replace(/"[^"]*"/g, '');
  const used = [
    ...found(/([a-z]*\.[a-z][\w-]*)/g, selectors),
    ...found(/\[(data-[\w-]+)/g, selectors),
    ...found(/#([\w\\:-]+)/g, selectors),
    ...found(/getElementById\('([^']+)/g),
    ...found(/dataset\.(\w+)/g).map((name) => `data-${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`),
  ];
  expect(used).toEqual(expect.arrayContaining(['.used-by', 'nav.outline', 'data-forward', 'data-part-of']));
  const listed = [...HOOKS.classes, ...HOOKS.attributes, ...WITHIN_HOOKS, ...IN_PDF, ...ON_ROOT_OR_SCRIPT];
  const isListed = (name) => listed.includes(name) || listed.includes(name.split('.')[1]) || HOOKS.ids.test(name);
  expect(used.filter((name) => !isListed(name))).toEqual([]);
  expect(HOOKS.document).toEqual(expect.arrayContaining(found(/\bdocument\.(\w+)/g)));
  expect(found(/\bid: ['`]([^'`]+)/g).filter((id) => !HOOKS.ids.test(id))).toEqual([]);
});

test.each([
  ...HOOKS.attributes.map((name) => [`<p ${name}="x">a</p>`, '<p>a</p>']),
  ...HOOKS.classes.map((hook) => {
    const [name, tag = 'div'] = hook.split('.').reverse();
    return [`<div><${tag} class="own ${name}">a</${tag}></div>`, `<div><${tag} class="own">a</${tag}></div>`];
  }),
  ['<p dataforward>a</p>', '<p>a</p>'],
  ['<p data-seal="x" class="rule">a</p>', '<p data-seal="x">a</p>'],
  ['<p id="rp:main">a</p>', '<p>a</p>'],
  ['<p id="rulepressData">a</p>', '<p>a</p>'],
  ['<div><button popovertarget="rp:display">a</button></div>', '<div><button>a</button></div>'],
  ['<div><label for="rp:display">a</label></div>', '<div><label>a</label></div>'],
  ['<div><img name="currentScript" alt="a"></div>', '<div><img alt="a"></div>'],
  ['<div><input type="radio" name="theme"></div>', '<div><input type="radio"></div>'],
  ['<p title="<!--"><rp-slot>a</rp-slot></p>', '<p title="&lt;!--"><span>a</span></p>'],
  ['## T {#rp:main}', '<h2 id="t"><a class="self" href="#t">T</a></h2>'],
  ['## T {#u .rule .own}', '<h2 id="u" class="own"><a class="self" href="#u">T</a></h2>'],
  ['## T {data-forward=x}', '<h2 id="t"><a class="self" href="#t">T</a></h2>'],
])('%s loses its hook', (text, html) => {
  expect(page(text)).toMatchObject({ html, codes: ['dropped-hook'] });
});

test('a heading cannot carry a handler', () => {
  const { html, codes } = page('## T {onclick=payload()}');
  expect([html.includes('payload'), codes]).toEqual([false, ['dropped-script']]);
});

test("an author's own names stay, and with trust so do the theme's", () => {
  const own = '<div class="note code outline" data-id="1" id="mermaid"><a name="rulepress">a</a></div>';
  expect(page(own)).toMatchObject({ html: own, codes: [] });
  const hooked = '<p class="rule" data-from="x">a</p>';
  expect(page(hooked, { trusted: true })).toMatchObject({ html: hooked, codes: [] });
});

test('what Markdown makes between raw tags keeps its hooks', () => {
  const text =
    '<div>\n\nr[a.b]\n> [!EDITION-2024]\n> A[^n] [b].\n\n| c |\n|---|\n\n```c\nd\n```\n\n</div>\n\n[^n]: N.\n';
  const { html, codes } = page(text);
  expect(html).toContain('data-edition="2024"');
  expect(html).toContain('class="footnote-ref"');
  expect([html, codes]).toEqual([page(text, { trusted: true }).html, []]);
});
