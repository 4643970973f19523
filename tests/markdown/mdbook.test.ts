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
