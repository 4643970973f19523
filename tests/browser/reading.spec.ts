import { expect, test } from '@playwright/test';
import { expectSound, quill, shownHits, VIEWS } from './helpers.ts';

const choose = async (page, name) => {
  await page.getByRole('button', { name: 'Display' }).click();
  await page.getByRole('radio', { name, exact: true }).check();
  await page.keyboard.press('Escape');
};

test('from the home page through the contents, the outline and the next chapter', async ({ page }) => {
  await page.goto(quill());
  await page.getByRole('main').getByRole('link', { name: 'Control flow' }).click();
  const contents = page.getByRole('navigation', { name: 'Contents' });
  await expect(contents.locator('[aria-current=page]')).toContainText('Control flow');
  await expect(contents.getByRole('link', { name: /Index$/ })).toBeHidden();
  await contents.getByLabel('Pictures').press('Enter');
  await expect(contents.getByRole('link', { name: /Index$/ })).toBeVisible();
  await page
    .getByRole('navigation', { name: 'On this page' })
    .getByRole('link', { name: /guards/ })
    .click();
  await expect(page.locator('#unless-so-guards')).toBeInViewport();
  await expect(page.getByRole('link', { name: 'Edit this page' })).toHaveAttribute(
    'href',
    'https://example.org/edit/main/src/flow.md',
  );
  await page.locator('[rel=next]').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Values');
});

test('on a phone without scripts, the contents open', async ({ browser }) => {
  const page = await browser.newPage({ ...VIEWS[1], javaScriptEnabled: false });
  await page.goto(quill('spec/flow.html'));
  await page.getByRole('button', { name: 'Contents' }).click();
  await page
    .getByRole('navigation', { name: 'Contents' })
    .getByRole('link', { name: /Values/ })
    .click();
  await expect(page).toHaveURL(quill('spec/values.html'));
});

test('the theme is remembered, and set before the page is drawn', async ({ page }) => {
  await page.goto(quill('spec/flow.html'));
  const keyword = () =>
    page
      .locator('.t-keyword')
      .last()
      .evaluate((token) => getComputedStyle(token).color);
  const light = await keyword();
  await choose(page, 'Dark');
  await page.route(/\/site-\w+\.js/, (route) => route.abort());
  await page.reload();
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(25, 24, 23)');
  expect(await keyword()).not.toBe(light);
});

test('labels are shown always, on hover or never, and that is remembered', async ({ page }) => {
  await page.goto(quill('spec/values.html'));
  const margin = page.locator('[id="r-values.sealed"] > .margin');
  await choose(page, 'On hover');
  await expect(margin).toHaveCSS('opacity', '0');
  await page.getByText('record is frozen').hover();
  await expect(margin).toHaveCSS('opacity', '1');
  await choose(page, 'Hidden');
  await page.reload();
  await expect(margin).toBeHidden();
});

test('hidden lines can be shown, and code is copied as it is seen', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto(quill('spec/flow.html'));
  await expect(page.locator('.badges')).toHaveText('compile_fail E0502');
  await page.getByRole('button', { name: 'Copy' }).press('Enter');
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(/^let shown/);
  await page.getByRole('button', { name: 'Show hidden lines' }).press('Enter');
  await expect(page.getByText('concealedword')).toBeVisible();
});

test('the choice of diagrams and of an edition is remembered', async ({ page }) => {
  await page.goto(quill('spec/values.html'));
  await page.getByText('Diagrams').click();
  await choose(page, '2030');
  await page.goto(quill('spec/flow.html'));
  await expect(page.locator('.edition-mark')).toHaveText(['applies to 2030', 'later than 2030']);
  await page.locator('#railroad-Loop svg a', { hasText: 'Value' }).click();
  await expect(page.locator('#railroad-Value')).toBeInViewport();
});

test('Mermaid is drawn from the site itself', async ({ page }) => {
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(quill('spec/pictures.html'));
  await expect(page.locator('.diagram svg')).toContainText('Finish');
  expect(requests.filter((url) => !url.startsWith(quill()))).toEqual([]);
});

test('print shows the text alone', async ({ page }) => {
  await page.emulateMedia({ media: 'print' });
  await page.goto(quill('spec/print.html'));
  for (const part of ['.masthead', '.contents']) await expect(page.locator(part)).toBeHidden();
  await expect(page.getByRole('heading', { name: 'Values' })).toBeVisible();
});

test('the index of RFCs sorts and filters, and keeps that in its URL', async ({ page }) => {
  await page.goto(quill('rfcs/'));
  const numbers = page.locator('tbody tr:visible td:first-child');
  await page.getByRole('button', { name: 'Date' }).click();
  await expect(numbers).toHaveText(['RFC 12', 'RFC 7', 'RFC 100']);
  await page.getByLabel('Filter').fill('loops');
  await page.getByRole('combobox', { name: 'Year' }).selectOption('2030');
  await page.reload();
  await expect(numbers).toHaveText(['RFC 12']);
  await page.goto(quill('rfcs/?status=unknown'));
  await expect(numbers).toHaveText(['RFC 100']);
});

test('an RFC is cited by its short link', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto(quill('rfcs/0007-green-apples.html'));
  await page.getByRole('button', { name: 'Copy as Markdown citation' }).click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^\[RFC 7: .+\]\(.+rfcs\/7\/\)$/);
});

test("an RFC's status is in sight at a deep anchor, also through its short link", async ({ page }) => {
  await page.goto(quill('rfcs/7/#drawbacks'));
  await expect(page).toHaveURL(quill('rfcs/0007-green-apples.html#drawbacks'));
  await expect(page.locator('.rfc-bar .status')).toBeInViewport();
  const [bar, heading] = [await page.locator('.rfc-bar').boundingBox(), await page.locator('#drawbacks').boundingBox()];
  expect(heading.y).toBeGreaterThan(bar.y + bar.height);
});

for (const view of VIEWS) {
  test(`every kind of page is accessible and fits at ${view.viewport.width} px`, async ({ browser }) => {
    const page = await (await browser.newContext(view)).newPage();
    const pages = [
      '',
      'spec/flow.html#r-flow.whilst',
      'spec/values.html#railroad-Value',
      'rfcs/',
      'rfcs/0012-a-late-idea.html',
      'rules.html',
      'changes.html',
      'r/values.dropped/',
      '404.html',
    ];
    for (const url of [...pages.map(quill), `${process.env.CONTENT}tutorial/escapes.html`]) {
      await page.goto(url);
      await expectSound(page);
    }
    for (const path of ['search.html?q=apple', 'spec/values.html?search=apple']) {
      await page.goto(quill(path));
      await expect.poll(() => shownHits(page)).not.toEqual([]);
      await page.keyboard.press('ArrowDown');
      await expectSound(page);
    }
  });
}

test('inline code reads left to right in Arabic text', async ({ page }) => {
  await page.goto(quill());
  const [sign, letter] = await page.evaluate(() => {
    document.querySelector('main').innerHTML = '<p dir="rtl">كتاب <code><i>&amp;</i>mut <i>x</i></code> كتاب</p>';
    return [...document.querySelectorAll('main i')].map((each) => each.getBoundingClientRect().left);
  });
  expect(sign).toBeLessThan(letter);
});
