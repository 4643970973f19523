/** The claims of docs/publishing.md that the tests of the output, the servers and trust do not already make. */
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { build } from '../../src/index.ts';
import { FIRST_RELEASE } from '../browser/fixture.ts';
import { rulepress, start } from '../support/command.ts';
import { book, contents, folder } from '../support/folders.ts';
import { built, siteAt } from '../support/site.ts';

const source = folder(FIRST_RELEASE);
rulepress(['lock', source, '--label', '1.0']);
const site = await built(source, { base: '/under/prefix/' });
const pages = Object.keys(contents(site.out)).filter((name) => name.endsWith('.html'));

const addresses = (name, test) =>
  site.elements(name, test).flatMap(({ properties }) => properties.href ?? properties.src ?? []);

test("links are relative, but for the 404 page's, which start at --base", () => {
  // docs/hosts.md says why the home page names one script by its whole path.
  const isWhole = (url) => url.startsWith('/') && !url.includes('/rulepress-slash-');
  const fromRoot = pages.filter((name) => addresses(name).some(isWhole));
  expect(fromRoot).toEqual(['404.html']);
  expect(addresses('404.html').filter((url) => !/^(?:\/under\/prefix\/|#)/.test(url))).toEqual([]);
});

test('--site gives whole URLs to canonical links, feeds and OpenSearch, and its path to the 404 page', async () => {
  const root = 'https://example.org/spec/';
  const { read } = await built(source, { site: root });
  expect(read('spec/values.html')).toContain(`<link rel="canonical" href="${root}spec/values.html">`);
  for (const name of ['rfcs/feed.xml', 'changes.xml', 'opensearch.xml']) {
    const urls = read(name).match(/(?<= (?:href|template)=")[^"]*/g);
    expect(new Set(urls.map((url) => url.slice(0, root.length))), name).toEqual(new Set([root]));
  }
  expect(read('404.html')).toContain('href="/spec/');
});

test('pages have no inline scripts or styles, and load nothing from another origin', () => {
  const isInline = ({ tagName, properties }) =>
    tagName === 'style' ||
    Object.keys(properties).some((name) => /^(?:style$|on)/.test(name)) ||
    (tagName === 'script' && !properties.src && properties.type !== 'application/json');
  expect(pages.length).toBeGreaterThan(40);
  for (const name of pages) {
    expect(site.elements(name, isInline), name).toEqual([]);
    const loads = addresses(name, ({ tagName }) => tagName !== 'a');
    expect(loads.filter((url) => /^(?:https?:)?\/\//.test(url))).toEqual([]);
  }
});

test('.rulepress-files lists what was written, and a CNAME in the source is among that', async () => {
  const written = Object.keys(contents(site.out)).filter((name) => name !== '.rulepress-files');
  expect(site.json('.rulepress-files').filter((name) => name !== '.rulepress-files')).toEqual(written.sort());
  expect((await built(book({ 'a.md': '# A', CNAME: 'example.org' }))).read('CNAME')).toBe('example.org');
});

test('--out is refused if it is a mount point', async () => {
  const out = folder();
  // Mounting needs rights, so the folder is only said to be on another device.
  const { statSync } = fs;
  const spy = vi.spyOn(fs, 'statSync').mockImplementation((file, options) => {
    const stats = statSync(file, options);
    return file === out ? Object.assign(stats, { dev: stats.dev + 1 }) : stats;
  });
  onTestFinished(() => spy.mockRestore());
  await expect(build({ sources: [book({ 'a.md': '# A' })], out })).rejects.toThrow('mount point');
});

test('raw HTML and linked pictures are kept without trust', async () => {
  const html = '<details open><summary>More</summary><kbd style="color:red">K</kbd></details>';
  const kept = await built(book({ 'a.md': `${html}\n\n![P](https://example.org/p.png)` }));
  expect(kept.faults).toEqual([]);
  expect(kept.read('a.html')).toContain(html);
  expect(kept.read('a.html')).toContain('src="https://example.org/p.png"');
});

test('no command in book.toml runs, even with trust', async () => {
  const marks = folder();
  const toml = ['preprocessor.own', 'preprocessor.spec', 'output.own']
    .map((name) => `[${name}]\ncommand = "touch ${path.join(marks, name)}"\n`)
    .join('');
  expect((await built(book({ 'a.md': '# A' }, { 'book.toml': toml }), { trusted: true })).ok).toBe(true);
  expect(fs.readdirSync(marks)).toEqual([]);
});

test.each([
  ['', [], false],
  ['', ['--trusted'], true],
  ['trusted = true', [], true],
  ['trusted = true', ['--no-trusted'], false],
])('with the settings %j and the flags %j, a script is kept: %s', (settings, flags, kept) => {
  const out = path.join(folder(), 'site');
  const scripted = book({ 'a.md': '<script>own()</script>' }, { 'rulepress.toml': settings });
  expect(rulepress(['build', scripted, '--out', out, ...flags]).status).toBe(0);
  expect(siteAt(out).read('a.html').includes('<script>own()')).toBe(kept);
});

// Only Linux has a second loopback address without being set up for it.
test.runIf(process.platform === 'linux').each(['serve', 'dev'])('%s listens where --host says', async (command) => {
  const served = command === 'serve' ? site.out : book({ 'a.md': '# A' });
  const { child, url } = start([command, served, '--port', '0', '--host', '127.0.0.2']);
  onTestFinished(() => child.kill());
  expect([new URL(await url).hostname, (await fetch(await url)).status]).toEqual(['127.0.0.2', 200]);
});
