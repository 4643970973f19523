/** Each runs under a cap on memory. A hang ends at the helper's time limit, and fails. */
import { expect, test } from 'vitest';
import { rulepress } from '../support/command.ts';
import { book } from '../support/folders.ts';

const check = (files) => rulepress(['check', book(files), '--no-cache'], { flags: ['--max-old-space-size=768'] });
const chain = (length, text) =>
  Object.fromEntries(Array.from({ length }, (_, index) => [`_${index}.md`, text(`{{#include _${index + 1}.md}}`)]));
const aliases = Array.from(
  { length: 9 },
  (_, level) => `k${level + 1}: &k${level + 1} [${Array(9).fill(`*k${level}`)}]`,
).join('\n');

test.each([
  ['file size', { 'a.md': 'x'.repeat(17 * 2 ** 20) }],
  ['nested quotes', { 'a.md': `${'>'.repeat(1_000_000)} x` }],
  ['nested lists', { 'a.md': Array.from({ length: 200 }, (_, depth) => `${'  '.repeat(depth)}- x`).join('\n') }],
  ['nested emphasis', { 'a.md': `${'*a '.repeat(20_000)}${'b* '.repeat(20_000)}` }],
  ['nested HTML', { 'a.md': '<div>'.repeat(100_000) }],
  ['nested grammar', { 'a.md': `\`\`\`grammar,x\nA -> ${'('.repeat(50_000)}\n\`\`\`` }],
  ['repeated grammar operators', { 'a.md': `\`\`\`grammar,x\nA -> B${'+'.repeat(50_000)}\n\`\`\`` }],
  ['include depth', { 'a.md': '{{#include _0.md}}', ...chain(40, String) }],
  ['include fan-out', { 'a.md': '{{#include _0.md}}', ...chain(12, (text) => text.repeat(10)), '_12.md': 'x' }],
  ['include size', { 'a.md': '{{#include _0.md}}'.repeat(100), '_0.md': 'x'.repeat(2 ** 20) }],
  ['YAML aliases', { 'a.md': `---\nk0: &k0 x\n${aliases}\n---\n` }],
])('%s past its limit is refused, by name of the file', (_, files) => {
  const { status, said } = check(files);
  expect([status, said]).toEqual([1, expect.stringMatching(/error\[limit\].*\n.*(?:a|_\d+)\.md:\d/)]);
});

test.each([
  [
    '50,000 rules',
    Array.from({ length: 50_000 }, (_, index) => `r[a.n${index}]\n* Rule [a.n${index >> 1}].\n`).join(''),
  ],
  ['50,000 blocks of raw HTML', '<div>x</div>\n\n'.repeat(50_000)],
  ['100,000 opening brackets', '['.repeat(100_000)],
  ['100,000 nested brackets', `${'['.repeat(50_000)}${']'.repeat(50_000)}`],
  ['100,000 paired brackets', '[a] '.repeat(50_000)],
])('%s is within the limits', (_, text) => {
  expect(check({ 'a.md': text })).toMatchObject({ status: 0, stderr: '' });
});
