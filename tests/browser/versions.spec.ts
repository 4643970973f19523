import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { expectLandedOn, expectSound, VIEWS } from './helpers.ts';

const at = (path) => process.env.VERSIONED + path;
const [FIRST, SECOND] = ['v/1.0/values.html', 'v/release-2.0/values.html'];
test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

async function choice(page, title) {
  await page.getByRole('button', { name: /^Version / }).click();
  return page.getByRole('navigation', { name: 'Versions' }).getByRole('link', { name: title });
}

async function expectSwitch(page, title, url) {
  await (await choice(page, title)).click();
  await expect(page).toHaveURL(url);
  await page.waitForLoadState();
}

test('the switcher follows a renamed rule, from a server and from disk', async ({ page }) => {
  for (const root of [at(''), `${pathToFileURL(process.env.VERSIONED_FOLDER).href}/`]) {
    await page.goto(`${root}values.html#r-values.truth`);
    for (const [title, path, id] of [
      ['1.0', FIRST, 'r-values.truthy'],
      ['release/2.0', SECOND, 'r-values.truthiness'],
      ['Newest', 'values.html', 'r-values.truth'],
    ]) {
      await expectSwitch(page, title, `${root}${path}#${id}`);
      await expectLandedOn(page, id);
    }
  }
});

test('it follows a moved section, and between old versions a rule that the newest lacks', async ({ page }) => {
  await page.goto(at(`${FIRST}#loops`));
  await expectSwitch(page, 'Newest', at('flow.html#repetition'));
  await expectSwitch(page, 'release/2.0', at(`${SECOND}#loops`));
  await page.goto(at(`${FIRST}#r-values.goto`));
  await expectSwitch(page, 'release/2.0', at(`${SECOND}#r-values.jump`));
  await expectSwitch(page, '1.0', at(`${FIRST}#r-values.goto`));
});

test('after scrolling it keeps the place being read', async ({ page }) => {
  await page.goto(at(`${FIRST}#r-start.n0`));
  await page.locator('[id="r-values.truthy"]').evaluate((rule) => rule.scrollIntoView());
  await page.getByRole('button', { name: /^Version / }).focus();
  await expectSwitch(page, 'Newest', at('values.html#r-values.truth'));
});

for (const view of VIEWS) {
  test(`it says what does not exist there, at ${view.viewport.width} px`, async ({ browser }) => {
    const page = await (await browser.newContext(view)).newPage();
    await page.goto(at(`${FIRST}#r-values.goto`));
    const newest = await choice(page, 'Newest');
    await expect(newest).toContainText('“values.goto” does not exist there');
    await expectSound(page);
    await newest.click();
    await expect(page).toHaveURL(at('values.html#conditions'));
    await expect(page.getByRole('alert')).toContainText('“values.goto” does not exist in this version');
    await expectSound(page);
    await page.reload();
    await expect(page.getByRole('alert')).toHaveCount(0);
  });
}

test('without scripts it offers the same page', async ({ browser }) => {
  const page = await browser.newPage({ javaScriptEnabled: false });
  await page.goto(at('values.html'));
  await expectSwitch(page, '1.0', at(FIRST));
  await page.goto(at('v/1.0/macros.html'));
  await expect(await choice(page, 'Newest')).toContainText('This page does not exist there');
});

test('an old page cites itself, says what it searches, and finds all its files', async ({ page }) => {
  const missing = [];
  page.on('response', (response) => response.status() >= 400 && missing.push(response.url()));
  await page.goto(at('v/1.0/macros.html'));
  await expect(page.locator('.diagram svg')).toBeVisible();
  await page.goto(at('v/1.0/'));
  await page.goto(at('v/1.0/r/values.truthy/'));
  await page.getByRole('button', { name: 'More about values.truthy' }).click();
  await page.getByRole('button', { name: 'Copy as Markdown citation' }).click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toContain(`(${at('v/1.0/r/values.truthy/')}), Quill, 1.0`);
  await page.keyboard.press('/');
  await expect(page.getByRole('dialog')).toContainText('Search covers the newest version, not 1.0.');
  await page.getByRole('combobox').fill('values.width');
  await expect(page.locator('a[data-result]').first()).toHaveAttribute('href', at('values.html#r-values.width'));
  expect(missing).toEqual([]);
});
