import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { rulepress, start } from '../support/command.ts';
import { book, contents, folder } from '../support/folders.ts';

const SECRET = { DEPLOY_TOKEN: 'private words' };

/** A program that records its folder's contents and its environment, and then fails. */
function recorder() {
  const place = folder();
  const program = path.join(place, 'program');
  fs.writeFileSync(program, `#!/bin/sh\n{ echo "files: $(ls -A)."; env; } > ${place}/seen\nexit 1\n`, { mode: 0o755 });
  return { program, seen: () => fs.readFileSync(path.join(place, 'seen'), 'utf8') };
}

test.each([
  ['Pagefind', 'PAGEFIND_EXTENDED_BINARY_PATH'],
  ['rustdoc', 'RUSTDOC'],
])('%s starts in an empty folder, without the variables that it does not need', (_, variable) => {
  const { program, seen } = recorder();
  const cwd = book({ 'a.md': '[`Vec`]' }, { 'book.toml': '[preprocessor.spec]' });
  rulepress(['build', '--no-cache'], { cwd, env: { ...SECRET, [variable]: program } });
  expect(seen()).toMatch(/^files: \.\n[\s\S]*^PATH=/m);
  expect(seen()).not.toContain('private words');
});

test("Pagefind reads neither the source's settings nor the builder's", () => {
  const outer = folder({ 'kept.txt': 'kept', 'repo/a.md': '# A', 'repo/pagefind.yml': 'logfile: ../kept.txt' });
  const env = { PAGEFIND_LOGFILE: path.join(outer, 'kept.txt') };
  const { status } = rulepress(['build', '--no-cache'], { cwd: path.join(outer, 'repo'), env });
  expect([status, contents(outer)['kept.txt']]).toEqual([0, 'kept']);
});

test("an example's runner gets the variables that locate things, and those that it names", () => {
  const { program, seen } = recorder();
  const settings = `[examples.runners.quill]\ncommand = ["${program}"]\nenv = ["QUILL_MODE"]`;
  const source = book({ 'a.md': '```quill\nx\n```' }, { 'rulepress.toml': settings });
  rulepress(['test', source], { env: { ...SECRET, QUILL_MODE: 'strict', QUILLPATH: '/lib' } });
  expect(seen().split('\n')).toEqual(expect.arrayContaining(['QUILL_MODE=strict', 'QUILLPATH=/lib']));
  expect(seen()).not.toContain('private words');
});

const backtracking = (pattern) =>
  book(
    { 'a.md': 'A' },
    { 'rulepress.toml': `[tests]\npath = "t"\npattern = '${pattern}'`, 't/x': `${'a'.repeat(80)}!` },
  );

test.each(['^(a+)+$', '((?:|a?){90})(?!)'])('the pattern %s is stopped, at its line', (pattern) => {
  const { status, said } = rulepress(['check', backtracking(pattern)]);
  expect([status, said]).toEqual([1, expect.stringMatching(/error\[limit\].*`x`\n.*rulepress.toml:3/)]);
});

test('SIGTERM ends a server that is stuck in such a pattern', async () => {
  const { child, exited } = start(['dev', backtracking('^(a+)+$'), '--port', '0']);
  setTimeout(() => child.kill('SIGTERM'), 1500);
  expect((await exited) ?? 143).toBe(143);
});
