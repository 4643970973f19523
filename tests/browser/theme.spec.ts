import { expect, test } from '@playwright/test';
import { expectSound, firstVisit, marksOf, VIEWS } from './helpers.ts';
import { servedBook } from './theme-book.ts';

const MANY = '`word` '.repeat(14).trim();
const PRODUCTION = `Long -> ${MANY}\n      ${MANY}\n    | (\n            ${MANY}\n\t${MANY}\n      )`;
const TEXT = '<text x="4" y="26" font-size="24">Wide</text>';
const BOX = '<rect x="4" y="4" width="50" height="24"';
/** Each with whether it needs a light ground. */
const DRAWINGS = {
  unsaid: [TEXT, false],
  current: [`${BOX} fill="none" stroke="currentColor" stroke-width="4"/>`, false],
  bright: [`${BOX} fill="orangered"/>`, false],
  stroked: [`${BOX} fill="none" stroke="black" stroke-width="4"/>`, true],
  grey: [`<g style="fill: #333">${TEXT}</g>`, true],
  sheet: [`<style>.navy { fill: rgb(0, 0, 90) }</style><g class="navy">${TEXT}</g>`, true],
  boxed: [`${BOX} fill="#eee"/>${TEXT}`, true],
  mixed: [`${BOX} fill="none" stroke="#000"/><g fill="currentColor">${TEXT}</g>`, true],
};
const svg = (id, content) =>
  `<svg id="${id}" xmlns="http://www.w3.org/2000/svg" width="70" height="32">${content}</svg>`;

const url = servedBook(
  {
    'rules.md': `# Rules\n\nr[part]\n## Part\n\nr[part.short]\nBrief.\n\nr[part.long]\n${'More.\n\n'.repeat(30)}r[part.item]\n* An item.\n\nr[tiny]\n## Tiny\n\nA line.`,
    'grammar.md': `# Grammar\n\n\`\`\`grammar,all\n@root ${PRODUCTION}\n\`\`\``,
    'summary.md': '# Summary\n\n{{ grammar-summary }}',
    'drawings.md': `# Drawings\n\n<i class="fa fa-bug"></i>\n\n${Object.entries(DRAWINGS)
      .map(([id, [content]]) => svg(id, content))
      .join('\n\n')}`,
    'picture.md': `# Picture\n\n<picture><source media="(prefers-color-scheme: dark)" srcset="dark.svg"><img src="light.svg" alt="A word"></picture>\n\n${svg('own', `<style>@media (prefers-color-scheme: dark) { #own { fill: #fff } }</style>${TEXT}`)}`,
  },
  { 'src/light.svg': svg('a', TEXT), 'src/dark.svg': svg('a', `<g fill="#fff">${TEXT}</g>`) },
);

for (const view of VIEWS) {
  test(`only a short rule is washed in colour, at ${view.viewport.width} pixels`, async ({ browser }) => {
    for (const javaScriptEnabled of [false, true]) {
      const page = await (await browser.newContext({ ...view, javaScriptEnabled })).newPage();
      for (const [id, marks] of Object.entries({
        part: ['bar', 'heading'],
        tiny: ['bar', 'heading'],
        'part.long': ['bar'],
        'part.short': ['wash'],
        'part.item': ['wash'],
      })) {
        await page.goto(url(`rules.html#r-${id}`));
        const rule = page.locator(`[id="r-${id}"]`);
        expect(await rule.evaluate(marksOf), id).toEqual(marks);
        await expect(rule).toHaveCSS('background-color', 'rgba(0, 0, 0, 0)');
        if (javaScriptEnabled && marks.includes('bar')) await expectSound(page);
      }
      expect(await page.locator('#r-part').evaluate(marksOf)).toEqual([]);
    }
  });
}

/** Of each source line, where its first character stands and where each further row begins. */
function rowStarts(production) {
  return [...production.children].map((line) => {
    const rows = new Map();
    for (const each of line.children) {
      const { bottom, left } = each.getClientRects()[0];
      const row = [...rows.keys()].find((other) => Math.abs(other - bottom) < 10);
      if (row === undefined) rows.set(bottom, left);
    }
    return [...rows.values()];
  });
}

test('a wrapped line of a production hangs below its own indentation, and is copied whole', async ({ browser }) => {
  const page = await (await browser.newContext(VIEWS[1])).newPage();
  for (const name of ['grammar.html', 'summary.html']) {
    await page.goto(url(name));
    const production = page.locator('.production-text');
    const lines = await production.evaluate(rowStarts);
    expect(lines.map((rows) => rows.length > 1)).toEqual([true, true, false, true, true, false]);
    for (const [first, ...rest] of lines) for (const left of rest) expect(left).toBeGreaterThan(first + 8);
    const byIndent = [0, 2, 1, 3].map((index) => lines[index][0]);
    expect(byIndent).toEqual([...new Set(byIndent)].sort((a, b) => a - b));
    await production.selectText();
    expect((await page.evaluate(() => String(getSelection()))).trimEnd()).toBe(
      PRODUCTION.replace('->', '→').replaceAll('`', ''),
    );
    await expectSound(page);
  }
});

/** The contrast between the lightest and the darkest pixel of what is drawn, away from its corners. */
async function contrastOf(page, selector) {
  const picture = (await page.locator(selector).screenshot()).toString('base64');
  return page.evaluate(async (data) => {
    const bitmap = await createImageBitmap(new Blob([Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0))]));
    const canvas = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
    canvas.drawImage(bitmap, 0, 0);
    const pixels = canvas.getImageData(3, 3, bitmap.width - 6, bitmap.height - 6).data;
    const levels = [];
    for (let at = 0; at < pixels.length; at += 4)
      levels.push(
        [0.2126, 0.7152, 0.0722].reduce((sum, share, i) => sum + share * (pixels[at + i] / 255) ** 2.2, 0.05),
      );
    return Math.max(...levels) / Math.min(...levels);
  }, picture);
}

