import { expect, test } from '@playwright/test';
import { start } from '../support/command.ts';
import { book, removeFolders, write } from '../support/folders.ts';
import { expectSound, VIEWS } from './helpers.ts';

const CHAPTERS = {
  'use.md': '# Use\n\nA thunk, a functor, a tail call and two monads meet an applicative.\n',
  'defs.md':
    '# Definitions\n\nr[d.thunk]\nA *thunk* is a delayed computation.\n\n## More\n\nA <dfn>functor</dfn> maps arrows.\n\nUnrelated.\n\nTail call\n: The last act.\n\nRow\n: Unrelated.\n',
  'glossary.md': '# Glossary\n\n## Monad\n\nIt chains effects.\n\n## Arity\n\nUnrelated.\n',
};

let [server, source, root] = [];
test.beforeAll(async () => {
  source = book(CHAPTERS, { 'rulepress.toml': 'terms = true' });
  server = start(['dev', source, '--port', '0']);
  root = await server.url;
});
test.afterAll(() => {
  server?.child.kill();
  removeFolders();
});

for (const [name, definition] of Object.entries({
  thunk: 'A thunk is a delayed computation.',
  functor: 'A functor maps arrows.',
  'tail call': 'The last act.',
  monads: 'It chains effects.',
})) {
  test(`"${name}" shows its definition alone, and leads to it`, async ({ page }) => {
    await page.goto(`${root}use.html`);
    const link = page.getByRole('link', { name, exact: true });
    await link.hover();
    await expect(page.getByRole('tooltip')).toContainText(definition);
    await expect(page.getByRole('tooltip')).not.toContainText('Unrelated');
    await link.click();
    await expect(page.locator(':target')).toBeInViewport();
  });
}

test('a term has the colour of its text, and the keyboard opens its preview', async ({ page }) => {
  await page.goto(`${root}use.html`);
  const link = page.locator('.term-link').nth(1);
  await expect(link).toHaveCSS('color', await link.evaluate((node) => getComputedStyle(node.parentElement).color));
  await expect(link).toHaveCSS('text-decoration-style', 'dotted');
  await page.locator('.term-link').first().focus();
  await page.keyboard.press('Tab');
  await expect(page.getByRole('tooltip')).toContainText('maps arrows');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('tooltip')).toHaveCount(0);
});

test('the contents lead to the index, and that to a use', async ({ page }) => {
  await page.goto(`${root}defs.html`);
  await page.getByRole('link', { name: 'Index of terms' }).click();
  await page.locator('#term-thunk summary').click();
  await page.locator('#term-thunk').getByRole('link', { name: 'Use' }).click();
  await expect(page).toHaveURL(`${root}use.html#use`);
});

for (const view of VIEWS) {
  test(`terms and their index are accessible and fit at ${view.viewport.width} px`, async ({ browser }) => {
    const page = await (await browser.newContext(view)).newPage();
    await page.goto(`${root}use.html`);
    await page.getByRole('link', { name: 'monads' }).hover();
    await expect(page.getByRole('tooltip')).toHaveCSS('opacity', '1');
    await expectSound(page);
    await page.goto(`${root}terms.html`);
    await page.locator('#term-thunk summary').click();
    await expectSound(page);
  });
}

test('`dev` links a term as soon as another page defines it', async ({ page }) => {
  await page.goto(`${root}use.html`, { waitUntil: 'load' });
  await expect(page.locator('.term-link')).toHaveCount(4);
  write(source, { 'src/glossary.md': `${CHAPTERS['glossary.md']}\n## Applicative\n\nIt applies.\n` });
  await expect(page.locator('.term-link')).toHaveCount(5);
});
