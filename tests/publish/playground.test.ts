import fs from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { LANGUAGES } from '../../src/languages/languages.ts';
import { book, removeFolders, write } from '../support/folders.ts';
import { built, faults } from '../support/site.ts';

afterAll(removeFolders);

const fence = (info, code = 'let a = 1;') => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;
const toolsIn = (site, name = 'a.html') =>
  site
    .elements(name, ({ properties }) => properties.className?.includes('code-tools'))
    .map(({ children: [first] }) => ({
      href: first?.properties.href,
      ...JSON.parse(first?.properties.dataExample ?? '{}'),
    }));
const offered = (site) =>
  toolsIn(site).map(({ href, runs, editable }) =>
    [href && 'link', runs && 'run', editable && 'edit'].filter(Boolean).join(' '),
  );

test('a fence decides what its example offers', async () => {
  const expected = {
    rust: 'link run',
    rs: 'link run',
    'rust,compile_fail': 'link run',
    'rust,should_panic': 'link run',
    'rust,ignore-windows': 'link run',
    'rust,editable': 'link run edit',
    'rust,editable,ignore,mdbook-runnable': 'link run edit',
    'rust,no_run': 'link',
    'rust,no_run,mdbook-runnable': 'link',
    'rust,no_run,editable': 'link edit',
    'rust,test_harness': 'link',
    'rust,ignore': '',
    'rust,ignore,editable': '',
    'rust,noplayground': '',
    'rust,noplaypen': '',
    'python,editable': '',
  };
  const infos = Object.keys(expected);
  const site = await built(book({ 'a.md': infos.map((info) => fence(info)).join('') }));
  expect(Object.fromEntries(offered(site).map((offer, index) => [infos[index], offer]))).toEqual(expected);
});

test.each([
  ['book.toml', '[output.html.playground]\nrunnable = false', ['', 'link run']],
  ['book.toml', '[output.html.playground]\neditable = false', ['link run', 'link run']],
  ['book.toml', '[output.html.playpen]\neditable = true', ['link run edit', 'link run']],
  ['rulepress.toml', 'playground = false', ['', '']],
  ['rulepress.toml', 'playground-run = false', ['link edit', 'link']],
])('%s with %j', async (file, text, expected) => {
  const site = await built(book({ 'a.md': fence('rust,editable') + fence('rust,mdbook-runnable') }, { [file]: text }));
  expect([offered(site), site.faults]).toEqual([expected, []]);
});

test('only a page that can run or edit something loads the script and its styles', async () => {
  const site = await built(book({ 'a.md': fence('rust,no_run') + fence('c'), 'b.md': fence('rust') }));
  const loaded = (name) => site.read(name).match(/\/examples-[\w-]+\.(?:js|css)/g)?.length ?? 0;
  expect(['a.html', 'b.html', 'print.html'].map(loaded)).toEqual([0, 2, 2]);
});

test('a page says once how to ask, and repeats only a program that is too long for a link', async () => {
  const long = `// ${'x'.repeat(8000)}`;
  const tools = toolsIn(await built(book({ 'a.md': fence('rust') + fence('rust') + fence('rust', long) })));
  expect(tools.map(({ href, fields, service }) => [href, fields, service].map(Boolean))).toEqual([
    [true, false, true],
    [true, false, false],
    [false, true, false],
  ]);
  expect(tools[2].fields.code).toContain(long);
});

test('the address and the words are settings, which a cached build follows', async () => {
  const source = book({ 'a.md': fence('rust') });
  const { out } = await built(source);
  write(source, { 'rulepress.toml': 'playground-url = "https://example.org/play"\n[strings]\nrun = "Lancer"' });
  const [{ href, service }] = toolsIn(await built(source, { out }));
  expect(href).toMatch(/^https:\/\/example\.org\/play\/\?version=stable&edition=2015&code=fn/);
  expect(service).toMatchObject({ url: 'https://example.org/play/evaluate.json', strings: { run: 'Lancer' } });
});

test.each([
  'javascript:alert(1)',
  '/play',
  '//example.org',
  'https://me:secret@example.org',
  'https://example.org/delete?',
  'https://example.org/delete#',
  'https://example.org:port',
])('%s is no address of a playground', async (url) => {
  const source = book({ 'a.md': fence('rust') }, { 'rulepress.toml': `\nplayground-url = "${url}"` });
  expect(await faults(source)).toEqual(['error bad-setting rulepress.toml:2']);
});

test("the manual's policy allows each language's own playground", () => {
  const [, allowed] = /^Content-Security-Policy:.* connect-src ([^;]*)/m.exec(
    fs.readFileSync('docs/publishing.md', 'utf8'),
  );
  expect(allowed.split(' ')).toEqual(["'self'", ...LANGUAGES.map(({ playground }) => new URL(playground.url).origin)]);
});
