import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { book, folder } from '../support/folders.ts';
import { built, faults } from '../support/site.ts';

const REPOSITORY = { 'rulepress.toml': 'repository = "https://github.com/o/r"\n' };
const linking = (...urls) => `# A\n\n${urls.map((url) => `[x](${url})`).join('\n\n')}\n`;
const rfcs = (text, others = {}) => folder({ 'text/0001-a.md': text, ...others });

describe('paths', () => {
  test('linked pages and files are published, and nothing else is', async () => {
    const text = `${linking('../stages/one.md#one', '../art/plan.txt', '../text/0002-b.md', '/text/0002-b.md', '../src/a.rs')}
\`[x](../notes/code.md)\` <!-- <a href="../notes/code.md"> -->

[unused]: ../notes/code.md
`;
    const site = await built(
      rfcs(text, {
        'text/0002-b.md': '# B\n',
        'stages/one.md': '# One\n\n[next][n] <a href="../text/0001-a.md">back</a>\n\n[n]: two/\n',
        'stages/two/README.md': '# Two\n\n[round](../one.md)\n',
        'art/plan.txt': 'plan',
        'src/a.rs': 'code',
        'notes/code.md': '# No\n',
      }),
    );
    expect(site.faults).toEqual([]);
    const targets = ['stages/one.html#one', 'art/plan.txt', '0002-b.html', 'src/a.rs'];
    expect(site.links('0001-a.html')).toEqual(expect.arrayContaining(targets));
    expect(targets.map(site.follow)).toEqual(targets);
    expect(site.links('stages/one.html')).toEqual(expect.arrayContaining(['stages/two/index.html', '0001-a.html']));
    expect([site.has('notes/code.html'), site.json('rfcs.json').rfcs.length]).toEqual([false, 2]);
  });

  test('code, folders, hidden files and issues lead to the repository', async () => {
    const text = linking('../src/a.rs#L3', '/src', '../.github/a.md', '../../../issues/1', '0001/demo.rs');
    const files = { 'src/a.rs': '', '.github/a.md': '# Hidden\n', 'text/0001/demo.rs': '' };
    const site = await built(rfcs(text, { ...files, ...REPOSITORY }));
    expect(site.faults).toEqual([]);
    const hosted = ['blob/HEAD/src/a.rs#L3', 'tree/HEAD/src', 'blob/HEAD/.github/a.md', 'issues/1'];
    expect(site.links('0001-a.html')).toEqual(
      expect.arrayContaining([...hosted.map((each) => `https://github.com/o/r/${each}`), '0001/demo.rs']),
    );
    expect([site.has('src/a.rs'), site.has('.github/a.html')]).toEqual([false, false]);
  });

  test('what would be dead is reported', async () => {
    const urls = [
      '../txet/0001-a.md',
      '/none.md',
      '../../up.md',
      '../../../issues/1',
      '../src',
      '../.env',
      '../src/alias.md',
    ];
    const source = rfcs(linking(...urls), { 'src/a.rs': '', '.env': 'secret' });
    fs.symlinkSync('../.env', path.join(source, 'src/alias.md'));
    expect(await faults(source)).toEqual(urls.map((_, index) => `warning dead-link 0001-a.md:${3 + 2 * index}`));
  });

  test('a source deep in its repository, with a folder for each proposal', async () => {
    const root = folder({
      '.git/HEAD': '',
      'README.md': '# Project\n',
      'keps/node/0001-a/README.md': linking(
        '/keps/node/0002-b#goals',
        '../0002-b/',
        '/README.md#readme',
        '/keps/node/',
      ),
      'keps/node/0002-b/README.md': '# B\n\n## Goals\n',
    });
    const site = await built(path.join(root, 'keps'));
    expect(site.faults).toEqual([]);
    expect(site.links('node/0001-a/index.html')).toEqual(
      expect.arrayContaining(['node/0002-b/index.html#goals', 'node/0002-b/index.html', 'repository/index.html']),
    );
    expect(site.text('repository/index.html')).toContain('Project');
  });

  test("another source's page is not published twice, and a book's links leave it as before", async () => {
    const root = folder({ '.git/HEAD': '', 'rfcs/0001-a.md': linking('../guide/a.md'), 'guide/a.md': '# Guide\n' });
    const site = await built(['rfcs', 'guide'].map((name) => path.join(root, name)));
    expect([site.faults, site.has('rfcs/repository')]).toEqual([[], false]);
    expect(site.links('rfcs/0001-a.html')).toContain('guide/a.html');
    expect(await faults(book({ 'a.md': linking('../other/b.html') }))).toEqual([]);
  });

  test('a template may have blanks and the paths of its copy, and a proposal may not', async () => {
    const source = rfcs(linking('../0000-template.md', 'NNNN-name.md'), {
      '0000-template.md': linking('NNNN-name.md', '../LICENSE.md'),
      'LICENSE.md': '# Licence\n',
    });
    expect(await faults(source)).toEqual(['warning dead-link 0001-a.md:5']);
  });

  test('beside a book.toml, only a link that is dead anyway stays as mdBook published it', async () => {
    const files = { 'book.toml': '[book]\n', 'README.md': '# Read\n' };
    const site = await built(rfcs(linking('../README.md#read', '../README.md#gone'), files));
    expect(site.faults).toEqual(['warning dead-fragment 0001-a.md:5']);
    expect(site.links('0001-a.html')).toContain('introduction.html#read');
    expect(site.read('0001-a.html')).toContain('href="../README.html#gone"');
  });
});

describe('fragments', () => {
  test("GitHub's ids are anchors beside mdBook's", async () => {
    const text = '# Area in m²\n\n## Cost of x²\n\n## Use --force\n\n## Same\n\n## Same\n\n## Same 1\n';
    const site = await built(rfcs(text, { 'rulepress.toml': 'smart-punctuation = true\n' }));
    const ids = site.ids('0001-a.html');
    expect(ids).toEqual(expect.arrayContaining(['area-in-m', 'cost-of-x²', 'cost-of-x', 'use---force', 'same-1-1']));
    expect(new Set(ids).size).toBe(ids.length);
  });

  test('capitals and `user-content-` land, and a wrong fragment is still reported', async () => {
    const site = await built(rfcs(`${linking('#Summary', '#user-content-end', '#Sumary')}\n## Summary\n\n## End\n`));
    expect(site.faults).toEqual(['warning dead-fragment 0001-a.md:7']);
    expect(site.links('0001-a.html').join(' ')).not.toMatch(/#Summary|user-content/);
    expect(await faults(book({ 'a.md': linking('#A') }))).toEqual(['warning dead-fragment a.md:3']);
  });
});
