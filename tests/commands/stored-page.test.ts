import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { storedPage, storePage } from '../../src/catalog/stored-page.ts';
import { emptyPage } from '../../src/markdown/compiled.ts';
import { Shelf } from '../../src/system/cache.ts';
import { digest } from '../../src/system/hash.ts';
import { folder } from '../support/folders.ts';

const KEY = digest('page');
const texts = ['', '日本語 🦀', '', 'half \ud83e "quoted"\nline', 'last'];
const page = {
  ...emptyPage(),
  body: ['<p>é', 0, '</p>'],
  passages: texts.map((text, heading) => ({ text, heading, opens: false, codes: ['→'], spans: [0, heading] })),
  code: [{ language: 'c', attributes: [], code: 'int é;', offset: 1, length: 2 }],
};

function stored() {
  const file = path.join(folder(), 'shelf');
  const shelf = new Shelf(file, false);
  storePage(shelf, KEY, page);
  shelf.save();
  return file;
}

test.each([false, true])('a stored page comes back whole, in whatever order it is read (live: %s)', (live) => {
  const [shelf, compileAgain] = [new Shelf(stored(), live), vi.fn()];
  expect(storedPage(shelf, KEY, compileAgain).passages[3].text).toBe(texts[3]);
  expect(storedPage(shelf, KEY, compileAgain)).toEqual(page);
  expect(compileAgain).not.toHaveBeenCalled();
});

test('a page whose bulk has gone is compiled again, once that is needed', async () => {
  const [file, compileAgain] = [stored(), vi.fn(() => page)];
  const outline = storedPage(new Shelf(file, false), KEY, compileAgain);
  await new Promise(setImmediate);
  fs.rmSync(file);
  expect(outline.passages[1].text).toBe(texts[1]);
  expect(compileAgain).not.toHaveBeenCalled();
  expect(outline).toEqual(page);
  expect(compileAgain).toHaveBeenCalled();
});
