import { expect, test } from 'vitest';
import { folder } from '../support/folders.ts';
import { built } from '../support/site.ts';

const book = (files) =>
  built(folder({ 'book.toml': '', 'src/SUMMARY.md': '- [A](a.md)\n', 'src/a.md': '# A\n', ...files }));

test('a summary may point at a section and at another site', async () => {
  const site = await book({
    'src/SUMMARY.md':
      '- [A](a.md)\n  - [Owls](a.md#owls)\n  - [Gone](a.md#gone)\n- [Forum](https://example.org/f)\n- [B](b.md)\n',
    'src/a.md': '# A\n\n## Owls\n',
    'src/b.md': '# B\n',
  });
  expect(site.faults).toEqual(['warning dead-fragment SUMMARY.md:3']);
  expect(site.read('b.html')).toContain('href="a.html#owls"');
  expect(site.read('b.html')).toContain('href="https://example.org/f"');
  expect(site.elements('a.html', ({ properties }) => properties.ariaCurrent === 'page')).toHaveLength(1);
});

test.each([
  [{ 'book.toml': '[output.html]\nmathjax-support = true\n' }, 2],
  [{ 'book.toml': '[output.html]\nmathjax-support = true\n', 'rulepress.toml': 'math = true\n' }, 3],
  [{ 'book.toml': '[preprocessor.katex]\n' }, 3],
])('single dollars are math unless only MathJax is asked for: %j', async (files, count) => {
  const site = await book({ ...files, 'src/a.md': '# A\n\n$HOME/$USER, $$y$$ and \\\\(z\\\\)\n' });
  expect(site.elements('a.html', ({ tagName }) => tagName === 'math')).toHaveLength(count);
});

test("a setting gives a fence's attribute a badge", async () => {
  const site = await book({
    'rulepress.toml': 'badges = { wont_build = "Does <not> build" }\n',
    'src/a.md': '# A\n\n```rust,wont_build,constructor\nx\n```\n',
  });
  expect(site.read('a.html')).toContain('class="language-rust wont_build constructor"');
  expect(site.read('a.html').match(/data-badge.*?<\//g)).toEqual(['data-badge="wont_build">Does &lt;not&gt; build</']);
});

test('only a page with a picture loads the script that enlarges it', async () => {
  const site = await book({
    'src/SUMMARY.md': '- [A](a.md)\n- [B](b.md)\n',
    'src/b.md': '# B\n\n![Owl](owl.svg)\n',
    'src/owl.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  });
  expect(['a.html', 'b.html'].map((name) => /<script[^>]*zoom-/.test(site.read(name)))).toEqual([false, true]);
});

test('input-404 also names the page that it makes, and a missing file is reported', async () => {
  const settings = { 'book.toml': '[output.html]\ninput-404 = "lost.md"\n' };
  const site = await book({ ...settings, 'src/lost.md': '# Astray\n' });
  expect(site.faults).toEqual([]);
  expect(site.text('404.html')).toContain('Astray');
  expect(site.read('lost.html')).toBe(site.read('404.html'));
  expect((await book(settings)).faults).toEqual(['warning missing-404 book.toml:2']);
});
