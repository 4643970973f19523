import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { programOf } from '../../src/languages/rust/program.ts';
import { hasRust, rulepress } from '../support/command.ts';
import { book, folder, write } from '../support/folders.ts';
import { built, faults } from '../support/site.ts';

const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;
const NODE = { 'rulepress.toml': `[examples.runners.js]\ncommand = [${JSON.stringify(process.execPath)}, "{file}"]` };

test.each([
  ['let a = 1;', 'fn main() { let a = 1;\n}\n'],
  ['# fn main() {\n# }', 'fn main() {\n}\n'],
  ['// fn main() {}\nmod m { fn main() {} }', 'fn main() { // fn main() {}\nmod m { fn main() {} }\n}\n'],
  ['#![allow(a)]\nextern crate b;\nc("fn main()");', '#![allow(a)]\nextern crate b;fn main() { \nc("fn main()");\n}\n'],
])('the program around %j', (code, program) => {
  expect(programOf({ code, attributes: [] })).toBe(program);
});

test('another language runs by a command, with a time limit, a filter and a cache', () => {
  const source = book(
    {
      'a.md': `r[a.ok]\n${fence('js', '1')}${fence('js,should_panic', 'throw 1')}${fence('js,ignore', '(')}r[a.slow]\n${fence('js', 'for (;;);')}`,
    },
    NODE,
  );
  const { status, said } = rulepress(['test', source, '--timeout', '5']);
  expect([status, said]).toEqual([
    1,
    expect.stringMatching(/`a.slow` did not finish within 5 s.*2 passed, 1 ignored, 1 failed/s),
  ]);
  expect(rulepress(['test', source, '--filter', 'a.ok'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/2 passed.*2 cached/),
  });
});

test('a failure names the included file, the rule and the output', () => {
  const { said } = rulepress([
    'test',
    book({ 'a.md': `r[a.b]\n${fence('js', '{{#include _x.js:2}}')}`, '_x.js': '\nthrow new Error("its words")' }, NODE),
  ]);
  expect(said).toMatch(/`a\.b` ended with status 1\n.*_x\.js:2.*Error: its words/s);
});

test('a missing toolchain is an error', () => {
  const rust = rulepress(['test', book({ 'a.md': fence('rust', '1;') })], { env: { RUSTC: 'no-such-program' } });
  expect(rust).toMatchObject({ status: 1, stderr: expect.stringContaining('need `rustc`') });
  const other = rulepress([
    'test',
    book(
      { 'a.md': fence('x,should_panic', '1') },
      { 'rulepress.toml': 'examples.runners.x.command = ["no-such-program"]' },
    ),
  ]);
  expect(other).toMatchObject({ status: 1, stderr: expect.stringContaining('`no-such-program`') });
});

test('build shows results, runs nothing, and drops the result of a changed example', async () => {
  const source = book({ 'a.md': fence('js', '1') + fence('js,compile_fail', 'let let') }, NODE);
  expect((await built(source)).text('a.html')).not.toContain('Runs');
  const results = path.join(folder(), 'results.json');
  rulepress(['test', source, '--results', results]);
  expect((await built(source, { results })).text('a.html')).toMatch(/Runs v\d+.*Rejected.*SyntaxError/);
  rulepress(['test', source]);
  write(source, { 'src/a.md': fence('js', '2') + fence('js,compile_fail', 'let let') });
  expect((await built(source)).text('a.html').match(/Runs|Rejected/g)).toEqual(['Rejected']);
});

test('tests that cite rules are listed, counted and checked', async () => {
  const source = book(
    { 'a.md': 'r[a.one]\nOne.\n\nr[a.two]\nTwo.', 's.md': '{{summary-table}}' },
    { 'rulepress.toml': 'tests.url = "https://example.org/{path}#L{line}"' },
  );
  const tests = folder({ 'ui/x.rs': '// x\n//@ reference: a.one\n//@ reference: a.tow' });
  const site = await built(source, { tests });
  expect(site.faults).toEqual(['warning unknown-rule x.rs:3']);
  expect(site.links('a.html')).toContain('https://example.org/ui/x.rs#L2');
  expect(site.text('s.html')).toContain('Total21150.0%');
  expect((await built(source)).text('s.html')).toContain('No folder of tests');
  write(source, { 'rulepress.toml': "[tests]\npath = 't'\npattern = '# spec (\\S+)'", 't/y.py': '# spec a.nope' });
  expect(await faults(source)).toEqual(['warning unknown-rule y.py:1']);
});

if (!hasRust) console.warn('There is no Rust toolchain, so the Rust examples, and those of content/, are skipped.');

describe.skipIf(!hasRust)('with rustc', () => {
  test('attributes mean what they mean to rustdoc, and error codes are checked', () => {
    const passing = [
      fence('rust', '# let a = 1;\nassert_eq!(a, 1);'),
      fence('rust', 'let n: u8 = "1".parse()?;\n# Ok::<(), std::num::ParseIntError>(())'),
      fence('rust,no_run', 'loop {}'),
      fence('rust,should_panic', 'panic!();'),
      fence('compile_fail,E0308', 'let a: u8 = "";'),
      fence('rust,edition2015', 'let async = 1;'),
    ];
    const failing = [
      fence('rust', 'let async = 1;'),
      fence('compile_fail,E0502', 'let a: u8 = "";'),
      fence('compile_fail', ''),
      fence('should_panic', ''),
    ];
    const { said } = rulepress([
      'test',
      book({ 'a.md': passing.join(''), 'b.md': failing.join('') }, { 'book.toml': 'rust.edition = "2021"' }),
    ]);
    expect(said).toMatch(
      /does not compile.*not with E0502.*compiles, but.*succeeded, but.*6 passed, 0 ignored, 4 failed/s,
    );
    expect(said).not.toContain('a.md');
  });
});
