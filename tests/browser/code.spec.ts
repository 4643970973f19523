import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { rulepress } from '../support/command.ts';
import { book, folder, removeFolders } from '../support/folders.ts';
import { QUILL_GRAMMAR } from '../support/quill-grammar.ts';
import { expectSound, VIEWS } from './helpers.ts';

const TEXT = `# Code

r[demo.first]
Opening words.

~~~rust,should_panic title="src/main.rs" {2} showLineNumbers=9
# use std::mem;
let one = 1;
let two = "two"; // ${'wide '.repeat(30).trim()}

old(1); // [!code --]
new(2); // [!code ++]
~~~

r[demo.second]
Middle words.

~~~console
$ quill build \\
    --fast
Built.
$ quill run
~~~

~~~console
no prompt
at all
~~~

~~~ql [loop.ql]
whilst ready ~~ a note
~~~

~~~ink
unless "unless"
~~~

~~~grammar,all
@root Guard -> \`unless\`
~~~

Closing words.
`;
const SHOWN = ['let one = 1;', `let two = "two"; // ${'wide '.repeat(30).trim()}`, '', 'old(1);', 'new(2);'];
const SETTINGS = 'highlight-grammars = [{ path = "q.json", aliases = ["ql"] }]\nhighlight-keywords = "ink"';

let out: string;
test.beforeAll(() => {
  out = path.join(folder(), 'site');
  const source = book(
    { 'a.md': TEXT, 'plain.md': '# Plain\n\n~~~js\na\n~~~' },
    { 'q.json': JSON.stringify(QUILL_GRAMMAR), 'rulepress.toml': SETTINGS },
  );
  expect(rulepress(['lock', source]).status).toBe(0);
  expect(rulepress(['build', source, '--out', out, '--strict']).status).toBe(0);
});
test.afterAll(removeFolders);
test.use({ permissions: ['clipboard-read', 'clipboard-write'] });
test.beforeEach(({ page }) => page.goto(pathToFileURL(path.join(out, 'a.html')).href));

const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

async function copyBlock(page, index) {
  await page.locator('.code').nth(index).hover();
  await page.locator('.code').nth(index).getByRole('button', { name: 'Copy' }).click();
  return clipboard(page);
}

async function copySelection(page) {
  await page.keyboard.press('ControlOrMeta+c');
  return clipboard(page);
}

test("an author's grammar and keywords are coloured", async ({ page }) => {
  for (const [language, word] of [
    ['ql', 'whilst'],
    ['ink', 'unless'],
  ]) {
    await expect(page.locator(`.language-${language} .t-keyword`)).toHaveText([word]);
    await expect(page.locator(`.language-${language} .t-keyword`)).toHaveCSS('color', 'rgb(160, 58, 22)');
  }
});

test('a block has a title, numbers and marks, and only its page pays for them', async ({ page }) => {
  await expect(page.locator('.code-title')).toHaveText(['src/main.rs', 'loop.ql']);
  await expect(page.locator('.badges')).toHaveText(['should_panic']);
  const numbers = await page
    .locator('.code-line')
    .evaluateAll((lines) => lines.map((line) => getComputedStyle(line, '::before').content.split('"')[1]));
  expect(numbers).toEqual([' 9', '10', '11', '12', '13']);
  const marked = page.locator('mark.code-line');
  await expect(marked).toContainText('let two');
  await expect(marked).toHaveCSS('border-left-color', 'rgb(125, 83, 0)');
  const scrolled = await page
    .locator('pre')
    .first()
    .evaluate((pre) => pre.scrollWidth);
  expect((await page.locator('ins').boundingBox()).width).toBeCloseTo(scrolled, -1);
  const hasSheet = (name) => fs.readFileSync(path.join(out, name), 'utf8').includes('code-lines');
  expect([hasSheet('a.html'), hasSheet('plain.html')]).toEqual([true, false]);
});

test('Copy gives no numbers or removed lines, and of a session the commands', async ({ page }) => {
  expect(await copyBlock(page, 0)).toBe(SHOWN.toSpliced(3, 1).join('\n'));
  await page.locator('.code-tools [aria-pressed]').first().click();
  expect(await copyBlock(page, 0)).toMatch(/^use std::mem;\nlet one/);
  expect(await copyBlock(page, 1)).toBe('quill build \\\n    --fast\nquill run');
  expect(await copyBlock(page, 2)).toBe('no prompt\nat all');
});

const FURNITURE = /Copy|Playground|Run|Diagrams|hidden|should_panic|demo\.|History|Added|\b(?:9|1[0-3])\b/;

test('selecting all picks up no tool, badge, label or number', async ({ page }) => {
  await expect(page.locator('main')).toContainText(/demo\.first.*Playground.*Copy.*should_panic/s);
  await page.keyboard.press('ControlOrMeta+a');
  const text = await copySelection(page);
  expect(text).toContain(SHOWN.join('\n'));
  expect(text).not.toMatch(FURNITURE);
});

test('nor does a drag across blocks', async ({ page }) => {
  await page.setViewportSize({ width: 1440, height: 1400 });
  const [from, to] = [
    await page.getByText('Opening words').boundingBox(),
    await page.getByText('Closing words').boundingBox(),
  ];
  await page.mouse.move(from.x + 1, from.y + 8);
  await page.mouse.down();
  await page.mouse.move(to.x + 300, to.y + 8, { steps: 8 });
  await page.mouse.up();
  const text = await copySelection(page);
  expect(text).toMatch(/^Opening words.*let one.*Middle words.*Closing words/s);
  expect(text).not.toMatch(FURNITURE);
});

test('nor does a triple click', async ({ page }) => {
  for (const text of ['Opening words.', 'Middle words.', 'let one = 1;', 'new(2);']) {
    await page.getByText(text).click({ clickCount: 3, position: { x: 70, y: 8 } });
    expect((await copySelection(page)).trim()).toBe(text);
  }
});

for (const { viewport, colorScheme } of VIEWS) {
  test(`the page is sound at ${viewport.width} pixels`, async ({ page }) => {
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme });
    await expectSound(page);
  });
}
