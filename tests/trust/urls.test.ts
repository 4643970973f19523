import { expect, test } from 'vitest';
import { book, contents } from '../support/folders.ts';
import { built } from '../support/site.ts';

const production = (suffix, rest = '') => ({
  'a.md': `\`\`\`grammar,x\n@root X -> \`a\` _${suffix}_\n\`\`\`\n${rest}`,
});

test.each([
  ['a suffix', production('[x](javascript:payload)'), {}, 'a.md:2'],
  ["a suffix's definition", production('[x]', '\n[x]: <java\tscript:payload>'), {}, 'a.md:2'],
  ['a name that looks like a path of the library', production('[x](javascript::payload)'), {}, 'a.md:2'],
  [
    'a redirect',
    { 'a.md': 'A' },
    { 'book.toml': '[output.html.redirect]\n"/b" = " javascript:payload"' },
    'book.toml:2',
  ],
])('a script URL in %s is dropped, with a warning', async (_, chapters, others, place) => {
  const site = await built(book(chapters, others));
  expect(site.faults).toEqual([`warning dropped-script ${place}`]);
  expect(Object.values(contents(site.out)).join()).not.toMatch(/(?:href="|url=)[^"]*payload/);
});

test('trust keeps one in a suffix, as it does in prose', async () => {
  const site = await built(book(production('[x](javascript:payload)')), { trusted: true });
  expect([site.faults, site.read('a.html')]).toEqual([[], expect.stringContaining('href="javascript:payload"')]);
});

test.each(['/.//example.org/', '/a/..//example.org', '\\\\example.org'])(
  'the base %s names no other host',
  async (base) => {
    const site = await built(book({ 'a.md': 'A' }, { 'rulepress.toml': `base = '${base}'` }));
    const sources = site.elements('404.html').flatMap(({ properties }) => properties.src ?? []);
    expect(new Set(sources.map((src) => new URL(src, 'http://site/').host))).toEqual(new Set(['site']));
  },
);
