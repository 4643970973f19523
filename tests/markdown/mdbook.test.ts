import { expect, test } from 'vitest';
import { page } from '../support/render.ts';

test.each([
  ['Box<T>', ['boxt', 'box']],
  ['`Box<T>`', ['boxt']],
  ['`&` and `&mut`', ['and-mut', '-and-mut']],
  ['Operator `<`', ['operator', 'operator-']],
  ['Before -- after', ['before----after', 'before--after']],
  ['The `--flag`', ['the---flag']],
  ['Box<T> {#own}', ['own']],
])('the ids of mdBook 0.4 and 0.5 both land: %s', (title, ids) => {
  expect(page(`## ${title}`).anchors).toEqual(ids);
});

test('a further id never takes that of another heading', () => {
  expect(page('## Box<T>\n\n## Box').headings.map(({ id }) => id)).toEqual(['boxt', 'box']);
});

test('a macro lasts for its page, and may be defined anew', () => {
  const text = String.raw`$\newcommand{\h}{\frac12}$ $\h$ $\def\g{\h y}\g$ $\newcommand{\h}{z}$ $\g$`;
  const { slots, codes } = page(text, { math: true });
  expect(codes).toEqual([]);
  expect(slots.map(({ html }) => html.replace(/<.*?>/g, ''))).toEqual(['', '12', '12y', '', 'zy']);
  expect(page('$\\h$', { math: true }).codes).toEqual(['math-syntax']);
});

test('a macro cannot double without end', () => {
  const { codes } = page(`$\\def\\a{x}$ ${'$\\xdef\\a{\\a\\a}$ '.repeat(18)}`, { math: true });
  expect(codes).toContain('math-syntax');
});

test('a fence keeps its unknown words as classes', () => {
  expect(page('```rust,ignore,wont_build,rule frame="a b c"\n```').code[0].classes).toEqual(['wont_build']);
  expect(page('```{.c .numbered}\n```').code[0].classes).toEqual(['numbered']);
});

test.each([
  ['[!NOTE] Mind `x`\n> Body', 'own-title">Mind <code>x</code></p><p>Body</p>'],
  ['[!NOTE] Mind\n>\n> Body', 'own-title">Mind</p><p>Body</p>'],
  ['[!NOTE] All on one line', '">Note</p><p>All on one line</p>'],
  ['[!NOTE] One sentence.\n> Another.', '">Note</p><p>One sentence.\nAnother.</p>'],
  ['[!NOTE]-1 is odd', '">Note</p><p>-1 is odd</p>'],
  ['[!tip]- Why.\n> Body', '<details><summary class="note-title own-title">Why.</summary><p>Body</p></details>'],
  ['[!NOTE]+\n> Body', '<details open><summary class="note-title">Note</summary><p>Body</p></details>'],
])('an admonition may have a title and may fold: %j', (written, html) => {
  expect(page(`> ${written}`).html).toContain(html);
});

test("an admonition's own title is part of its rule's text", () => {
  expect(page('r[a.b]\nText\n\n> [!NOTE]- Mind\n> Body').texts['a.b']).toBe('Text\nMind\nBody');
});

test.each(['fa fa-bug', 'fas fa-bug fa-fw', 'fa-brands fa-github', 'fa fa-github', 'fa fa-file-text-o', 'fa fa-cog'])(
  'an icon is inlined with its credit: %s',
  (classes) => {
    const { html, codes } = page(`See <i class="${classes}"></i>.`);
    expect(codes).toEqual([]);
    expect(html).toMatch(/<span class="fa-svg[^>]*><svg viewBox="0 0 \d+ 512"[^>]*CC BY 4.0[^>]*><path d="M/);
  },
);

test('an icon comes from the set that it names, and an unknown one is reported', () => {
  expect(page('<i class="fas fa-star"></i>').html).not.toBe(page('<i class="far fa-star"></i>').html);
  expect(page('A\n\nB <i class="fa fa-no-such"></i>').findings).toMatchObject([{ code: 'unknown-icon', offset: 5 }]);
  expect(page('<i class="fa fa-bug">text</i>').html).not.toContain('<svg');
});
