/** The real Reference and RFCs, where `CORPUS_SOURCES` names a folder that holds them. */
import fs from 'node:fs';
import { expect, test } from '@playwright/test';
import { parse } from 'smol-toml';
import { expectLandedOn, expectSound, firstVisit, hits, VIEWS } from './helpers.ts';

const root = process.env.CORPUS;
test.skip(!root, 'there is no corpus');

test('a rule link lands without scripts, and search leads there', async ({ browser, page }) => {
  const plain = await browser.newPage({ javaScriptEnabled: false });
  await plain.goto(`${root}reference/keywords.html#r-lex.keywords.strict`);
  await expectLandedOn(plain, 'r-lex.keywords.strict');
  expect((await hits(page, 'strict keywords', root))[0]).toBe('reference/keywords.html#r-lex.keywords.strict');
});

test('a first visit costs less than 25 KB', async ({ page }) => {
  const { gzipped } = await firstVisit(page, `${root}reference/keywords.html`);
  console.log(`reference/keywords.html: ${gzipped} bytes gzipped`);
  expect(gzipped).toBeLessThan(25_000);
});

for (const view of VIEWS) {
  for (const path of [
    '',
    'search.html?q=trait',
    'rfcs/index.html',
    ...['keywords', 'tokens', 'items/functions', 'inline-assembly'].map((name) => `reference/${name}.html`),
  ]) {
    test(`/${path} is accessible and fits at ${view.viewport.width} px`, async ({ browser }) => {
      const page = await (await browser.newContext(view)).newPage();
      await page.goto(root + path, { waitUntil: 'networkidle' });
      await expectSound(page);
      await page.close();
    });
  }
}

test("each of the Reference's redirects lands", async ({ page }) => {
  const redirects = parse(fs.readFileSync(`${process.env.CORPUS_SOURCES}/reference/book.toml`, 'utf8')).output.html
    .redirect;
  const book = `${root}reference`;
  const endOf = (from) => {
    const to = new URL(redirects[from], book + from).href;
    return to.slice(book.length) in redirects ? endOf(to.slice(book.length)) : to;
  };
  for (const from of Object.keys(redirects)) {
    await page.goto('about:blank');
    await page.goto(book + from, { waitUntil: 'commit' });
    await expect(page).toHaveURL(endOf(from));
  }
});

test('an RFC has a short link, and links both ways with its rule', async ({ page }) => {
  await page.goto(`${root}rfcs/2795/`);
  await page.getByRole('link', { name: 'asm.ts-args.no-implicit' }).click();
  await expect(page.locator('[id="r-asm.ts-args.no-implicit"] .rule-notes')).toHaveText('RFC 2795');
});
