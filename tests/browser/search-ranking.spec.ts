import path from 'node:path';
import { expect, test } from '@playwright/test';
import { rulepress, start } from '../support/command.ts';
import { book, folder, removeFolders } from '../support/folders.ts';
import { hits } from './helpers.ts';

const PAGES = {
  'a.md': `# Notes

r[notes.all]
A water heater, a slow pour, a dry boil, the lid colour and a whistle are all mentioned here, as is the \`%\` valve.

r[notes.links]
See the [water heater](b.md).
`,
  'b.md': `# Kettles

Kettles are old.

## Lid

### Colour

It is red.

## Use

r[use.slow]
A *slow pour* is one that takes a minute.

## Steam valve

It opens.

## The \`%\` valve

It closes.

## Dry boil

Never.
`,
  'c.md': '# Cups\n\n## Colour\n\nThey are blue.\n\n## Boil dry\n\nCups cannot.\n',
};

let server: ReturnType<typeof start>;
test.beforeAll(() => {
  const out = path.join(folder(), 'site');
  const { status, said } = rulepress(['build', book(PAGES), '--out', out]);
  expect(status, said).toBe(0);
  server = start(['serve', out, '--port', '0']);
});
test.afterAll(() => {
  server.child.kill();
  removeFolders();
});

for (const [evidence, query, first] of [
  ['the words of a link', 'water heater', 'b.html#kettles'],
  ['a defined term', 'slow pour', 'b.html#r-use.slow'],
  ['the heading above', 'lid colour', 'b.html#colour'],
  ['the title of the page', 'cup colour', 'c.html#colour'],
  ['the order of the words', 'boil dry', 'c.html#boil-dry'],
  ['a sign beside a word', '% valve', 'b.html#the--valve'],
  ['a question', 'What is a slow pour?', 'b.html#r-use.slow'],
  ['a slip', 'staem valve', 'b.html#steam-valve'],
]) {
  test(`the first hit follows from ${evidence}`, async ({ page }) => {
    expect((await hits(page, query, await server.url))[0]).toBe(first);
  });
}
