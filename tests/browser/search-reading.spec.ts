import path from 'node:path';
import { expect, test } from '@playwright/test';
import { rulepress, start } from '../support/command.ts';
import { book, folder, removeFolders } from '../support/folders.ts';
import { hits } from './helpers.ts';

const servers = [];
test.afterAll(() => {
  for (const { child } of servers) child.kill();
  removeFolders();
});

const bookIn = (language, text) =>
  book({ 'a.md': `# A\n\n${text}` }, { 'book.toml': `[book]\ntitle = "${language}"\nlanguage = "${language}"\n` });

function publish(...sources) {
  const out = path.join(folder(), 'site');
  const { status, said } = rulepress(['build', ...sources, '--out', out]);
  expect(status, said).toBe(0);
  servers.push(start(['serve', out, '--port', '0']));
  return servers.at(-1).url;
}

/** By language: a query, a sentence that it finds, and what is marked there. With nothing to mark, it finds nothing. */
const LANGUAGES = {
  de: [
    ['neuen', 'Der Wert ist neu.', 'neu'],
    ['Typs', 'Es gibt zwei Typen.', 'Typen'],
    ['Häuser', 'Ein Haus steht dort.', 'Haus'],
    ['Wertzzzzzzzz', 'Nichts.'],
  ],
  ar: [
    ['كتاب', 'هذا كِتَاب جديد', 'كِتَاب'],
    ['احمد', 'جاء أحمد أمس', 'أحمد'],
    ['إسلام', 'كلمة اسلام هنا', 'اسلام'],
    ['جميل', 'خط جمـــيل جدا', 'جميل'],
    ['مستشفي', 'هنا مستشفى كبير', 'مستشفى'],
    ['متغير', 'قيمة المتغير ثابتة', 'المتغير'],
  ],
  he: [
    ['שלום', 'אמר שָׁלוֹם לכולם', 'שָׁלוֹם'],
    ['סֵפֶר', 'זה ספר חדש', 'ספר'],
  ],
  th: [
    ['ตัวแปร', 'การประกาศตัวแปรต้องมีชนิด และมีค่า', 'ตัวแปร'],
    ['ข้าว', 'เสื้อสีขาว'],
  ],
  en: [
    ['hyphenation', 'Good hy&shy;phenation helps.', 'hyphenation'],
    ['water\u00ADfall', 'A waterfall roars.', 'waterfall'],
    ['변수', '모든 변수는 값을 가진다', '변수'],
    ['规则', '见 RFC 的规则，第二条。', '规则'],
  ],
};

for (const [language, rows] of Object.entries(LANGUAGES)) {
  test(`a book in ${language} is found by other forms and spellings`, async ({ page }) => {
    const root = await publish(bookIn(language, rows.map(([, text], row) => `r[a.n${row}]\n${text}`).join('\n\n')));
    for (const [row, [query, text, mark]] of rows.entries()) {
      expect.soft(await hits(page, query, root), query).toEqual(mark ? [`a.html#r-a.n${row}`] : []);
      if (!mark) continue;
      const excerpt = page.locator('[data-result] span');
      expect.soft(await excerpt.allTextContents(), query).toEqual([text.replace(/&shy;|ـ/g, '')]);
      expect.soft(await excerpt.locator('mark').allTextContents(), query).toEqual([mark]);
    }
  });
}

const ANSWER = 'The `pour` order of a kettle is the order in which its cups were filled, e.g. from left to right.';
const KETTLES = `## Kettles

r[a.first]
Kettles are old. They hold water.

\`\`\`text
pour order spout();
\`\`\`

${ANSWER} Nothing else matters.

r[a.second]
A lid may pour, but only long after somebody who owns it and who knows it well has given it an order.

## Jugs

r[a.third]
Jugs pour when they are full and somebody gives the order.

## Cups

r[a.fourth]
Cups pour in order.
`;

test('a result shows the sentence that answers, code as code, and each section once', async ({ page }) => {
  const root = await publish(bookIn('en', KETTLES));
  expect(await hits(page, 'pour order', root)).toEqual(['a.html#r-a.first', 'a.html#r-a.fourth', 'a.html#r-a.third']);
  const excerpt = page.locator('[data-result] span').first();
  await expect(excerpt).toHaveText(ANSWER.replaceAll('`', ''));
  await expect(excerpt.locator('code')).toHaveText('pour');
  await page.getByRole('combobox').press('ArrowDown');
  await page.getByRole('combobox').press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(`${root}a.html#r-a.second`);

  await hits(page, 'spout', root);
  await expect(excerpt.locator('code')).toHaveText('pour order spout();');
  expect(await hits(page, 'a.', root)).toEqual(expect.arrayContaining(['a.html#r-a.first', 'a.html#r-a.second']));
});

test('an RFC that is found by its header shows its abstract', async ({ page }) => {
  const rfc = '- Feature Name: pour_order\n- Start Date: 2020-01-02\n\n## Summary\n\nCups are emptied from the left.\n';
  const root = await publish(folder({ 'text/0001-cups.md': rfc }));
  expect(await hits(page, 'order pour', root)).toHaveLength(1);
  await expect(page.locator('[data-result] span')).toHaveText('Cups are emptied from the left.');
});
