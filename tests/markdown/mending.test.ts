import { expect, test } from 'vitest';
import { page } from '../support/render.ts';

const inner = (text, options = {}) => page(text, options).html.replace(/^<p>|<\/p>$/g, '');

test.each([
  ['**注意：**次へ。', '<strong>注意：</strong>次へ。'],
  ['これは**「重要」**です。', 'これは<strong>「重要」</strong>です。'],
  ['*（注）*あ~~「削」~~です', '<em>（注）</em>あ<del>「削」</del>です'],
  ['値は**`x`**です', '値は<strong><code>x</code></strong>です'],
  ['は**重**。a**重**。', 'は<strong>重</strong>。a<strong>重</strong>。'],
  ['。**重**a', '。<strong>重</strong>a'],
  ['한**(강조)**글', '한<strong>(강조)</strong>글'],
  ['`「*あ` ─&#x2501;**注：**次', '<code>「*あ</code> ─━<strong>注：</strong>次'],
  ['**note:**next', '**note:**next'],
])('emphasis in %s', (text, html) => {
  expect(inner(text)).toBe(html);
});

test.each([
  ['https://example.org/a。次の文。', ['https://example.org/a']],
  ['見てhttps://example.org/a、（https://example.org/b）と', ['https://example.org/a', 'https://example.org/b']],
  ['**https://example.org/a。**', ['https://example.org/a']],
  ['https://example.org/東京 です', ['https://example.org/東京']],
  [
    '[字](https://example.org/a、b) <https://example.org/c。d>',
    ['https://example.org/a、b', 'https://example.org/c。d'],
  ],
  ['wren@1.0.x, wren@2.1.beta and wren@163.com', ['mailto:wren@163.com']],
])('the addresses in %s', (text, urls) => {
  const { html } = page(text);
  expect([...html.matchAll(/href="([^"]*)"/g)].map(([, url]) => decodeURI(url))).toEqual(urls);
  const stops = (each) => each.match(/[。（）]/g);
  expect(stops(html.replace(/<[^>]*>/g, ''))).toEqual(stops(text));
});

test("a footnote's label may hold a space", () => {
  const { html } = page('Tea[^Hot drink], `[^hot drink]` and [^a z].\n\n[^hot drink]: Warm\n');
  expect(html).toContain('<code>[^hot drink]</code> and [^a z].');
  expect(html).toMatch(/href="#footnote-hot-drink".*<li id="footnote-hot-drink"><p>Warm/s);
});

test('definition lists nest, however their marks are indented', () => {
  const nested = page('fruit\n: apple\n    : red\n       : dark\n    : green\n').html;
  expect(nested).toBe(page('fruit\n: apple\n  : red\n    : dark\n  : green\n').html);
  expect(nested.match(/<dl>/g)).toHaveLength(3);
  expect(page('fruit\n: sweet\n\n      a\n      : b\n').html).not.toContain('<dd>b');
});

test('smart punctuation spares code in raw HTML, and nothing else', () => {
  expect(
    inner('<code title="t">a...b --x "q"</code> -- <kbd>--y</kbd> `<code>` it\'s `</code>`', {
      smartPunctuation: true,
    }),
  ).toMatch(/^<code title="t">a\.\.\.b --x "q"<\/code> – <kbd>--y<\/kbd> .* it’s /);
});

test('an MDX expression in code keeps its quotes', () => {
  expect(page("<code>{String('a')}</code>", { mdx: true, trusted: true, smartPunctuation: true }).codes).toEqual([]);
});

test('a nested term may follow the text of a definition', () => {
  expect(page('# A\n\nfruit\n: sweet\n    apple\n    : red\n').html).toContain('<dd>red</dd>');
});
