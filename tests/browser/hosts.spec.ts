import path from 'node:path';
import { test as base, expect } from '@playwright/test';
import { rulepress } from '../support/command.ts';
import { folder, removeFolders, write } from '../support/folders.ts';
import { FIRST_RELEASE, SECOND_RELEASE } from './fixture.ts';
import { expectLandedOn } from './helpers.ts';
import { standIn } from './stand-ins.ts';

const FOLDERS = {
  'spec/book.toml': `${FIRST_RELEASE['spec/book.toml']}\n"/former/index.html" = "../values.html"`,
  'spec/src/SUMMARY.md': `${FIRST_RELEASE['spec/src/SUMMARY.md']}\n- [Part](part/index.md)`,
  'spec/src/part/index.md': '# Part\n\nr[index]\nHerons wade, as [values.sealed] says.',
};
const PREFIX = '/under/prefix/';
const sites = {};

const test = base.extend({
  /** Starts a host. The site is one that was built with no address, unless another is named. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  serve: async ({}, use) => {
    const hosts = [];
    await use(async (habit, at, site = sites.anywhere) => hosts[hosts.push(await standIn(habit, site, at)) - 1]);
    for (const { close } of hosts) close();
  },
});

test.beforeAll(() => {
  const run = (...call) => expect(rulepress(call)).toMatchObject({ status: 0 });
  const source = folder({ ...FIRST_RELEASE, ...FOLDERS });
  run('lock', source, '--label', '1.0');
  run('lock', write(source, SECOND_RELEASE), '--accept', '--label', '2.0');
  for (const [name, flags] of Object.entries({ anywhere: [], based: ['--base', PREFIX] })) {
    sites[name] = path.join(folder(), 'site');
    run('build', source, '--out', sites[name], ...flags);
  }
});
test.afterAll(removeFolders);

const STUBS = [
  ['r/values.sealed', 'spec/values.html#r-values.sealed'],
  ['r/values.truthy', 'spec/values.html#r-values.truth'],
  ['r/index', 'spec/part/index.html#r-index'],
  ['rfcs/7', 'rfcs/0007-green-apples.html'],
  ['spec/former', 'spec/values.html'],
];
const FRAGMENTS = [
  ['rfcs/7#drawbacks', 'rfcs/0007-green-apples.html#drawbacks'],
  ['spec/former#r-values.sealed', 'spec/values.html#r-values.sealed'],
  ['spec/old.html#r-values.sealed', 'spec/values.html#r-values.sealed'],
  ['spec/values.html#loops', 'spec/flow.html#loops'],
  ['spec/values.html#r-values.dropped', 'r/values.dropped/index.html'],
];
const PAGES = ['spec', 'spec/part', 'rfcs', 'r/values.dropped'];
const withEndings = (stubs) => stubs.flatMap(([from, to]) => ['', '/', '/index.html'].map((end) => [from + end, to]));

async function expectForwarded(page, root, pairs, habit) {
  for (const [from, to] of pairs) {
    await page.goto('about:blank');
    await page.goto(root + from, { waitUntil: 'commit' });
    await expect(page, from).toHaveURL(root + (habit === 'no redirects' ? to : to.replace(/(?:index)?\.html/, '')));
    await expect(page.locator('main h1')).toBeVisible();
  }
}

/** The page has its styles, and every link of it within the host is answered. */
async function expectWhole(page, url) {
  await page.goto(url);
  await expect(page.locator('.masthead'), url).toHaveCSS('position', 'sticky');
  const links = await page
    .locator('a[href]')
    .evaluateAll((all) => all.map((link) => new URL(link.getAttribute('href'), document.baseURI).href.split('#')[0]));
  const own = new Set(links.filter((link) => link.startsWith(new URL(url).origin)));
  expect(own.size).toBeGreaterThan(3);
  for (const link of own) expect((await page.request.get(link)).status(), `${url}: ${link}`).toBe(200);
}

async function searchFor(page, words) {
  await page.keyboard.press('/');
  await page.getByRole('combobox').fill(words);
  await page.keyboard.press('Enter');
}

test("at a host's root, folders need neither their slash nor scripts", async ({ browser, serve }) => {
  const { root, missed } = await serve('no redirects', '/');
  const page = await browser.newPage({ javaScriptEnabled: false });
  await expectForwarded(page, root, withEndings(STUBS), 'no redirects');
  for (const each of PAGES) await expectWhole(page, root + each);
  expect(missed).toEqual([]);
});

test('under a prefix, addresses with their slash need no scripts', async ({ browser, serve }) => {
  const { root, missed } = await serve('no redirects', PREFIX);
  const page = await browser.newPage({ javaScriptEnabled: false });
  const stubs = STUBS.map(([from, to]) => [`${from}/`, to]);
  await expectForwarded(page, root, stubs, 'no redirects');
  expect(missed).toEqual([]);
});

for (const habit of ['no redirects', 'no .html', 'no .html and no slash']) {
  test.describe(`under a prefix, on a host with ${habit}`, () => {
    test('permalinks, short links, redirects and signposts lead on', async ({ page, serve }) => {
      const { root } = await serve(habit, PREFIX);
      await expectForwarded(page, root, [...withEndings(STUBS), ...FRAGMENTS], habit);
      await page.goto(`${root}r/flow.filler.n9`);
      await expectLandedOn(page, 'r-flow.filler.n9');
    });

    test("a folder's page is whole without its slash, and so is the home page of a known base", async ({
      page,
      serve,
    }) => {
      const { root } = await serve(habit, PREFIX);
      for (const each of PAGES) await expectWhole(page, root + each);
      await page.goto(`${root}spec/part?highlight=herons#r-index`);
      await expect(page).toHaveURL(`${root}spec/part/?highlight=herons#r-index`);
      await expect(page.locator('mark.found')).toHaveText(['Herons']);
      await expectWhole(page, (await serve(habit, PREFIX, sites.based)).root.slice(0, -1));
    });

    test('a search hit is highlighted, and one on the same page does not load it again', async ({ page, serve }) => {
      await page.goto(`${(await serve(habit, PREFIX)).root}spec/flow.html`);
      for (const [other, same] of [
        ['frozen', 'spare'],
        ['Herons', 'wade'],
      ]) {
        await searchFor(page, other);
        await expect(page.locator('mark.found')).toHaveText([other]);
        await page.evaluate(() => Object.assign(self, { stayed: true }));
        await searchFor(page, same);
        await expect(page.locator('mark.found')).toHaveText([same]);
        expect(await page.evaluate(() => self.stayed)).toBe(true);
      }
    });

    test('links have previews, and the 404 page suggests ids', async ({ page, serve }) => {
      const { root } = await serve(habit, PREFIX, sites.based);
      await page.goto(`${root}spec/part`);
      await page.locator('main').getByRole('link', { name: 'values.sealed' }).hover();
      await expect(page.getByRole('tooltip')).toContainText('frozen');
      for (const wrong of ['r/values.seald', 'r/values.seald/', 'spec/gone#r-values.seald']) {
        await page.goto(root + wrong);
        await page.locator('[data-near-ids] a').first().click();
        await expectLandedOn(page, 'r-values.sealed');
      }
    });
  });
}

for (const habit of ['no redirects', 'no .html']) {
  test(`an ordinary visit to a host with ${habit} asks for nothing that is missing`, async ({ page, serve }) => {
    for (const site of Object.values(sites)) {
      const { root, missed } = await serve(habit, PREFIX, site);
      for (const each of ['', ...PAGES.map((name) => `${name}/`)]) await page.goto(root + each);
      const stubs = STUBS.map(([from, to]) => [`${from}/`, to]);
      await expectForwarded(page, root, stubs, habit);
      expect(missed).toEqual([]);
    }
  });
}
