import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { start } from '../support/command.ts';
import { book, removeFolders } from '../support/folders.ts';
import { hits, quill, shownHits } from './helpers.ts';

const FIRST = [
  ['whilst', 'spec/flow.html#r-flow.whilst.syntax'],
  ['<+>', 'spec/values.html#r-values.syntax'],
  ['??', 'spec/values.html#r-values.sealed'],
  ['unless so', 'spec/flow.html#r-flow.unless'],
  ['values.sealed', 'spec/values.html#r-values.sealed'],
  ['r[values.sealed]', 'spec/values.html#r-values.sealed'],
  ['#r-values.sealed', 'spec/values.html#r-values.sealed'],
  ['https://example.org/x/r/values.sealed/', 'spec/values.html#r-values.sealed'],
  ['values.se', 'spec/values.html#r-values.sealed'],
  ['values.truthy', 'spec/values.html#r-values.truth'],
  ['values.dropped', 'r/values.dropped/index.html'],
  ['Body', 'spec/flow.html#grammar-Body'],
  ['RFC #7', 'rfcs/0007-green-apples.html'],
  ['12', 'rfcs/0012-a-late-idea.html'],
  ['orchard_mode', 'rfcs/0007-green-apples.html'],
  ['wasps', 'rfcs/0007-green-apples.html#drawbacks'],
  ['apple falls', 'spec/values.html#r-values.phrase'],
  ['extensible', 'spec/values.html#r-values.sealed'],
  ['but', 'spec/values.html#r-values.truth'],
  ['周期规则', 'spec/values.html#r-values.phrase'],
];

test('each kind of query lands first on its place, and nothing is listed twice', async ({ page }) => {
  for (const [query, first] of FIRST) {
    const found = await hits(page, query);
    expect.soft(found[0], query).toBe(first);
    expect(new Set(found).size).toBe(found.length);
  }
});

test('a phrase matches as a phrase, and nonsense and furniture match nothing', async ({ page }) => {
  expect(await hits(page, '"green apple"')).toEqual([
    'spec/values.html#r-values.phrase',
    'rfcs/0007-green-apples.html#summary',
  ]);
  for (const query of [
    'structzzz',
    'green apple zzzq',
    '规周',
    'concealedword',
    'playground',
    '<img src=x onerror=alert(1)>',
  ])
    expect.soft(await hits(page, query), query).toEqual([]);
  await expect(page.locator('[data-results]')).toContainText('<img src=x');
});

test('a typo gets a labelled suggestion', async ({ page }) => {
  expect((await hits(page, 'values.saeled'))[0]).toBe('spec/values.html#r-values.sealed');
  await expect(page.getByRole('option').first()).toContainText('Did you mean values.sealed');
});

test('"strict keywords" leads to that rule on our own site', async ({ page }) => {
  expect((await hits(page, 'strict keywords', process.env.CONTENT))[0]).toBe(
    'reference/keywords.html#r-lex.keywords.strict',
  );
});

test('the dialog works by keyboard, highlights on arrival, and Back returns to it', async ({ page }) => {
  await page.goto(quill('spec/flow.html'));
  await page.keyboard.type('/frozen');
  const option = page.getByRole('option').first();
  await expect(option).toContainText(/Values.*values\.sealed/);
  await expect(option.locator('mark')).toHaveText('frozen');
  await page.keyboard.press('ArrowDown');
  await expect(page.getByRole('combobox')).toHaveAttribute('aria-activedescendant', await option.getAttribute('id'));
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(quill('spec/values.html#r-values.sealed'));
  await expect(page.locator('main mark')).toHaveText('frozen');
  await page.goBack();
  await expect(page.getByRole('combobox')).toHaveValue('frozen');
  await page.keyboard.press('Escape');
  await expect(page).toHaveURL(quill('spec/flow.html'));
  await page.keyboard.press('Control+k');
  await page.getByRole('combobox').fill('tested');
  await page.keyboard.press('Enter');
  await expect(page.locator('main mark')).toHaveText('tested');
});

test('the filter narrows to a collection, and is part of the URL', async ({ page }) => {
  await hits(page, 'falls');
  await page.getByRole('radio', { name: 'RFCs' }).check();
  await page.reload();
  expect(await shownHits(page)).toEqual(['rfcs/0007-green-apples.html#summary']);
});

