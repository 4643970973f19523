import { expect, test } from 'vitest';
import { textIn } from '../../src/shared/tree.ts';
import { book, contents, folder } from '../support/folders.ts';
import { built } from '../support/site.ts';

const chapters = (length, name = (index) => `c${index}.md`) =>
  Object.fromEntries(Array.from({ length }, (_, index) => [name(index), `Line ${index}.`]));

/** The links of a page's contents, as text and address. */
function beside(site, name) {
  const links = [];
  const visit = (node) => {
    if (node.tagName === 'a')
      links.push([textIn(node), new URL(node.properties.href, `http://site/${name}`).href.slice(12)]);
    node.children?.forEach(visit);
  };
  visit(site.elements(name, ({ properties }) => properties.id === 'rp:contents')[0]);
  return links;
}

test('four times the chapters make about four times the output', async () => {
  const weigh = async (length) => Object.values(contents((await built(book(chapters(length)))).out)).join('').length;
  expect((await weigh(1000)) / (await weigh(250))).toBeLessThan(4.2);
});

test("a large book's page shows its neighbours, and plain links reach all the rest", async () => {
  const site = await built(book(chapters(250)));
  const links = beside(site, 'c100.html');
  expect([links[0], links[1], links[26]]).toEqual([
    ['88 more …', 'contents.html#entry-77'],
    ['89. c88', 'c88.html'],
    ['137 more …', 'contents.html#entry-114'],
  ]);
  expect(links.filter(([, target]) => !site.follow(target))).toEqual([]);
  expect(site.links('contents.html')).toEqual(Array.from({ length: 250 }, (_, index) => `c${index}.html`));
});

test("a folder without a page is reached through the whole contents, which yield to an author's page", async () => {
  const site = await built(
    folder({ ...chapters(210, (index) => `part${index % 3}/c${index}.md`), 'contents.md': 'Own' }),
  );
  const links = beside(site, 'part1/c1.html');
  expect(links).toContainEqual(['Part2', 'contents-1.html#entry-4']);
  expect(links).toContainEqual(['C4', 'part1/c4.html']);
  expect(site.text('contents.html')).toContain('Own');
});

test('a book of ordinary size has all its contents on each page, and no page for them', async () => {
  const site = await built(book(chapters(200)));
  expect([
    beside(site, 'c0.html').filter(([, target]) => /^c\d/.test(target)).length,
    site.has('contents.html'),
  ]).toEqual([200, false]);
});
