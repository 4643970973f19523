import { expect, test } from '@playwright/test';
import { expectSound, quill, VIEWS } from './helpers.ts';

test("a rule's timeline is reached from its menu, and from its margin without scripts", async ({ browser, page }) => {
  const plain = await browser.newPage({ javaScriptEnabled: false });
  await plain.goto(quill('changes/2.0.html'));
  await plain.locator('li:has(.word-diff) a').first().click();
  const { hash, href } = new URL(plain.url());
  await plain.locator(':target > .margin').getByRole('link', { name: 'changed in 2.0' }).click();
  await expect(plain.locator(':target ins').first()).toBeInViewport();
  await expect(plain.locator(':target .timeline b')).toHaveText(['2.0', '1.0']);
  const timeline = plain.url();
  expect(timeline).toMatch(new RegExp(`/history/.*${hash}$`));

  await page.goto(href);
  await page.locator(':target > .margin .rule-more').click();
  await page.getByRole('link', { name: 'History of this rule' }).click();
  await expect(page).toHaveURL(timeline);

  // A rule that never changed has a note only where there is no menu.
  for (const each of [plain, page]) await each.goto(href);
  await expect(plain.locator('.rule-notes .quiet').first()).toBeVisible();
  await expect(page.locator('.rule-notes .quiet').first()).toBeHidden();

  for (const view of VIEWS) {
    const reader = await (await browser.newContext(view)).newPage();
    for (const url of [timeline, quill('changes/2.0.html')]) {
      await reader.goto(url);
      await expectSound(reader);
    }
  }
});
