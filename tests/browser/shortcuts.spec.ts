import { expect, test } from '@playwright/test';
import { expectSound, firstVisit, VIEWS } from './helpers.ts';
import { servedBook } from './theme-book.ts';

const CHAPTERS = {
  'one.md': '# One',
  'two.md': `# Two\n\n<p contenteditable>Words</p>\n\n<label>Field <input type="text"></label>\n\n\`\`\`text\n${'wide '.repeat(80)}\n\`\`\``,
  'three.md': '# Three',
};
const url = servedBook(CHAPTERS);
const dialogOf = (page) => page.getByRole('dialog', { name: 'Keyboard shortcuts' });

/** Counts the page turns instead of making them, so that a test need not wait to see that none came. */
async function holdPage(page) {
  await page.locator('.page-footer').evaluate((footer) => {
    self.turns = 0;
    footer.addEventListener('click', (event) => {
      event.preventDefault();
      self.turns++;
    });
  });
  return async (key) => {
    await page.keyboard.press(key);
    return page.evaluate(() => self.turns);
  };
}

for (const view of VIEWS) {
  test(`? loads and shows the shortcuts, at ${view.viewport.width} pixels`, async ({ browser }) => {
    const page = await (await browser.newContext(view)).newPage();
    expect((await firstVisit(page, url('one.html'))).urls.join()).not.toContain('shortcuts');
    await page.keyboard.press('?');
    await expect(dialogOf(page)).toContainText(/Previous page←Next page→/);
    await expect(dialogOf(page)).toHaveCSS('border-radius', '12px');
    await expectSound(page);
    await page.keyboard.press('Escape');
    await expect(dialogOf(page)).toBeHidden();
  });
}

test('the arrow keys turn the page', async ({ page }) => {
  await page.goto(url('two.html'));
  await page.keyboard.press('ArrowRight');
  await page.waitForURL(url('three.html'));
  await page.keyboard.press('ArrowLeft');
  await page.waitForURL(url('two.html'));
});

test('they do not where they mean something else', async ({ page }) => {
  await page.goto(url('two.html'));
  const press = await holdPage(page);
  for (const modifier of ['Shift', 'Control', 'Alt', 'Meta']) expect(await press(`${modifier}+ArrowRight`)).toBe(0);
  for (const selector of ['[contenteditable]', 'main input', 'main pre']) {
    await page.locator(selector).click();
    expect(await press('ArrowRight'), selector).toBe(0);
  }
  await page.locator('main input').press('?');
  await expect(page.locator('main input')).toHaveValue('?');
  await page.getByRole('button', { name: 'Display' }).click();
  expect(await press('ArrowRight')).toBe(0);
  await page.keyboard.press('Escape');
  await page.keyboard.press('?');
  await expect(dialogOf(page)).toBeVisible();
  expect(await press('ArrowRight')).toBe(0);
  await page.keyboard.press('Escape');
  expect(await press('ArrowRight')).toBe(1);
});

test('single keys can be turned off, stay off, and come back through the menu', async ({ page }) => {
  const toggle = page.getByRole('checkbox', { name: 'Use single-key shortcuts' });
  await page.goto(url('two.html'));
  await page.keyboard.press('?');
  await toggle.uncheck();
  await page.reload();
  const press = await holdPage(page);
  for (const key of ['ArrowLeft', 'ArrowRight', '/', '?']) expect(await press(key)).toBe(0);
  await expect(page.locator('script[src*="/search-"], script[src*="/shortcuts-"]')).toHaveCount(0);
  await expect(page.locator('.search-button')).toHaveAttribute('aria-keyshortcuts', 'Control+K Meta+K');
  await expect(page.locator('.search-button kbd')).toBeHidden();
  await page.keyboard.press('Control+k');
  await page.getByRole('combobox').press('/');
  await expect(page.getByRole('combobox')).toHaveValue('/');
  await page.keyboard.press('Escape');

  await page.getByRole('button', { name: 'Display' }).click();
  await page.getByRole('button', { name: 'Keyboard shortcuts' }).click();
  await expect(toggle).not.toBeChecked();
  await expectSound(page);
  await toggle.check();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('button', { name: 'Display' })).toBeFocused();
  expect(await press('ArrowRight')).toBe(1);
});

test.describe('from right to left', () => {
  const url = servedBook(CHAPTERS, {
    'book.toml': '[book]\ntitle = "Test"\nlanguage = "he"',
    'rulepress.toml': '[strings]\nshortcuts-next = "הבא"',
  });

  test("the left arrow leads on, and the list is in the site's words", async ({ page }) => {
    await page.goto(url('two.html'));
    await page.keyboard.press('ArrowLeft');
    await page.waitForURL(url('three.html'));
    await page.keyboard.press('?');
    await expect(dialogOf(page)).toContainText('Previous page→הבא←');
  });
});
