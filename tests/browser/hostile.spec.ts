/** What only a browser acts on: diagrams, math and queries. "Elsewhere" is a second server that the test starts. */
import http from 'node:http';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { rulepress, start } from '../support/command.ts';
import { book, folder, removeFolders } from '../support/folders.ts';
import { shownHits } from './helpers.ts';

const markup = (url) => `</mark><img src=x onerror=pwn()><script>pwn()</script><iframe src=${url}frame></iframe>`;
const diagrams = (url) => ({
  labels: `graph TD\nA["${markup(url)}"] --> B["<a href='javascript:pwn()'>link</a>"]`,
  clicks: 'graph TD\nA --> B\nclick A "javascript:pwn()"\nclick B call pwn()',
  loosened: '%%{init: {"securityLevel": "loose"}}%%\ngraph TD\nA --> B\nclick A "javascript:pwn()"\nclick B pwn',
  'theme styles': `%%{init: {"themeCSS": ".node rect { fill: url(${url}fill) } .label { background: url(${url}theme) }"}}%%\ngraph TD\nA`,
  'label styles': `graph TD\nA["<b style='background:url(${url}style)'>b</b><style>@import '${url}import';</style>"]`,
  'label media': `graph TD\nA["<video src='${url}video'></video>"]`,
  'label hooks': `graph TD\nA["<b data-forward='${url}hook' data-search-page id='rp:own'>b</b>"]`,
});
const formulas = (url) => [
  '\\href{javascript:pwn()}{x}',
  '\\url{javascript:pwn()}',
  `\\style{background:url(${url}math)}{x}`,
  `\\colorbox{red;background:url(${url}box)}{x}`,
  `\\text{${markup(url)}}`,
];

const NAMES = Object.keys(diagrams(''));
const elsewhere = http.createServer((_, response) => response.end());
let server: ReturnType<typeof start>;
let root = '';
const otherUrl = () => `http://127.0.0.1:${elsewhere.address().port}/`;

test.beforeAll(async () => {
  await new Promise((resolve) => elsewhere.listen(0, '127.0.0.1', resolve));
  const fence = (language) => (text) => `\`\`\`${language}\n${text}\n\`\`\`\n\n`;
  // Diagrams are drawn in order, so the last shows that the hostile one has had its turn.
  const drawn = (text) => [text, 'graph TD; Last'].map(fence('mermaid')).join('');
  const chapters = {
    ...Object.fromEntries(Object.values(diagrams(otherUrl())).map((text, index) => [`d${index}.md`, drawn(text)])),
    'math.md': [...formulas(otherUrl()), 'x^2'].map(fence('math')).join(''),
    'text.md': `# Walrus \`${markup(otherUrl())}\`\n\nr[a.b]\nWalrus \`${markup(otherUrl())}\``,
  };
  const out = path.join(folder(), 'site');
  const source = book(chapters, { 'rulepress.toml': 'math = true' });
  const { status, said } = rulepress(['build', source, '--out', out, '--no-trusted']);
  expect(status, said).toBe(0);
  server = start(['serve', out, '--port', '0']);
  root = await server.url;
});

test.afterAll(() => {
  server?.child.kill();
  elsewhere.close();
  removeFolders();
});

/** Stops and records each request that leaves the site, and gives the assertion that nothing ran or left. */
async function watch(page) {
  const events = [];
  await page.exposeFunction('pwn', () => events.push('a script ran'));
  await page.route(
    (url) => !url.href.startsWith(root),
    (route) => {
      events.push(route.request().url());
      return route.abort();
    },
  );
  return async () => {
    await page.waitForLoadState('networkidle');
    const active = await page.locator('main *, dialog *').evaluateAll((elements) =>
      elements
        .flatMap(({ attributes }) => [...attributes])
        .map(({ name, value }) => `${name}=${value}`)
        .filter((text) => /^on|^[\w:]*href=\s*javascript:|^id=rp:own|^data-forward/i.test(text)),
    );
    expect([...events, ...active]).toEqual([]);
  };
}

for (const [index, name] of NAMES.entries()) {
  test(`a diagram with hostile ${name} runs and loads nothing`, async ({ page }) => {
    const expectInert = await watch(page);
    await page.goto(`${root}d${index}.html`);
    await expect(page.locator('.diagram').last().locator('svg')).toContainText('Last');
    for (const node of await page.locator('.diagram .node').all()) await node.dispatchEvent('click');
    await expectInert();
  });
}

test('hostile math runs and loads nothing', async ({ page }) => {
  const expectInert = await watch(page);
  await page.goto(`${root}math.html`);
  await expect(page.locator('math msup')).toBeVisible();
  await expect(page.locator('main')).toContainText('onerror');
  await expectInert();
});

test('a query is text, and so is what it finds', async ({ page }) => {
  const expectInert = await watch(page);
  for (const query of [markup(otherUrl()), `"'>${markup(otherUrl())}`, 'javascript:pwn()', otherUrl(), 'walrus']) {
    const encoded = encodeURIComponent(query);
    await page.goto(`${root}search.html?q=${encoded}&in=${encoded}`);
    await shownHits(page, root);
    await expect(page.locator('main input').first()).toHaveValue(query);
    await expectInert();
  }
  await page.goto(`${root}search.html?q=walrus+onerror`);
  await expect(page.locator('[data-results]')).toContainText('<img src=x');
  await expectInert();
  await page.locator('a[data-result]').first().click();
  await expect(page.locator('h1')).toContainText('Walrus');
  await expectInert();
});
