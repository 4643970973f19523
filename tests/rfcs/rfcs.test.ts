import path from 'node:path';
import { expect, test } from 'vitest';
import { readDate } from '../../src/catalog/rfcs/dates.ts';
import { folder } from '../support/folders.ts';
import { page } from '../support/render.ts';
import { built, faults } from '../support/site.ts';

test.each([
  '2021-03-24',
  '(2021-3-24)',
  '2021/03/24',
  '24-03-2021',
  '03/24/2021',
  '24.3.2021',
  'March 24th, 2021',
  '24 Mar 2021',
  '2021-03-24T10:00:00Z',
  '2021年3月24日',
  '20210324',
])('the date %s', (text) => {
  expect(readDate(text)).toEqual({ date: '2021-03-24' });
});

test.each([
  ['03/04/2021', 'ambiguous'],
  ['03/04/21', 'ambiguous'],
  ['2014-19-19', 'unreadable'],
  ['2021-02-30', 'unreadable'],
  ['soon', 'unreadable'],
])('the date %s is %s', (text, fault) => {
  expect(readDate(text)).toEqual({ fault });
});

test.each([
  '- Start Date: 2020-01-02\n- Team: core',
  '* **start date**: 2020-01-02\n* **Team:** core',
  '<!-- licence -->\n# A title\n\n- START DATE: 2020-01-02\n\n- Team: core',
  '- Start Date: 2020-01-02[^n]\n[^n]: Roughly.\n- Team: core',
])('the header %j', (text) => {
  expect(
    page(`${text}\n\n## Summary\n\n- Not: a field`, { rfc: 'name' }).header.map(
      ({ key, text }) => `${key.toLowerCase()}=${text}`,
    ),
  ).toEqual(['start date=2020-01-02', 'team=core']);
});

test.each([
  ['# Summary\n\n# Motivation', undefined],
  ['## Summary\n\n### Detail', undefined],
  ['# Tabs\n\n## Summary', 'Tabs'],
  ['# Tabs\n\n# Summary\n\nText', 'Tabs'],
  ['## Tabs\n\n- Start Date: 2020-01-02\n\n## Summary', 'Tabs'],
  ['- Start Date: 2020-01-02\n\n## This was withdrawn\n\nWhy.\n\n## Summary', undefined],
])('the title of %j', (text, title) => {
  expect(page(text, { rfc: 'name' }).title?.text).toBe(title);
});

test('only clear mentions are candidates for a link', () => {
  const text =
    'URLs are as before. See RFC 1 and RFC #2, but not IETF RFC 10.\n\nIETF RFC 3 and RFC 11, or Ember RFC 4.\n\nAn RFC 5 timestamp.\n\n`RFC 6` and [RFC 7](x).\n\nRFC 8 again ([text](https://tools.ietf.org/html/rfc8)).\n\nThe words **MUST** and MAY are as in RFC 9.';
  expect(
    page(text)
      .links.filter(({ kind }) => kind === 'mention')
      .map(({ url, qualifier }) => [url, qualifier]),
  ).toEqual([
    ['1', undefined],
    ['2', undefined],
    ['4', 'Ember'],
  ]);
});

const root = folder({
  'rfcs/book.toml': '[book]\ntitle = "Zed RFCs"\n[output.html]\ngit-repository-url = "https://github.com/zed/rfcs"',
  'rfcs/README.md': '# About\n\n[first](text/0001-nll-checks.md)',
  'rfcs/rfcs.toml': '[1]\nstatus = "Stable"\nrules = ["z.named"]\n\n[3]\nsupersedes = [1]',
  'rfcs/text/0001-nll-checks.md':
    '- Start Date: (fill me in)\n- RFC PR: [#0000](https://github.com/zed/rfcs/pull/0000)\n- Mood: calm\n\n# Summary\n\nAdd NLL to the checks.\n\nMore.\n\n### Deep\n\n# Motivation',
  'rfcs/text/0002-b.md': '## Summary\n\nBuilds on Zed RFC 1, not Ember RFC 3. [Notes](0002-b/notes.md)',
  'rfcs/text/0002-b/notes.md': '# Notes',
  'rfcs/text/0003-c.md':
    '## Summary\n\nSee https://zed.github.io/rfcs/0002-b.html and https://github.com/other/rfcs/pull/1.',
  'spec/a.md': 'r[z.cites]\nAs [decided](https://github.com/zed/rfcs/pull/1).\n\nr[z.named]\nText.',
});
const site = await built(['spec', 'rfcs'].map((name) => path.join(root, name)));

