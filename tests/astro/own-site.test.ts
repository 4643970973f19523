import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { astroBuild, astroDev, projectCopy, runIn } from '../support/astro.ts';
import { contents } from '../support/folders.ts';
import { built } from '../support/site.ts';

test('astro build writes the same files as the command', async () => {
  const root = projectCopy();
  const { status, output } = astroBuild(root);
  expect(status, output).toBe(0);
  const byAstro = contents(path.join(root, 'astro-site'));
  const byCommand = contents((await built(path.join(root, 'content'))).out);
  // The command's list of the files that it may replace.
  delete byCommand[Object.keys(byCommand).find((name) => name.startsWith('.rulepress'))];
  expect(Object.keys(byAstro)).toEqual(Object.keys(byCommand));
  expect(Object.keys(byCommand).filter((name) => byAstro[name] !== byCommand[name])).toEqual([]);
  expect(byAstro['tutorial/escapes.html']).toContain('<textarea id="escapes-body"');
});

test('astro dev serves the site, and follows an edit', async () => {
  const root = projectCopy();
  const get = await astroDev(root);
  const page = await get('/reference/comments.html');
  expect(page.text).toContain('class="rule-label"');
  const style = /href="\.\.(\/rulepress-assets\/theme-\w+\.css)"/.exec(page.text)[1];
  const [{ permalink }] = JSON.parse((await get('/rules.json')).text).rules;
  for (const url of ['/', '/index.html', '/reference/', '/rfcs/index.html', '/search.html', style, `/${permalink}`])
    expect([url, (await get(url)).status]).toEqual([url, 200]);
  expect(await get('/nowhere.html')).toEqual({ status: 404, text: expect.stringContaining('data-near-ids') });

  fs.appendFileSync(path.join(root, 'content/reference/src/comments.md'), '\nr[added.later]\nA fresh rule.\n');
  const text = (url) => expect.poll(async () => (await get(url)).text, { timeout: 120_000, interval: 500 });
  await text('/reference/comments.html').toContain('A fresh rule.');
  await text('/r/added.later/').toContain('comments.html#r-added.later');
});

test('the type checker finds a wrong type in a component', () => {
  const root = projectCopy();
  fs.writeFileSync(
    path.join(root, 'src/site/components/Wrong.astro'),
    '---\nimport Icon from \'./Icon.astro\';\n---\n<Icon name="no-such-icon" />\n',
  );
  const { status, output } = runIn(root, 'scripts/typecheck.js');
  expect([status, output]).toEqual([1, expect.stringMatching(/Wrong\.astro.*"no-such-icon"/)]);
});
