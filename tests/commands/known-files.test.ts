import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { build, check } from '../../src/index.ts';
import { book, contents, folder, write } from '../support/folders.ts';

const PAGE = '# Né 🦀\n\nr[a.one]\nSee [it](gone.md).\n';

async function built(source, options = {}) {
  const out = path.join(folder(), 'site');
  const { diagnostics } = await build({ sources: [source], out, ...options });
  return { diagnostics, files: contents(out) };
}

test.each([
  ['nothing before its text', PAGE, 4],
  ['YAML', `---\ntitle: Own\ndescription: Said.\n---\n${PAGE}`, 8],
  ['TOML', `+++\ntitle = "Own"\n+++\n${PAGE}`, 7],
  ['a title block', `% Own\n${PAGE}`, 5],
  ['faulty front matter', `---\ntitle: a: b\n---\n${PAGE}`, 7],
  ['an escaped directive', `\\{{#include x}}\n${PAGE}`, 5],
  ['a byte order mark and CRLF', `\uFEFF${PAGE.replaceAll('\n', '\r\n')}`, 4],
  ['UTF-16', Buffer.from(`\uFEFF${PAGE}`, 'utf16le'), 4],
  ['Windows-1252', Buffer.from(PAGE.replace(' 🦀', ''), 'latin1'), 4],
])('a file with %s gives the same site and diagnostics once it is known', async (_, text, line) => {
  const source = book({ 'a.md': '' });
  fs.writeFileSync(path.join(source, 'src/a.md'), text);
  const cold = await built(source, { cache: false });
  expect(cold.diagnostics.find(({ code }) => code === 'dead-link').line).toBe(line);
  await built(source);
  expect(await built(source)).toEqual(cold);

  // Its page is no longer cached, so its text is needed after all.
  write(source, { 'book.toml': '[book]\n[output.html]\nsmart-punctuation = true\nmathjax-support = true\n' });
  expect(await built(source)).toEqual(await built(source, { cache: false }));
});

test('a known file follows what it includes and what it links to', async () => {
  const source = folder({
    'text/0001-a.md': '# A\n\n{{#include part.txt}}',
    'text/0002-b.md': '# B\n\n[Notes](../notes/n.md)',
    'text/part.txt': 'Before.',
  });
  await built(source);
  write(source, { 'text/part.txt': 'After.', 'notes/n.md': '# Notes' });
  const { files } = await built(source);
  expect([files['0001-a.html'].includes('After.'), 'notes/n.html' in files]).toEqual([true, true]);
});

test('a known file that changes during a run is an error, and spoils no later run', async () => {
  const source = book({ 'a.md': '# A', 'b.md': '# B\n\nOld.' });
  await check({ sources: [source] });
  write(source, { 'book.toml': '[book]\n[output.html]\nmathjax-support = true\n' });
  const onProgress = () => write(source, { 'src/b.md': '# B\n\nNew.' });
  await expect(built(source, { onProgress })).rejects.toThrow(/b\.md` changed while it was in use/);
  write(source, { 'src/b.md': '# B\n\nOld.' });
  expect((await built(source)).files['b.html']).toContain('Old.');
});
