import path from 'node:path';
import { expect, test } from 'vitest';
import { copyOf } from '../../src/publish/copies/copies.ts';
import { folder } from '../support/folders.ts';
import { page } from '../support/render.ts';

async function copied(address, text) {
  const codes = [];
  const output = await copyOf(path.join(folder({ file: text }), 'file'), address, false, ({ code }) =>
    codes.push(code),
  );
  return { text: output.copy ? text : await output.make(), codes };
}

const XHTML = '<html xmlns="http://www.w3.org/1999/xhtml">';
const SCRIPT = `${XHTML}<script>payload()</script></html>`;
const svg = (inner) => `<svg xmlns="http://www.w3.org/2000/svg" xmlns:l="http://www.w3.org/1999/xlink">${inner}</svg>`;
const FAR = 'https://example.org/payload';

const LOADING_CSS = [
  `@import '${FAR}.css';`,
  `@\\69mport/**/url( "${FAR}.css" );`,
  '@import "data:text/css,payload";',
  '@import "payload.txt";',
  `a{background:\\75rl(${FAR})}`,
  'a{background:URL("\\2f\\9\\5c example.org/payload")}',
  'a{background:url(http:payload)}',
  `a{background:-webkit-image-set("a.png" 1x, "${FAR}" 2x)}`,
  `@namespace x "y"; a{background:url(${FAR})}`,
];
const LOADING_SVG = [
  `<rect fill="url(${FAR}#p)"/>`,
  `<rect clip-path="\\75rl(${FAR}#p)"/>`,
  `<rect style="mask:url(${FAR})"/>`,
  `<use l:href="${FAR}#p"/>`,
  `<use href="${FAR}#p"/>`,
];
const LOADING_HTML = [
  `<link rel="stylesheet" href="${FAR}.css"/>`,
  '<link rel="preconnect" href=" /&#92;payload.example.org"/>',
  `<link rel="preload" as="image" imagesrcset="${FAR} 1x"/>`,
  `<video><track default="" src="${FAR}"/></video>`,
];

test.each([
  ...[
    's.xsd',
    'S.XSD',
    'a.kml',
    'a.rs',
    'a.wsdl',
    'bare',
    'a.unknown',
    'a.html.foo',
    'a.svg.foo',
    'a.html.gz',
    'a.css.br',
  ]
    .concat('a.svgz', 'a.mht', 'a.php', 'a.php.png', '_worker.js', '_worker.js/index.js', 'x/Web.config')
    .map((address) => [address, SCRIPT]),
  ['bare', `<?xml version="1.0"?>${SCRIPT}`],
  ['a.xsd', ' '.repeat(5000) + SCRIPT],
  ...LOADING_CSS.flatMap((css) => [
    ['a.css', css],
    ['a.svg', svg(`<style>${css}</style>`)],
    ['a.html', `<style>${css}</style>`],
  ]),
  ...LOADING_SVG.flatMap((inner) => [
    ['a.svg', svg(inner)],
    ['a.html', svg(inner.replace('l:', 'xlink:'))],
  ]),
  ...LOADING_HTML.flatMap((inner) => [
    ['a.html', inner],
    ['a.xhtml', `${XHTML}${inner}</html>`],
  ]),
  ['a.css', 'a{background:image-set(var(--a) 1x);b:url(//payload)}'],
  ['a.svg', svg(`<style>@im<!-- -->po<![CDATA[rt "${FAR}"]]></style>`)],
  ['a.svg', svg(`<set attributeName="fill" to="url(${FAR})"/>`)],
  ['a.svg', `<?xml-stylesheet href="${FAR}.css"?>${svg('')}`],
  ['a.xml', '<?xml-stylesheet type="text/xsl" href="payload.css"?><a/>'],
  ['a.html', '<link rel="preconnect" href="/&#9;/payload.example.org">'],
  ['_headers', '/a.txt\n  Content-Type: text/html; payload\n'],
  ['a.svg', svg(`<rect fill="url('&#10;${FAR}')"/>`)],
  ['_redirects', '/rulepress-assets/site.js /payload.js 301!'],
  ['_redirects', '/:folder/:file /payload.js'],
  ['_redirects', '/* /payload.js 200'],
  ['_redirects', `/a ${FAR} 200!\n`],
])('%s is cleaned (%#)', async (address, written) => {
  const { text, codes } = await copied(address, written);
  expect(text).not.toContain('payload');
  expect(codes).toContain('dropped-script');
});

