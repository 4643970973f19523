import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { rulepress, start } from '../support/command.ts';
import { book, folder, removeFolders } from '../support/folders.ts';
import { expectSound, VIEWS } from './helpers.ts';

const [POLICY] = /(?<=^Content-Security-Policy: ).*/m.exec(fs.readFileSync('docs/publishing.md', 'utf8'));
const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;
const LONG = `// ${'x'.repeat(8000)}\nfn main() {}`;
const CHAPTERS = {
  'run.md': `# Run\n\n${fence('rust', '# let a = 1;\nprintln!("{a} + é");')}`,
  'edit.md': `# Edit\n\n${fence('rust,editable title="main.rs" showLineNumbers {1}', '# let a = 1;\ndbg!(a);')}[After](run.md)`,
  'more.md': `# More\n\n${fence('rust,edition2024', '#![feature(never_type)]\nfn main() {}')}${fence('rust', LONG)}`,
};
const EDITABLE = 'fn main() {\nlet a = 1;\ndbg!(a);\n}';

/** The stand-in for the playground holds each request until a test answers it. */
let [asked, connections] = [[], 0];
const standIn = http.createServer(async (request, response) => {
  response.setHeader('access-control-allow-origin', '*').setHeader('access-control-allow-headers', 'content-type');
  response.setHeader('connection', 'close');
  if (request.method === 'OPTIONS') return void response.end();
  const { method, url, headers } = request;
  const body = JSON.parse(Buffer.concat(await request.toArray()).toString() || 'null');
  asked.push({ method, url, headers, body, response });
});
standIn.on('connection', () => connections++);

let server: ReturnType<typeof start>;
let out: string;
let host: string;
test.beforeAll(async () => {
  await new Promise((resolve) => standIn.listen(0, '127.0.0.1', resolve));
  host = `127.0.0.1:${standIn.address().port}`;
  out = path.join(folder(), 'site');
  const settings = `playground-url = "http://${host}"\nedition = "2021"`;
  expect(rulepress(['build', book(CHAPTERS, { 'rulepress.toml': settings }), '--out', out, '--strict']).status).toBe(0);
  server = start(['serve', out, '--port', '0']);
});
test.afterAll(() => {
  server?.child.kill();
  standIn.close().closeAllConnections();
  removeFolders();
});
test.beforeEach(() => {
  [asked, connections] = [[], 0];
});

const open = async (page, name) => page.goto(`${await server.url}${name}.html`, { waitUntil: 'networkidle' });
const button = (within, name) => within.getByRole('button', { name, exact: true });
const output = (page) => page.locator('.code').getByRole('status');
const link = (page) => page.getByRole('link', { name: 'Playground', exact: true });
const query = async (anchor) => Object.fromEntries(new URL(await anchor.getAttribute('href')).searchParams);
const answer = ({ response }, result) => response.end(JSON.stringify({ result, error: null }));

async function sentBy(act) {
  const before = asked.length;
  await act();
  await expect.poll(() => asked.length).toBe(before + 1);
  return asked.at(-1);
}
const run = (within) => sentBy(() => button(within, 'Run').click());

test("nothing is sent before the click, and then mdBook's request", async ({ page, context }) => {
  await context.addCookies([{ name: 'session', value: 'x', url: `http://${host}` }]);
  await open(page, 'run');
  await button(page, 'Run').hover();
  await button(page, 'Run').focus();
  await expect(button(page, 'Run')).toHaveAttribute('title', `Sends this example to ${host}`);
  await expect(output(page)).toBeEmpty();
  expect(connections).toBe(0);
  const request = await run(page);
  expect(request).toMatchObject({ method: 'POST', url: '/evaluate.json' });
  const code = 'fn main() {\nlet a = 1;\nprintln!("{a} + é");\n}\n';
  expect(request.body).toEqual({ version: 'stable', optimize: '0', edition: '2021', code });
  const { cookie, referer, 'content-type': type } = request.headers;
  expect([cookie, referer, type]).toEqual([undefined, undefined, 'application/json']);
  await expect(output(page)).toHaveText('Running…');
  answer(request, '<b>1</b> &amp;\n  2\n');
  await expect(output(page).locator('samp')).toHaveJSProperty('textContent', '<b>1</b> &amp;\n  2\n');
  answer(await run(page), ' \n');
  await expect(output(page)).toHaveText('No output');
});

test('each example of the whole book runs from disk, also one too long for a link', async ({ page }) => {
  await page.goto(pathToFileURL(path.join(out, 'print.html')).href);
  const [nightly, long] = [page.locator('.code').nth(2), page.locator('.code').nth(3)];
  const [first, second] = [await run(nightly), await run(long)];
  expect(first.body).toMatchObject({ version: 'nightly', edition: '2024' });
  expect(second.body).toEqual({ version: 'stable', optimize: '0', edition: '2021', code: `${LONG}\n` });
  answer(second, 'two');
  answer(first, 'one');
  await expect(output(page)).toHaveText(['', '', 'one', 'two']);
});

