import { afterEach, expect, test, vi } from 'vitest';
import { check } from '../../src/index.ts';
import { book } from '../support/folders.ts';
import { built } from '../support/site.ts';

afterEach(() => void vi.unstubAllEnvs());
const said = ({ diagnostics }) => diagnostics.map(({ severity, message, hint }) => `${severity} ${message} ${hint}`);

test.each([
  ['theme', ''],
  ['look', '[output.html]\ntheme = "look"\n'],
])('the icon in %s is used, and ignored files are named', async (name, toml) => {
  const others = {
    'book.toml': toml,
    'rulepress.toml': `css = "${name}/used.css"`,
    [`${name}/favicon.svg`]: '<svg xmlns="http://www.w3.org/2000/svg" onload="run()"><title>mine</title></svg>',
    [`${name}/head.hbs`]: '',
    [`${name}/used.css`]: '',
  };
  const site = await built(book({ 'a.md': '# A\n' }, others));
  const icon = site.read(/rel="icon" href="([^"]+)"/.exec(site.read('a.html'))[1]);
  expect(icon).toContain('mine');
  expect(icon).not.toContain('run()');
  expect(said(site).filter((line) => line.startsWith('notice'))).toEqual([expect.stringMatching(/head\.hbs.*`head`/)]);
});

test('variables and unsupported keys are answered with what to use, and no value is shown', async () => {
  vi.stubEnv('MDBOOK_BOOK__TITLE', 'hush');
  const toml = '[output.html]\nadditional-css = ["a.css"]\nadditional-js = ["a.js"]\n';
  const result = await check({ sources: [book({ 'a.md': '# A\n' }, { 'book.toml': toml })] });
  for (const pattern of [/MDBOOK_BOOK__TITLE.*`book\.title`/, /additional-css.*`css`/, /additional-js.*`scripts`/])
    expect(said(result)).toContainEqual(expect.stringMatching(pattern));
  expect(JSON.stringify(result)).not.toContain('hush');
});

test('`scripts` and `head` reach every page, with trust only', async () => {
  const settings = 'scripts = ["own.js"]\nhead = \'<meta name="own" content="1">\'\n';
  const root = book({ 'a.md': '# A\n' }, { 'rulepress.toml': settings, 'own.js': 'own()' });
  const trusted = await built(root, { trusted: true });
  for (const page of ['a.html', '404.html', 'search.html'])
    expect(trusted.read(page)).toMatch(/custom-[\w-]+\.js.*<meta name="own" content="1">.*<\/head>/s);
  expect(trusted.read(/src="([^"]*custom-[^"]+)"/.exec(trusted.read('a.html'))[1])).toBe('own()');
  const plain = await built(root);
  expect(plain.read('a.html')).not.toMatch(/custom-|name="own"/);
  expect(plain.faults).toEqual(['warning dropped-script rulepress.toml:1', 'warning dropped-script rulepress.toml:2']);
});
