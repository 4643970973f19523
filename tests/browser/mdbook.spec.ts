import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { rulepress } from '../support/command.ts';
import { book, folder, removeFolders } from '../support/folders.ts';

const TEXT = `# Owls <i class="fa fa-bug"></i>

![Owl](owl.svg) [![Linked](owl.svg)](https://example.org/)

<div class="hidden">Unseen</div>

<div class="warning">Careful</div>

<span class="right">Aside</span>

> [!TIP]- Answer
> Seven.
`;
const OWL = '<svg xmlns="http://www.w3.org/2000/svg" width="80" height="40"><circle cx="40" cy="20" r="20"/></svg>';

let url: string;
test.beforeAll(() => {
  const out = path.join(folder(), 'site');
  expect(rulepress(['build', book({ 'a.md': TEXT }, { 'src/owl.svg': OWL }), '--out', out, '--strict']).status).toBe(0);
  url = pathToFileURL(path.join(out, 'a.html')).href;
});
test.afterAll(removeFolders);
test.beforeEach(({ page }) => page.goto(url));

test('stock classes, icons and folds show as they should', async ({ page }) => {
  await expect(page.getByText('Unseen')).toBeHidden();
  await expect(page.getByText('Careful')).toHaveCSS('border-left-width', '2px');
  await expect(page.getByText('Aside')).toHaveCSS('float', 'right');
  await expect(page.locator('h1 svg')).toBeVisible();
  await expect(page.getByText('Seven.')).toBeHidden();
  await page.getByText('Answer').click();
  await expect(page.getByText('Seven.')).toBeVisible();
});

test('a picture opens large by mouse and by keyboard', async ({ page }) => {
  const [picture, large] = [page.getByRole('button', { name: /^Enlarge/ }), page.locator('dialog img')];
  await expect(picture).toHaveCount(1);
  await picture.click();
  expect((await large.boundingBox()).width).toBeGreaterThan(1000);
  await large.click();
  await expect(large).toHaveCount(0);
  for (const [open, shut] of [
    ['Enter', 'Escape'],
    ['Space', 'Space'],
  ]) {
    await expect(picture).toBeFocused();
    await page.keyboard.press(open);
    await expect(large).toBeVisible();
    await page.keyboard.press(shut);
    await expect(large).toHaveCount(0);
  }
});
