import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { programOf, rustLines } from '../../src/languages/rust/program.ts';
import { hasRust, rulepress } from '../support/command.ts';
import { book } from '../support/folders.ts';

const PANICS = 'fn main() { panic!() }';
const PASS_ON = 'macro_rules! pass { ($($t:tt)*) => { $($t)* } }';
const ITEMS = `use std::{fmt, io};
pub(crate) struct A<const N: usize>([u8; N]);
impl A<{ 1 }> { }
const B: A<1> = A { 0: [b'}'] };
static C: &'static str = r#"; let"#;
#[repr(C)] union D { a: u8 }
extern "C" { }
const unsafe fn e<'a>() where u8: Copy { }
std::thread_local!(static F: u8 = 1);
thread_local! { static G: u8 = 1 }`;

/** The verdict, the fence's attributes and the code. */
const examplesFor = (host) => [
  ['ignored', `ignore-${host}`, '('],
  ['ignored', `ignore-nowhere,ignore-${host.split('-').at(-1)}`, '('],
  ['FAILED', 'ignore,ignore-nowhere', '('],
  ['ignored', 'ignore', '('],
  ['FAILED', '', `${PASS_ON}\npass! { ${PANICS} }`],
  ['FAILED', '', `${PASS_ON}\npass!(${PANICS});`],
  ['ok', '', `${PASS_ON}\npass! { mod m { ${PANICS} } }`],
  ['ok', '', `${PASS_ON}\npass! { ${PANICS} }\nlet a = 1;`],
  ['FAILED', 'no_run', '#\tlet a = 1;'],
  ['ok', 'no_run', '#\t[derive(Clone)]\nstruct A;'],
  ['ok', 'no_run', 'use std::fmt;\n#[macro_use] // why\nextern crate alloc;\nlet a = alloc::vec![1];'],
  ['ok', 'no_run,edition2015', 'let a = 1;\npub extern crate core as b;\nuse b::mem;'],
  ['ok', '', `${PANICS}\nlet a = 1;`],
  ['ok', '', `if true { } else { }\n${PANICS}`],
  ['ok', '', `${PANICS};`],
  ['ok', '', `${PANICS}\nassert!(true)`],
  ['FAILED', 'no_run', 'fn main() {}\nassert!(true);'],
  ['ok', 'should_panic', `${ITEMS}\n${PANICS}`],
  ['ok', '', 'let a = "\n    # b  \n  ## c\n  #\n#\td";\nassert_eq!(a, "\\nb\\n  # c\\n\\n#\\td");'],
  ['ok', 'no_run', '"1".parse::<u8>()?;\nOk::<(), std::num::ParseIntError>(()) // done'],
  ['ok', 'no_run', 'let a = 1; // Ok(())'],
  ['FAILED', 'no_run', '#![no_std]\nextern crate std;\nlet a = 1;'],
];

test.skipIf(!hasRust)('`test` and rustdoc give each example the same verdict', { timeout: 180_000 }, () => {
  const examples = examplesFor(/^host: (\S+)/m.exec(execFileSync('rustc', ['-vV'], { encoding: 'utf8' }))[1]);
  let page = '';
  const lines = examples.map(([, attributes, code]) => {
    const line = page.split('\n').length;
    page += `\`\`\`rust,${attributes}\n${code}\n\`\`\`\n\n`;
    return line;
  });
  const source = book({ 'a.md': page }, { 'book.toml': 'rust.edition = "2021"' });
  const verdicts = (verdictAt) => examples.map(([, ...example], index) => [verdictAt(lines[index]), ...example]);

  const call = ['--test', path.join(source, 'src/a.md'), '--edition=2021'];
  const theirs = spawnSync('rustdoc', call, { encoding: 'utf8' }).stdout;
  expect
    .soft(verdicts((line) => new RegExp(`\\(line ${line}\\).* \\.\\.\\. (\\w+)`).exec(theirs)?.[1]))
    .toEqual(examples);

  const listed = rulepress(['test', source, '--list']).said;
  const { said } = rulepress(['test', source]);
  const ours = (line) =>
    listed.includes(`a.md:${line} ignored`) ? 'ignored' : said.includes(`a.md:${line}:`) ? 'FAILED' : 'ok';
  const count = (wanted) => examples.filter(([verdict]) => verdict === wanted).length;
  expect(verdicts(ours)).toEqual(examples);
  expect(said).toContain(`${count('ok')} passed, ${count('ignored')} ignored, ${count('FAILED')} failed`);
});

test('a page hides exactly the lines whose mark the program loses', () => {
  const code = '# a\n  # b\n#\n#\t\n#\tc\n#[d]\n#e';
  const hidden = [true, true, true, true, false, false, false];
  const program = programOf({ code, attributes: ['test_harness'] });
  expect(rustLines(code).map((line) => line.hidden)).toEqual(hidden);
  expect(program).toBe('a\nb\n\n\n#\tc\n#[d]\n#e\n');
});

test('lines keep their numbers when an `extern crate` moves out of `main`', () => {
  expect(programOf({ code: 'use a;\n#[macro_use] // why\nextern crate b;\nc();', attributes: [] })).toBe(
    '#[macro_use] extern crate b;fn main() { use a;\n\n\nc();\n}\n',
  );
});