for (const [name, fail, message] of [
  ['a broken connection', (response) => response.destroy(), /could not be reached/],
  ['a redirect', (response) => response.writeHead(307, { location: '/other' }).end(), /could not be reached/],
  ['a bad status', (response) => response.writeHead(503).end('{"result":"x"}'), /answered with status 503/],
  ['bad JSON', (response) => response.end('<html>'), /could not be read/],
  ['JSON without a result', (response) => response.end('{"result":7}'), /could not be read/],
  ['silence', (_, page) => page.clock.fastForward(20_000), /did not answer within 20 seconds/],
]) {
  test(`${name} is reported, and leaves the link`, async ({ page }) => {
    await page.clock.install();
    await open(page, 'run');
    const href = await link(page).getAttribute('href');
    await fail((await run(page)).response, page);
    await expect(output(page)).toContainText(message);
    await expect(output(page)).toContainText(host);
    for (const each of [link(page), output(page).getByRole('link')]) await expect(each).toHaveAttribute('href', href);
    answer(await run(page), 'again');
    await expect(output(page)).toHaveText('again');
  });
}

test('a second click sends nothing new, and an answer to older text is never shown', async ({ page }) => {
  await open(page, 'edit');
  const old = await run(page);
  await button(page, 'Run').click();
  await button(page, 'Edit').click();
  await page.getByRole('textbox').fill('new');
  answer(await run(page), 'new');
  await expect(output(page)).toHaveText('new');
  await expect.poll(() => old.response.destroyed).toBe(true);
  expect(asked.map(({ body }) => body.code)).toEqual([`${EDITABLE}\n`, 'new\n']);
});

test('an edit by keyboard reaches Run, Copy, the link and paper, and can be undone', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page, 'edit');
  const code = page.locator('pre > code');
  const [markup, href] = [await code.innerHTML(), await link(page).getAttribute('href')];
  await button(page, 'Edit').press('Enter');
  const field = page.getByRole('textbox', { name: 'Code of the example' });
  await expect(field).toHaveValue(EDITABLE);
  await expect(code).toBeHidden();
  await page.keyboard.type('#![feature(x)] // ?/\n');
  const edited = `#![feature(x)] // ?/\n${EDITABLE}`;
  const request = await sentBy(() => page.keyboard.press('Control+Enter'));
  const fields = { version: 'nightly', edition: '2021', code: `${edited}\n` };
  expect([request.body, await query(link(page))]).toEqual([{ ...fields, optimize: '0' }, fields]);
  await page.keyboard.press('Tab');
  await expect(page.getByRole('link', { name: 'After' })).toBeFocused();
  await button(page, 'Copy').click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(edited);
  await page.emulateMedia({ media: 'print' });
  await expect(field).toBeHidden();
  await expect(code).toBeVisible();
  await expect(code).toHaveText(edited);
  await page.emulateMedia({ media: 'screen' });
  await field.fill(LONG);
  await expect(link(page)).toBeHidden();

  await button(page, 'Undo changes').press('Enter');
  await expect(button(page, 'Edit')).toBeFocused();
  await expect(output(page)).toBeEmpty();
  expect([await code.innerHTML(), await link(page).getAttribute('href')]).toEqual([markup, href]);
  expect((await run(page)).body).toMatchObject({ version: 'stable', code: `${EDITABLE}\n` });
});

test('without scripts there is the link, and no dead button', async ({ browser }) => {
  const page = await browser.newPage({ javaScriptEnabled: false });
  await open(page, 'edit');
  expect(await query(link(page))).toMatchObject({ code: `${EDITABLE}\n` });
  await expect(page.locator('.code button')).toHaveCount(0);
  await page.close();
});

test("the manual's policy lets an example run, once it names the playground", async ({ page }) => {
  const under = (policy, name) => {
    const meta = `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
    const markup = fs.readFileSync(path.join(out, 'edit.html'), 'utf8');
    fs.writeFileSync(path.join(out, `${name}.html`), markup.replace('<head>', `<head>${meta}`));
    return open(page, name);
  };
  await under(POLICY, 'refused');
  await button(page, 'Run').click();
  await expect(output(page)).toContainText('could not be reached');
  expect(connections).toBe(0);

  const complaints = [];
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  await under(POLICY.replace(/(?<=connect-src 'self' )[^;]+/, `http://${host}`), 'allowed');
  await button(page, 'Edit').click();
  answer(await run(page), 'allowed');
  await expect(output(page)).toHaveText('allowed');
  expect(complaints).toEqual([]);
});

for (const view of VIEWS) {
  test(`the editor, output and a failure are sound at ${view.viewport.width} pixels`, async ({ browser }) => {
    const context = await browser.newContext(view);
    const page = await context.newPage();
    await open(page, 'edit');
    await button(page, 'Edit').click();
    answer(await run(page), `${'wide '.repeat(80)}\n`.repeat(40));
    await expect(output(page)).toContainText('wide');
    await expectSound(page);
    (await run(page)).response.writeHead(500).end();
    await expect(output(page)).toContainText('500');
    await expectSound(page);
    await context.close();
  });
}
