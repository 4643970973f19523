import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { astroBuild, astroDev, hostProject } from '../support/astro.ts';
import { contents, write } from '../support/folders.ts';
import { built, siteAt } from '../support/site.ts';
import { PLAIN, SOURCES, STARLIGHT } from './hosts.ts';

function builtHost(files) {
  const root = hostProject(files);
  const { status, output } = astroBuild(root);
  expect(status, output).toBe(0);
  return { ...siteAt(path.join(root, 'dist')), root, output };
}

/** The links and pictures in each page's `main` that lead nowhere. */
function broken(site, base) {
  const pages = Object.keys(contents(site.out)).filter((name) => name.endsWith('.html') && name !== '404.html');
  return pages.flatMap((name) => {
    const pictures = site
      .elements(name, ({ tagName }) => tagName === 'img')
      .map(({ properties }) => properties.src.slice(1));
    const inside = [...site.links(name), ...pictures].filter((url) => !/^https?:/.test(url));
    const leads = (url) => site.follow(url.replace(base, '').replace(/^(?=#|$)/, 'index.html'));
    return inside.filter((url) => !leads(url)).map((url) => `${name}: ${url}`);
  });
}

const quotes = (site) => site.text('quote/index.html').replaceAll(' ', '');
const QUOTED =
  'Anameisunique;seeitem.orderandbelow.NoteCasematters.fn.nameCallsAcallhasparts:fn.callsThecalleecomesfirst.fn.calls.callee';

test('a plain Astro site shows a book and RFCs under its base', async () => {
  const site = builtHost({ ...PLAIN, 'book/src/README.md': `${SOURCES['book/src/README.md']}\n[Gone](#gone)\n` });
  const { chapters, rfcs, rules } = site.json('entries.json');
  expect(Object.keys(chapters).sort()).toEqual(['index', 'items/functions', 'items/index']);
  expect(rfcs['0001-names']).toMatchObject({ number: 1, date: '2020-01-02', url: '/site/rfcs/0001-names/' });
  expect(site.text('rfcs/0001-names/index.html')).toMatch(/RFC 1.*Feature Name.*Names become unique/);

  const record = (await built(path.join(site.root, 'book')))
    .json('rules.json')
    .rules.find(({ id }) => id === 'fn.name');
  const url = '/site/items/functions/#r-fn.name';
  expect(rules['fn.name']).toEqual({ ...record, url, permalink: url, referencedBy: ['/site/index/#introduction'] });
  expect(site.links('index/index.html')).toContain(url.slice(1));
  expect(site.read('items/functions/index.html')).toMatch(/<nav>.*href="#calls".*<\/nav>/);
  expect(quotes(site)).toBe(QUOTED);
  expect(site.ids('quote/index.html')).toEqual([]);
  expect(site.links('quote/index.html')).toContain('site/items/functions/#calls');

  expect(broken(site, 'site/')).toEqual(['index/index.html: site/index/#gone']);
  // Two loaders read the book, and share that reading.
  expect(site.output.match(/warning\[dead-fragment\]/g)).toHaveLength(1);
  const published = Object.keys(contents(path.join(site.out, 'rulepress-files'))).map((name) => path.basename(name));
  expect(published).toEqual(['box.svg', 'table.csv']);
});

test('Starlight shows a book, with one title to a page and the contents in order', () => {
  const site = builtHost(STARLIGHT);
  const page = 'items/functions/index.html';
  expect(site.links('index.html')).toEqual(expect.arrayContaining(['items/functions/#r-fn.name', 'items/']));
  expect(broken(site, '')).toEqual([]);
  expect(site.elements(page, ({ tagName }) => tagName === 'h1')).toHaveLength(1);
  expect(site.read(page)).toMatch(
    /sidebar-content.*>Introduction<.*>Items<.*>Functions<.*<starlight-toc.*href="#calls"/s,
  );
  expect(quotes(site)).toContain(QUOTED);
});

test('`route` gives links another shape', () => {
  const config = PLAIN['src/content.config.ts'].replaceAll("['book']", "['book'], route");
  const site = builtHost({
    ...PLAIN,
    'src/content.config.ts': `const route = ({ id }) => 'v1/' + id + '-page/';\n${config}`,
  });
  expect(site.links('v1/index-page/index.html')).toContain('site/v1/items/functions-page/#r-fn.name');
  expect(broken(site, 'site/')).toEqual([]);
});

test('the loaders run remark plugins', () => {
  const plugin = `const shout = () => function visit(node) {
  if (node.type === 'text') node.value = node.value.replace('unique', 'UNIQUE');
  node.children?.forEach(visit);
};`;
  const config = PLAIN['src/content.config.ts'].replaceAll("['book']", "['book'], remarkPlugins: [shout]");
  const site = builtHost({ ...PLAIN, 'src/content.config.ts': `${plugin}\n${config}` });
  for (const page of ['items/functions', 'quote'])
    expect(site.text(`${page}/index.html`)).toContain('A name is UNIQUE');
});

test.each([
  [{ 'book/src/items/README.md': '# Items\n\nr[fn.name]\nAgain.\n' }, /duplicate-rule.*functions\.md:\d+/s],
  [{ 'src/Quotes.astro': PLAIN['src/Quotes.astro'].replace('fn.name', 'fn.nmae') }, /no rule `fn\.nmae`/],
])("a fault fails Astro's build: %#", (files, message) => {
  expect(astroBuild(hostProject({ ...PLAIN, ...files }))).toEqual({
    status: 1,
    output: expect.stringMatching(message),
  });
});

test('astro dev serves pictures, and follows edits', async () => {
  const root = hostProject(PLAIN);
  const get = await astroDev(root);
  const picture = /<img src="([^"]+)"/.exec((await get('/site/items/functions/')).text)[1];
  const text = (url) => expect.poll(async () => (await get(url)).text, { timeout: 30_000, interval: 300 });
  await text(picture).toContain('teal');

  const file = path.join(root, 'book/src/items/functions.md');
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('**unique**', 'special'));
  await text('/site/quote/').toContain('A name is special');
  write(root, {
    'book/src/new.md': '# New\n\nBrand new.\n',
    'book/src/SUMMARY.md': `${SOURCES['book/src/SUMMARY.md']}- [New](new.md)\n`,
  });
  await text('/site/new/').toContain('Brand new.');
});
