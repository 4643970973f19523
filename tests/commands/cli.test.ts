import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { BIN, rulepress } from '../support/command.ts';
import { book, contents, folder } from '../support/folders.ts';

const faulty = book({ 'a.md': 'r[lex.strict]\nText.\n\nSee [these][lex.strct].\n' });

test('--help and --version', () => {
  expect(rulepress(['--version'])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) });
  expect(rulepress(['build', '--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--no-cache') });
});

test.each([
  [['frob']],
  [['build', '--frob']],
  [['build', 'nowhere']],
  [['check', '--format', 'xml']],
  [['dev', '--port', 'x']],
  [['diff', 'a']],
  [['build', faulty, '--site', 'x']],
  [['build', faulty, '--lock', 'none']],
  [[]],
])('%j is a wrong call', (call) => {
  const { status, stderr } = rulepress(call, { cwd: folder() });
  expect(status).toBe(2);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('a diagnostic shows its line and a hint, and --strict fails on it', () => {
  const { status, stderr } = rulepress(['check'], { cwd: faulty });
  expect(status).toBe(0);
  expect(stderr).toBe(`warning[unknown-rule]: no rule is named \`lex.strct\`
 --> src/a.md:4:5
  |
4 | See [these][lex.strct].
  |     ^^^^^^^^^^^^^^^^^^
  = hint: did you mean \`lex.strict\` (src/a.md:1)?

`);
  expect(rulepress(['check', '--strict'], { cwd: faulty }).status).toBe(1);
});

test('JSON and GitHub formats', () => {
  expect(JSON.parse(rulepress(['check', '--format', 'json'], { cwd: faulty }).stdout)).toMatchObject([
    { severity: 'warning', code: 'unknown-rule', file: 'src/a.md', line: 4, column: 5 },
  ]);
  expect(rulepress(['check', '--format', 'github'], { cwd: faulty }).stdout).toMatch(
    /^::warning file=src\/a.md,line=4,col=5,title=unknown-rule::no rule.*%0Adid you mean/,
  );
});

test('a build prints one line, and writes nothing into its source or, with --no-cache, anywhere else', () => {
  const [source, cwd, cache] = [book({ 'a.md': 'r[a]\nA' }), folder(), folder()];
  const before = contents(source);
  const { said } = rulepress(['build', source, '--no-cache'], { cwd, env: { RULEPRESS_CACHE_DIR: cache } });
  expect(said).toMatch(/^Built 1 page and 1 rule into site in [\d.]+ s\n$/);
  expect([contents(source), fs.readdirSync(cache), fs.readdirSync(cwd)]).toEqual([before, [], ['site']]);
});

test('init gives a site that builds under --strict, and overwrites nothing', () => {
  const cwd = folder();
  expect(rulepress(['init', 'book'], { cwd }).status).toBe(0);
  expect(Object.keys(contents(path.join(cwd, 'book')))).toEqual(
    expect.arrayContaining(['rules.lock', 'rfcs/0000-template.md', '.github/workflows/pages.yml']),
  );
  expect(rulepress(['new', 'rfc', 'Tabs: "why" not?'], { cwd: path.join(cwd, 'book') }).stdout).toBe(
    'Created rfcs/text/0000-tabs-why-not.md\n',
  );
  expect(rulepress(['build', 'book', '--strict'], { cwd }).status).toBe(0);
  expect(JSON.parse(fs.readFileSync(path.join(cwd, 'site/rfcs/rfcs.json'), 'utf8')).rfcs[1]).toMatchObject({
    number: null,
    title: 'Tabs: "why" not?',
    status: 'draft',
  });
  const before = contents(cwd);
  expect([
    rulepress(['init', 'book'], { cwd }).status,
    rulepress(['new', 'rfc', 'tabs why not', '--source', 'book'], { cwd }).status,
  ]).toEqual([2, 2]);
  expect(contents(cwd)).toEqual(before);
});

test("new rfc fills in the project's template", () => {
  const cwd = folder({
    '0000-template.md': '- Feature Name: (fill me in)\n- Start Date: (YYYY-MM-DD)\n- RFC PR: #0000\n\n## Why\n',
    'text/0001-a.md': 'A',
  });
  rulepress(['new', 'rfc', 'Short names'], { cwd, env: { SOURCE_DATE_EPOCH: '1700000000' } });
  expect(fs.readFileSync(path.join(cwd, 'text/0000-short-names.md'), 'utf8')).toBe(
    '# Short names\n\n- Feature Name: `short_names`\n- Start Date: 2023-11-14\n- RFC PR: #0000\n\n## Why\n',
  );
});

test.skipIf(process.platform === 'win32')('in one slow pipe, the summary comes after the last diagnostic', () => {
  const source = book({ 'a.md': '[gone](gone.md)\n\n'.repeat(900) });
  const script = '"$0" "$1" check "$2" 2>&1 | { head -c 1; sleep 0.5; cat; }';
  const { stdout } = spawnSync('sh', ['-c', script, process.execPath, BIN, source], { encoding: 'utf8' });
  expect(stdout.length).toBeGreaterThan(65_536);
  expect(stdout.trimEnd().split('\n').at(-1)).toMatch(/^Checked 1 page/);
});
