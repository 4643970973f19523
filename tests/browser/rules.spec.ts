import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { expectLandedOn, expectSound, firstVisit, quill, VIEWS } from './helpers.ts';

const clipboard = (page) => expect.poll(() => page.evaluate(() => navigator.clipboard.readText()));
test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

for (const javaScriptEnabled of [true, false]) {
  test(`links and permalinks land on the rule, with scripts ${javaScriptEnabled ? 'on' : 'off'}`, async ({
    browser,
  }) => {
    const page = await browser.newPage({ ...VIEWS[0], javaScriptEnabled });
    const fromDisk = pathToFileURL(`${process.env.QUILL_FOLDER}/r/flow.filler.n9/index.html`).href;
    for (const [url, id] of [
      [`${process.env.CONTENT}reference/keywords.html#r-lex.keywords.strict`, 'r-lex.keywords.strict'],
      [quill('r/flow.filler.n9/'), 'r-flow.filler.n9'],
      [quill('spec/values.html#r-values.truthy'), 'r-values.truth'],
      [fromDisk, 'r-flow.filler.n9'],
    ]) {
      await page.goto(url);
      await page.waitForURL(/\.html#r-/);
      await expectLandedOn(page, id);
    }
  });
}

test('redirects carry their fragment, and a retired anchor leads to its page', async ({ page }) => {
  for (const [from, to] of [
    ['spec/old.html#r-values.sealed', 'spec/values.html#r-values.sealed'],
    ['spec/values.html#loops', 'spec/flow.html#loops'],
    ['spec/values.html#r-values.dropped', 'r/values.dropped/index.html'],
  ]) {
    await page.goto('about:blank');
    await page.goto(quill(from), { waitUntil: 'commit' });
    await expect(page).toHaveURL(quill(to));
  }
});

test('a click on a label links to the rule and copies the link', async ({ page }) => {
  await page.goto(quill('spec/values.html'));
  await page.getByRole('link', { name: 'values.sealed' }).click();
  await expect(page).toHaveURL(quill('spec/values.html#r-values.sealed'));
  await clipboard(page).toBe(quill('spec/values.html#r-values.sealed'));
});

test("a rule's menu works by keyboard", async ({ page }) => {
  await page.goto(quill('spec/values.html'));
  const opener = page.getByRole('button', { name: 'More about values.truth' });
  await opener.press('Enter');
  const menu = page.getByRole('dialog');
  await expect(menu.getByRole('link')).toHaveText(['History of this rule', 'src/values.md:11', 'flow.whilst.order']);
  await expectSound(page);
  await page.keyboard.press('Enter');
  await clipboard(page).toBe(quill('r/values.truth/'));
  await expect(opener).toBeFocused();
  await opener.press('Enter');
  await menu.getByRole('button', { name: /citation/ }).press('Enter');
  await clipboard(page).toBe(
    `> Every value but the empty list counts as true.\n\n— [\`values.truth\`](${quill('r/values.truth/')}), The Quill Reference, 2.0\n`,
  );
});

test('a link previews its rule or production on hover and on focus, until Escape', async ({ page }) => {
  await page.goto(quill('spec/flow.html'));
  const rule = page.locator('[id="r-flow.whilst.order"]');
  await rule.getByRole('link', { name: 'values.truth' }).hover();
  await expect(page.getByRole('tooltip')).toContainText('counts as true');
  await expectSound(page);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('tooltip')).toBeHidden();
  await rule.getByRole('link', { name: 'values.truth' }).focus();
  await page.keyboard.press('Tab');
  await expect(page.getByRole('tooltip')).toContainText('NAME | Value <+> Value');
});

test('by touch, the first tap previews and the second follows', async ({ browser }) => {
  const page = await browser.newPage({ ...VIEWS[1], hasTouch: true, isMobile: true });
  await page.goto(quill('spec/flow.html'));
  const link = page.getByRole('link', { name: 'values.truth' });
  await link.tap();
  await expect(page.getByRole('tooltip')).toContainText('counts as true');
  await link.tap();
  await expect(page).toHaveURL(quill('spec/values.html#r-values.truth'));
});

test('the 404 page suggests near ids, and the index of rules filters', async ({ page }) => {
  await page.goto(quill('r/values.seald/'));
  await expect(page.locator('[data-near-ids] a').first()).toHaveAttribute(
    'href',
    quill('spec/values.html#r-values.sealed'),
  );
  await page.goto(quill('rules.html'));
  await page.getByLabel('Filter').fill('frozen');
  await expect(page.locator('.rule-tree a:visible')).toHaveText(['values', '.sealed']);
});

test('a first visit is small, and loads no search', async ({ page }) => {
  const { urls, gzipped } = await firstVisit(page, `${process.env.CONTENT}reference/keywords.html`);
  expect(gzipped).toBeLessThan(40_000);
  expect(urls.filter((url) => /search|pagefind|arrival/.test(url))).toEqual([]);
});