test('rfcs.json has what the RFCs and the side file say, and nothing else', () => {
  expect(site.faults).toEqual([]);
  expect(site.json('rfcs/rfcs.json').rfcs).toMatchObject([
    {
      number: 1,
      title: 'NLL checks',
      url: '0001-nll-checks.html',
      status: 'stable',
      date: null,
      abstract: 'Add NLL to the checks.',
      citedBy: [2],
      supersededBy: [3],
      rules: ['z.named', 'z.cites'],
    },
    { number: 2, status: null, cites: [1], citedBy: [3] },
    { number: 3, cites: [2], supersedes: [1] },
  ]);
});

test('an RFC has one h1, a straight outline and its card', () => {
  const name = 'rfcs/0001-nll-checks.html';
  expect(
    site
      .elements(name, ({ tagName }) => /^h\d$/.test(tagName))
      .map(({ tagName, properties }) => `${tagName} ${properties.id}`),
  ).toEqual(['h1 undefined', 'h2 summary', 'h3 deep', 'h2 motivation']);
  expect(site.text(name)).not.toContain('fill me in');
  expect(site.text(name)).toMatch(/Mood ?calm.*Superseded by ?RFC 3.*Now specified in ?z\.named/);
});

test('rules and RFCs link both ways, and written links keep their targets', () => {
  expect(site.links('rfcs/0001-nll-checks.html')).toContain('spec/a.html#r-z.cites');
  expect(site.links('spec/a.html')).toEqual(
    expect.arrayContaining(['rfcs/0001-nll-checks.html', 'https://github.com/zed/rfcs/pull/1']),
  );
  expect(site.links('rfcs/introduction.html')).toContain('rfcs/0001-nll-checks.html');
  expect(['rfcs/2/', 'rfcs/0002-b/notes.html', 'rfcs/index.html#about'].map(site.follow)).toEqual([
    'rfcs/0002-b.html',
    'rfcs/0002-b/notes.html',
    'rfcs/introduction.html#about',
  ]);
});

test('the weight of a page does not grow with the collection', async () => {
  const weigh = async (length) => {
    const files = Array.from({ length }, (_, index) => [`text/${1000 + index}-x.md`, '## Summary\n\nText.']);
    return (await built(folder({ ...Object.fromEntries(files), 'book.toml': 'book.title = "R"' }))).read('1010-x.html')
      .length;
  };
  expect(await weigh(200)).toBe(await weigh(20));
});

test('faults in the side file have their lines', async () => {
  const source = folder({
    '0001-a.md': 'A',
    '0001-b.md': 'B',
    '0002-c.md': 'C',
    'rfcs.toml': '[1]\n[9]\n[2]\nstauts = "x"\nsupersedes = [7]',
  });
  expect(await faults(source)).toEqual(
    [
      'unknown-rfc rfcs.toml:1',
      'unknown-rfc rfcs.toml:2',
      'unknown-setting rfcs.toml:4',
      'unknown-rfc rfcs.toml:5',
    ].map((fault) => `warning ${fault}`),
  );
});

test('the template is checked only on request', async () => {
  const template = '- Start Date: (fill me in)\n\n## Summary\n\nExplain the change in a paragraph.\n\n## Risks\n';
  const source = folder({ '0000-template.md': template, 'text/0001-a.md': template.replace('## Risks\n', '') });
  expect(await faults(source)).toEqual([]);
  expect((await faults(source, { template: true })).sort()).toEqual(
    ['leftover-placeholder 0001-a.md:1', 'leftover-placeholder 0001-a.md:5', 'missing-section 0001-a.md:1'].map(
      (fault) => `warning ${fault}`,
    ),
  );
});
