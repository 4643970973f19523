import { expect, test } from 'vitest';
import { rulepress } from '../support/command.ts';
import { folder, write } from '../support/folders.ts';

const FILES = {
  '::error::a\n::error::b.md': '[x](b%0A::error::c%0A.md) [y](c%1B[31m%C2%9B%E2%80%A8.md) [z](<##[error]d.md>)',
};

test.each(['text', 'json', 'github', 'baseline'])('as %s, a source commands neither a log nor a terminal', (format) => {
  const { said } = rulepress(['check', '--format', format], { cwd: folder(FILES) });
  const lines = said.split('\n').filter((line) => format !== 'github' || !/^::(?:warning|notice) file=/.test(line));
  expect(said).toContain('::error::c');
  expect(lines.filter((line) => line.trimStart().startsWith('::'))).toEqual([]);
  expect(said.replace(/[\n\t]/g, '')).not.toMatch(/[\p{Cc}\u2028]|##\[/u);
});

test('JSON keeps the true name of such a file', () => {
  const [{ file }] = JSON.parse(rulepress(['check', '--format', 'json'], { cwd: folder(FILES) }).stdout);
  expect([file]).toEqual(Object.keys(FILES));
});

test('a baseline of such links still excuses them', () => {
  const cwd = folder(FILES);
  write(cwd, { 'rulepress.baseline': rulepress(['check', '--format', 'baseline'], { cwd }).stdout });
  expect(rulepress(['check', '--strict'], { cwd }).said).not.toMatch(/dead-|stale-baseline/);
});