test('a slow answer does not replace a newer one', async ({ page }) => {
  await hits(page, '');
  const { promise: released, resolve: release } = Promise.withResolvers();
  await page.route('**/*.pf_fragment', (route) => released.then(() => route.continue()));
  const held = page.waitForRequest('**/*.pf_fragment');
  await page.getByRole('combobox').fill('frozen');
  const request = await held;
  await page.getByRole('combobox').fill('<+>');
  const newer = await shownHits(page);
  release();
  await (await request.response()).finished();
  await page.waitForTimeout(1000);
  expect([newer[0], await shownHits(page)]).toEqual(['spec/values.html#r-values.syntax', newer]);
});

for (const blocked of ['*.pagefind', '*.pf_meta', '*.pf_index', '*.pf_fragment']) {
  test(`without ${blocked} it says why, the exact layer works, and it recovers`, async ({ page }) => {
    await page.route(`**/${blocked}*`, (route) => route.abort());
    expect((await hits(page, 'whilst'))[0]).toBe('spec/flow.html#r-flow.whilst.syntax');
    await expect(page.locator('.search-status')).toContainText('could not be loaded');
    await page.unrouteAll();
    await page.getByRole('combobox').fill('frozen');
    await expect.poll(() => shownHits(page)).toEqual(['spec/values.html#r-values.sealed']);
  });
}

test('read from disk, the exact layer works', async ({ page }) => {
  const root = pathToFileURL(`${process.env.QUILL_FOLDER}/`).href;
  expect((await hits(page, 'whilst', root))[0]).toBe('spec/flow.html#r-flow.whilst.syntax');
  await expect(page.locator('.search-status')).toContainText('opened from disk');
});

test("the site works under the manual's Content-Security-Policy", async ({ page }) => {
  const [policy] = /(?<=^Content-Security-Policy: ).*/m.exec(fs.readFileSync('docs/publishing.md', 'utf8'));
  await page.route(/\.html/, async (route) =>
    route.fulfill({
      response: await route.fetch(),
      contentType: 'text/html',
      headers: { 'content-security-policy': policy },
    }),
  );
  const complaints = [];
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  expect(await hits(page, 'frozen')).toEqual(['spec/values.html#r-values.sealed']);
  await page.goto(quill('spec/flow.html'));
  await page.getByRole('link', { name: 'values.truth' }).hover();
  await expect(page.getByRole('tooltip')).toBeVisible();
  expect(complaints).toEqual([]);
});

test('under dev, search works and the page follows its source', async ({ page }) => {
  const source = book({ 'a.md': '# A\n\nr[a.b]\nWalruses sleep.' });
  const { child, url } = start(['dev', source, '--port', '0']);
  try {
    expect(await hits(page, 'walruses', await url)).toEqual(['a.html#r-a.b']);
    await page.goto(`${await url}a.html`);
    fs.writeFileSync(`${source}/src/a.md`, 'r[a b]');
    await expect(page.locator('.dev-diagnostics')).toContainText('malformed-rule-id');
    fs.writeFileSync(`${source}/src/a.md`, 'Otters play.');
    await expect(page.getByRole('main')).toContainText('Otters play.');
  } finally {
    child.kill();
    removeFolders();
  }
});

test('each source is stemmed in its own language, and `fetch` is left alone', async ({ page }) => {
  const english = book({ 'a.md': '# A\n\nr[a.b]\nThe walrus connected.' });
  const german = book(
    { 'b.md': '# B\n\nr[b.c]\nEine Bedeutung hat jedes Haus.' },
    { 'book.toml': '[book]\ntitle = "Buch"\nlanguage = "de"\n' },
  );
  const { child, url } = start(['dev', english, german, '--port', '0']);
  try {
    for (const [query, place] of [
      ['connections', 'a.html#r-a.b'],
      ['bedeutungen', 'b.html#r-b.c'],
      ['häuser', 'b.html#r-b.c'],
    ])
      expect(await hits(page, query, await url), query).toEqual([expect.stringContaining(place)]);
    expect(await page.evaluate(() => String(fetch))).toContain('[native code]');
  } finally {
    child.kill();
    removeFolders();
  }
});

test('only a phrase downloads the positions of words', async ({ page }) => {
  const asked = [];
  page.on('request', (request) => request.url().includes('/positions/') && asked.push(request.url()));
  expect(await hits(page, 'green apple')).not.toEqual([]);
  expect(asked).toEqual([]);
  await hits(page, '"green apple"');
  expect(asked).not.toEqual([]);
});
