import { parseFeed } from 'feedsmith';
import { Inventory } from 'intersphinx';
import { expect, test } from 'vitest';
import { listen } from '../../src/commands/server/http.ts';
import { staticHandler } from '../../src/commands/server/static.ts';
import { book, contents, folder } from '../support/folders.ts';
import { built } from '../support/site.ts';

const chapter = (name) =>
  `# ${name}\n\n## Notes\n\nr[${name}.x]\nSee [notes](#notes)[^n] and [other](../one/a.md#notes). ![](p.png)\n\n[^n]: Note.\n`;
const site = await built(
  book({ 'one/a.md': chapter('a'), 'two/b.md': chapter('b'), 'one/p.png': '', 'two/p.png': '', 'data.csv': '1,2' }),
  { site: 'https://example.org/docs/' },
);

test('print.html has unique ids, and its links stay on it', () => {
  const ids = site.ids('print.html');
  expect(new Set(ids).size).toBe(ids.length);
  expect(site.links('print.html').filter((link) => !link.startsWith('print.html#') || !site.follow(link))).toEqual([]);
  expect(site.links('print.html')).toContain('print.html#two-b--notes');
  expect(site.read('print.html')).toContain('src="two/p.png"');
});

test('index.html is the first chapter, and names it as canonical', () => {
  expect(site.read('index.html')).toContain('<link rel="canonical" href="https://example.org/docs/one/a.html">');
  expect(site.read('index.html')).toContain('src="one/p.png"');
});

test('a permalink leads to its rule without scripts', () => {
  expect(site.follow('r/b.x/')).toBe('two/b.html#r-b.x');
});

test('the sitemap and previews are absolute, the 404 page starts at the base, and other files are copied', () => {
  expect(site.read('sitemap.xml').match(/(?<=<loc>)[^<]+/g)).toEqual(
    ['one/a.html', 'two/b.html', 'rules.html'].map((name) => `https://example.org/docs/${name}`),
  );
  expect(site.read('two/b.html')).toContain('<meta property="og:url" content="https://example.org/docs/two/b.html">');
  expect(site.read('404.html').match(/(?:href|src)="(?!\/docs\/|#)[^"]*"/g)).toBeNull();
  expect(site.read('data.csv')).toBe('1,2');
});

test('a reader of Sphinx inventories finds the rules', async () => {
  const server = await listen(staticHandler(site.out), { port: 0 });
  const inventory = new Inventory({ path: server.url.slice(0, -1) });
  await inventory.load();
  await server.close();
  expect(inventory.getEntry({ type: 'std:label', name: 'b.x' }).location).toBe(`${server.url}two/b.html#r-b.x`);
});

test("an author's page wins over a generated one, which moves aside", async () => {
  const own = await built(
    book({ 'search.md': '# Mine', 'print.md': '# Printing\n\nr[a]\nA', '404.md': '# Lost', 'rules.json': 'mine' }),
  );
  expect(
    ['search.html', 'print.html', '404.html'].map((name) => own.ids(name).find((id) => !id.startsWith('rp:'))),
  ).toEqual(['mine', 'printing', 'lost']);
  expect([own.read('rules.json'), own.json('rules-1.json').rules.length]).toEqual(['mine', 1]);
  expect(own.read('print.html')).toMatch(/href="search-1\.html".*href="print-1\.html"/s);
});

test('redirects work without scripts, with fragments too', async () => {
  const toml =
    '[output.html.redirect]\n"/old/x.html" = "../a.html#h"\n"/a.html#was" = "b.html#now"\n"/gone.html#y" = "b.html"';
  const moved = await built(book({ 'a.md': '# H', 'b.md': '# Now' }, { 'book.toml': toml }));
  expect(['old/x.html', 'a.html#was', 'gone.html#y'].map(moved.follow)).toEqual(['a.html#h', 'b.html#now', 'b.html']);
});

test('math and Mermaid come from the site, and only to pages that use them', async () => {
  const rich = await built(
    book(
      { 'a.md': '$x^2$', 'b.md': '```mermaid\ngraph TD; a-->b\n```', 'c.md': 'Plain' },
      { 'rulepress.toml': 'math = true' },
    ),
  );
  const vendored = (name) => rich.read(name).match(/(?<=vendor\/)[^"]+/g);
  expect(['a.html', 'b.html', 'c.html'].map(vendored)).toEqual([['Temml-Local.css'], ['mermaid.tiny.js'], null]);
  expect(rich.read('a.html')).toContain('<msup>');
  expect(Object.keys(contents(site.out)).join()).not.toContain('vendor');
});

test('an MDX page has rules, links, expressions and Astro components', async () => {
  const files = {
    'd/a.mdx':
      'import Box from \'./Box.astro\';\nexport const n = 21;\n\nr[m]\n# Title\n\nr[m.one]\nTwice is {n * 2}, by [b.x].\n\n<Box label="L">\n\nr[m.two]\n*Inside* <a href="../b.md">b</a>\n\n</Box>\n\n```rust\nfn f() {}\n```\n',
    'd/Box.astro': '<aside title={Astro.props.label}><slot /></aside><style>aside{color:teal}</style>',
    'b.md': 'r[b.x]\n[back][m.one]',
  };
  const mdx = await built(book(files), { trusted: true });
  expect(mdx.faults).toEqual([]);
  expect(mdx.text('d/a.html')).toContain('Twice is 42, by b.x.');
  expect(mdx.links('d/a.html')).toEqual(expect.arrayContaining(['b.html#r-b.x', 'b.html']));
  expect(mdx.read('d/a.html')).toMatch(
    /<aside title="L"[^>]*>\s*<div id="r-m.two".*<em>Inside<\/em>.*<\/div>\s*<\/aside>.*t-keyword/s,
  );
  expect(mdx.read(/href="\.\.\/(rulepress-assets\/mdx\/[^"]+)"/.exec(mdx.read('d/a.html'))[1])).toContain('teal');
});

test('a fault in an MDX page fails the build at its line', async () => {
  expect((await built(book({ 'a.mdx': '# A\n\n{nothing.here}\n' }), { trusted: true })).faults).toEqual([
    'error mdx-failed a.mdx:3',
  ]);
  expect((await built(book({ 'a.mdx': '# A\n\n<Open a=>\n' }), { trusted: true })).faults).toEqual([
    'error mdx-syntax a.mdx:3',
  ]);
});

test('the feed of an RFC collection is read by a feed parser', async () => {
  const rfcs = await built(
    folder({
      '0001-a.md': '---\ntitle: A & <b>\ndate: 2020-01-02\n---\n\n## Summary\n\nShort.',
      '0002-b.md': 'No date.',
    }),
    { site: 'https://example.org' },
  );
  const { format, feed } = parseFeed(rfcs.read('feed.xml'));
  expect([format, feed.entries.length]).toEqual(['atom', 1]);
  expect(JSON.stringify(feed.entries[0])).toMatch(
    /https:\/\/example.org\/0001-a.html.*RFC 1: A & <b>|RFC 1: A & <b>.*https:\/\/example.org\/0001-a.html/,
  );
});
