import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { rulepress } from '../support/command.ts';
import { book, folder, removeFolders } from '../support/folders.ts';
import { AWKWARD, readPdf, UNFOLDED } from '../support/pdf.ts';

let out: string;
test.beforeAll(() => {
  out = path.join(folder(), 'site');
  expect(rulepress(['build', book({ 'a.md': `# Owls\n\n${AWKWARD}` }), '--out', out, '--strict']).status).toBe(0);
});
test.afterAll(removeFolders);

for (const javaScriptEnabled of [true, false]) {
  test.describe(javaScriptEnabled ? 'with scripts' : 'without scripts', () => {
    test.use({ javaScriptEnabled, colorScheme: 'dark' });

    for (const name of ['a.html', 'print.html']) {
      test(`printing ${name} keeps what a screen folds or scrolls`, async ({ page }) => {
        await page.goto(pathToFileURL(path.join(out, name)).href);
        await expect(page.getByText('A folded rule')).toBeHidden();
        const { text } = await readPdf(await page.pdf({ format: 'A4' }));
        for (const words of [...UNFOLDED, 'folded.rule']) expect(text).toContain(words);
        expect(text).not.toMatch(/Copy|Search/);
      });
    }
  });
}
