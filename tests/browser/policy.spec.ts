import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { rulepress, start } from '../support/command.ts';
import { book, folder, removeFolders } from '../support/folders.ts';

const CHAPTERS = {
  'diagram.md': '```mermaid\ngraph TD; Start-->Finish\n```',
  'math.md': '$$\\color{red} \\begin{matrix} a & b \\end{matrix}$$',
  'style.md': '<p style="color:red">Red</p>',
  'rule.md': '# Rule\n\nr[a.b]\nText.',
};
const SHOWN = { diagram: '.diagram svg', math: 'math', style: 'p[style]' };
const [POLICY] = /(?<=^Content-Security-Policy: ).*/m.exec(fs.readFileSync('docs/publishing.md', 'utf8'));

let server: ReturnType<typeof start>;
test.beforeAll(() => {
  const out = path.join(folder(), 'site');
  const source = book(CHAPTERS, { 'rulepress.toml': 'math = true' });
  expect(rulepress(['build', source, '--out', out, '--site', 'https://example.org/spec/']).status).toBe(0);
  server = start(['serve', out, '--port', '0']);
});
test.afterAll(() => {
  server?.child.kill();
  removeFolders();
});

async function complaintsUnder(policy, page, name) {
  const complaints = [];
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  const headers = { 'content-security-policy': policy };
  await page.route(/\.html/, async (route) =>
    route.fulfill({ response: await route.fetch(), contentType: 'text/html', headers }),
  );
  await page.goto(`${await server.url}${name}.html`, { waitUntil: 'networkidle' });
  await expect(page.locator(SHOWN[name])).toBeVisible();
  return complaints;
}

for (const name of Object.keys(SHOWN)) {
  test(`a page with ${name} needs 'unsafe-inline' styles, and no more`, async ({ context }) => {
    expect(await complaintsUnder(POLICY, await context.newPage(), name)).not.toEqual([]);
    const wider = POLICY.replace('style-src', "style-src 'unsafe-inline'");
    expect(await complaintsUnder(wider, await context.newPage(), name)).toEqual([]);
  });
}

test('a copied citation has the URL that --site gave', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto(`${await server.url}rule.html`);
  await page.locator('.rule-label').hover();
  await page.getByRole('button', { name: 'More about a.b' }).click();
  await page.getByText('Copy as Markdown citation').click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toContain('(https://example.org/spec/r/a.b/)');
});
