import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { book, contents, folder } from '../support/folders.ts';
import { page } from '../support/render.ts';
import { built, faults } from '../support/site.ts';

const ACTIVE = [
  '<script>payload()</script>',
  'a <SCRIPT src=payload></SCRIPT>',
  '<img src="x.png" onerror="payload()">',
  '<p ONANYTHING="payload()">x</p>',
  '[x](javascript:payload())',
  '[x]\n\n[x]: <JavaScript:payload()>',
  '<a href=" java&#9;script:payload()">x</a>',
  '<a href="data:text/html,payload">x</a>',
  '<iframe srcdoc="payload"></iframe>',
  '<object data="payload"></object>',
  '<meta http-equiv="refresh" content="0;url=payload">',
  '<link rel="stylesheet" href="https://example.org/payload">',
  '<style>@import "https://example.org/payload";</style>',
  '<div style="background:url(https://example.org/payload)">x</div>',
  '<svg><a xlink:href="javascript:payload()"><text>x</text></a></svg>',
  '<svg><set attributeName="href" to="javascript:payload()"/></svg>',
  '<svg><style><a title="</style><img src onerror=payload()>"></a></style></svg>',
  '<form action="javascript:payload()"><button>x</button></form>',
];

test.each(ACTIVE)('%s is dropped with a warning', (text) => {
  const { html, codes } = page(`Before.\n\n${text}\n`);
  expect(html).not.toContain('payload');
  expect(codes).toContain('dropped-script');
});

test('trust keeps scripts', () => {
  expect(page('<script>if (a < b) c()</script>', { trusted: true })).toMatchObject({
    html: '<script>if (a < b) c()</script>',
    findings: [],
  });
});

test('a script inside a quote is reported at its own line', async () => {
  expect(await faults(book({ 'a.md': '> <div>\n> x\n> <script>a</script>\n> </div>\n' }))).toEqual([
    'warning dropped-script a.md:3',
  ]);
});

test('SVG and HTML files are cleaned, unless trusted', async () => {
  const svg =
    '<!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg">]>\n<svg xmlns="&ns;" onload="payload()">\n<s:script xmlns:s="&ns;">payload()</s:script><text>a &lt; b</text></svg>';
  const source = book({
    'a.md': '![x](p.svg)',
    'p.svg': svg,
    'q.html': '<title>Q</title><p>Kept</p>\n<script>payload()</script>',
  });
  const site = await built(source);
  expect(site.faults).toEqual([
    'warning dropped-script p.svg:2',
    'warning dropped-script p.svg:3',
    'warning dropped-script q.html:2',
  ]);
  expect(site.read('p.svg')).toBe('<svg xmlns="http://www.w3.org/2000/svg">\n<text>a &lt; b</text></svg>');
  expect(site.read('q.html')).toBe(
    '<!doctype html><html><head><title>Q</title></head><body><p>Kept</p>\n</body></html>',
  );
  expect((await built(source, { trusted: true })).read('p.svg')).toBe(svg);
});

test('MDX needs trust, and the call overrides the file', async () => {
  expect(await faults(book({ 'a.mdx': '{1}' }))).toEqual(['error untrusted-mdx a.mdx:1']);
  const source = book({ 'a.mdx': '{1}' }, { 'rulepress.toml': 'trusted = true' });
  expect(await faults(source)).toEqual([]);
  expect(await faults(source, { trusted: false })).toEqual(['error untrusted-mdx a.mdx:1']);
});

test('nothing reaches outside the work tree or into .git', async () => {
  const outer = folder({
    'secret.txt': 'private words',
    'repo/.git/config': 'private words',
    'repo/shared.txt': 'shared words',
    'repo/docs/a.md':
      '{{#include ../shared.txt}}\n{{#include ../../secret.txt}}\n{{#include ../.git/config}}\n![](../../secret.txt)\n',
  });
  fs.symlinkSync(path.join(outer, 'secret.txt'), path.join(outer, 'repo/docs/link.md'));
  expect(await faults(path.join(outer, 'repo/docs'))).toEqual([
    'error outside-source a.md:2',
    'error outside-source a.md:3',
    'error outside-source a.md:4',
    'error outside-source link.md:1',
  ]);
});

test.each(['book.toml', 'rulepress.toml', 'rules.lock', 'rulepress.baseline', 'rfcs.toml'])(
  'nor does a symlink named %s',
  async (name) => {
    const source = folder({ '0001-a.md': 'A' });
    fs.symlinkSync(path.join(folder({ secret: 'private words' }), 'secret'), path.join(source, name));
    expect(await faults(source)).toEqual([`error outside-source ${name}:1`]);
  },
);

test('a link cannot publish a hidden file, and no command in book.toml runs', async () => {
  const marker = path.join(folder(), 'ran');
  const toml = `[preprocessor.x]\ncommand = "touch ${marker}"\n`;
  const site = await built(book({ 'a.md': '![](.env) [x](.env)', '.env': 'private words' }, { 'book.toml': toml }));
  expect(site.faults).toContain('notice unsupported-setting book.toml:1');
  expect(Object.values(contents(site.out)).join()).not.toContain('private words');
  expect(fs.existsSync(marker)).toBe(false);
});

test('titles are text on every page and in every export', async () => {
  const title = '</title></script><b-marker> & "q"';
  const source = folder({
    '0001-a.md': `---\ntitle: '${title}'\nstatus: '${title}'\ndate: 2024-01-02\n---\n\nText.`,
    'book.toml': `[book]\ntitle = '${title}'`,
  });
  const site = await built(source);
  for (const name of ['0001-a.html', 'index.html', '1/index.html', '404.html']) {
    expect(site.elements(name, ({ tagName }) => tagName === 'b-marker')).toEqual([]);
  }
  expect(site.read('feed.xml') + site.read('opensearch.xml')).not.toContain('<b-marker');
  expect(site.text('0001-a.html')).toContain(title);
});

test.each([
  '%%{init: {"themeCSS": "g { fill: url(https://example.org/x) }"}}%%',
  '%%{init: {"themeCSS": "g { fill: \\u0075rl(//example.org/x) }"}}%%',
  'A["<b style=\'background:#117;rl(//example.org/x)\'>b</b>"]',
  'A["<video src=\'//example.org/x\'></video>"]',
  'A["<b data-forward=\'x\'>b</b>"]',
])('a diagram with %s stays text, unless it is trusted', (line) => {
  const text = `\`\`\`mermaid\ngraph TD\n${line}\n\`\`\``;
  expect(page(text)).toMatchObject({ codes: ['dropped-script'], code: [{ language: 'text' }] });
  expect(page(text, { trusted: true })).toMatchObject({ codes: [], code: [{ language: 'mermaid' }] });
});

test('an ordinary diagram is drawn', () => {
  const lines =
    'graph TD\nA["parse url(x)<br>id = 3\\nVec<input>"] --> B\nstyle A fill:#f9f\nclick A "https://example.org/"';
  expect(page(`\`\`\`mermaid\n${lines}\n\`\`\``)).toMatchObject({ codes: [], code: [{ language: 'mermaid' }] });
});
