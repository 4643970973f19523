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