for (const colorScheme of ['light', 'dark']) {
  test(`inline SVG is legible in the ${colorScheme} theme`, async ({ browser }) => {
    const page = await (await browser.newContext({ ...VIEWS[0], colorScheme })).newPage();
    const { urls } = await firstVisit(page, url('drawings.html'));
    expect(urls.join()).not.toContain('/scheme-');
    const hasGround = (selector) =>
      page.locator(selector).evaluate((each) => getComputedStyle(each).backgroundColor !== 'rgba(0, 0, 0, 0)');
    for (const [id, [, needsGround]] of Object.entries(DRAWINGS)) {
      expect.soft(await contrastOf(page, `#${id}`), id).toBeGreaterThan(3);
      expect.soft(await hasGround(`#${id}`), id).toBe(needsGround && colorScheme === 'dark');
    }
    await expect(page.locator('#mixed text')).toHaveCSS('fill', 'rgb(36, 32, 27)');
    expect(await hasGround('.fa-svg svg')).toBe(false);
    await expectSound(page);
  });
}

test('a picture and a drawing with two versions follow the chosen theme, and the system again', async ({ page }) => {
  const expectVersion = async (name) => {
    await expect(page.locator('picture img')).toHaveJSProperty('currentSrc', url(`${name}.svg`));
    for (const selector of ['picture img', '#own'])
      await expect.poll(() => contrastOf(page, selector), selector).toBeGreaterThan(7);
  };
  const choose = async (name) => {
    await page.getByRole('button', { name: 'Display' }).click();
    await page.getByRole('radio', { name }).check();
    await page.keyboard.press('Escape');
  };
  await page.goto(url('picture.html'));
  await expectVersion('light');
  await choose('Dark');
  await expectVersion('dark');
  await page.reload();
  await expectVersion('dark');
  await expectSound(page);
  await page.locator('picture img').click();
  await expect(page.locator('dialog img')).toHaveCSS('background-color', 'rgb(25, 24, 23)');
  await page.keyboard.press('Escape');
  await choose('System');
  await expectVersion('light');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expectVersion('dark');
  await choose('Light');
  await expectVersion('light');
});