const HONEST_CSS =
  '@import "b.css?v=1";@namespace s url(http://www.w3.org/2000/svg);@font-face{src:url(font.woff2) format("woff2")}' +
  'a{fill:url(#id);content:"\\201C" "https://example.org/";background:url("data:image/png;base64,AA")}';

test.each([
  ['a.css', HONEST_CSS],
  ['a.svg', `<?xml-stylesheet type="text/css" href="a.css"?>${svg(`<style>${HONEST_CSS}</style><use href="#a"/>`)}`],
  ['a.svg', svg('<a href="https://example.org/"><image href="https://example.org/a.png"/></a>')],
  [
    'a.html',
    `<!doctype html><html><head><link rel="stylesheet" href="a.css"><style>${HONEST_CSS}</style></head><body></body></html>`,
  ],
  ['a.atom', '<feed xmlns="http://www.w3.org/2005/Atom"><link href="https://example.org/"/></feed>'],
  ['main.rs', 'fn main() { f::<T>() }'],
  ['a.html.txt', SCRIPT],
  ['a.tar.gz', 'x'],
  ['CNAME', 'example.org'],
  ['_headers', '/*\n  X-Frame-Options: DENY\n  Content-Type: text/plain\n'],
  [
    '_redirects',
    '/a https://example.org/ 301\n/b https://example.org/\n/c /d.html 200\n/r/* /s/:splat\n/* /404.html 404\n',
  ],
])('%s is kept as it is', async (address, text) => {
  expect(await copied(address, text)).toEqual({ text, codes: [] });
});

test('a string cannot reach image-set through a variable', async () => {
  expect((await copied('a.css', 'a{b:image-set(var(--a) 1x)}')).text).not.toContain('var(');
});

test('neither a server nor a guess at the type or the encoding brings markup back', async () => {
  const { text } = await copied('a.shtml', '<meta charset="iso-2022-jp"><!--#echo --><p title="<!--#echo -->">\x1b');
  for (const part of ['<!--#', '2022', '\x1b']) expect(text).not.toContain(part);
  expect((await copied('a.xsd', '<html xmlns="urn:a"><script/></html>')).text).toMatch(/^<\?xml /);
});

test('film from elsewhere waits for the reader', async () => {
  const film = '<div><video autoplay><source src="https://example.org/a.mp4"></video></div>';
  expect(page(film)).toMatchObject({
    html: expect.stringContaining('<video controls preload="none">'),
    codes: ['dropped-script'],
  });
  expect(page(film.replace('https://example.org/', ''))).toMatchObject({
    html: expect.stringContaining('<video autoplay>'),
    codes: [],
  });
  expect((await copied('a.xhtml', `${XHTML}<audio src="${FAR}"/></html>`)).text).toContain('preload="none"');
});

test.each(LOADING_SVG)('raw HTML is cleaned of %s', (inner) => {
  expect(page(`<div>${svg(inner.replace('l:', 'xlink:'))}</div>`).html).not.toContain('payload');
});

test.each([
  ['a.html', (depth) => '<div>'.repeat(depth)],
  ['a.xml', (depth) => '<g>'.repeat(depth) + '</g>'.repeat(depth)],
])('%s may be 128 levels deep', async (address, nested) => {
  expect((await copied(address, nested(128))).codes).toEqual([]);
  for (const depth of [129, 500_000])
    expect(await copied(address, nested(depth))).toEqual({ text: '', codes: ['limit'] });
});

test('entities expand only so far', async () => {
  const using = (count) => `<!DOCTYPE svg [<!ENTITY e "${'x'.repeat(200)}">]>${svg('&e;'.repeat(count))}`;
  expect((await copied('a.svg', using(5000))).codes).toEqual([]);
  expect(await copied('a.svg', using(400_000))).toEqual({ text: '', codes: ['limit'] });
});
