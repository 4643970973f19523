import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { splitCommand } from '../../src/sources/preprocessors/words.ts';
import { rulepress } from '../support/command.ts';
import { book } from '../support/folders.ts';
import { built, faults } from '../support/site.ts';

const RUN = { runPreprocessors: true };
const NODE = JSON.stringify(process.execPath);

/** As a script for mdBook 0.4 does it: edits `sections`, and hands the rest back. */
const python = (body) => `import json, sys
if sys.argv[1:] == ['supports', 'html']: sys.exit(0)
context, book = json.load(sys.stdin)
chapters = [item['Chapter'] for item in book['sections'] if 'Chapter' in item]
assert book['__non_exhaustive'] is None
${body}
json.dump(book, sys.stdout)`;

/** As a program for mdBook 0.5 does it: knows only `items`. */
const script = (body) => `import fs from 'node:fs';
if (process.argv.at(-2) === 'supports') process.exit(0);
const [context, { items }] = JSON.parse(fs.readFileSync(0, 'utf8'));
const chapters = items.flatMap((item) => item.Chapter ?? []);
${body};
console.log(JSON.stringify({ items }));`;

const table = (name, rest = '', command = `${NODE} p.mjs ${name}`) =>
  `[preprocessor.${name}]\ncommand = '${command}'\n${rest}\n`;
const withScript = (chapters, body, others = {}) =>
  book(chapters, { 'book.toml': table('p'), 'p.mjs': script(body), ...others });
const diagnosed = async (source) => (await check({ sources: [source], ...RUN })).diagnostics;

test('programs for 0.4 and 0.5 run in turn, with their settings, in the root of the book', async () => {
  const source = book(
    { 'a.md': '# A\n\nr[x]\nOne.' },
    {
      'book.toml': table('one', 'word = "Twö"', 'python3 "my tool.py"') + table('two'),
      'my tool.py': python(`chapters[0]['content'] += ' ' + context['config']['preprocessor']['one']['word']`),
      'p.mjs': script(
        `chapters[0].content += ' ' + [context.renderer, context.config.book.src, context.root === process.cwd()]`,
      ),
    },
  );
  const site = await built(source, RUN);
  expect(site.faults).toEqual([]);
  expect(site.text('a.html')).toContain('One. Twö html,src,true');
  expect(site.ids('a.html')).toContain('r-x');
});

test('only the flag runs one, and never one that is built in or in a revision', async () => {
  const toml = table('p') + table('mermaid', '', 'false');
  const source = withScript({ 'a.md': 'r[x]\nA' }, `fs.appendFileSync('ran', 'x')`, { 'book.toml': toml });
  const { diagnostics } = await check({ sources: [source], trusted: true });
  expect(diagnostics.map(({ hint }) => hint)).toEqual([expect.stringContaining('--run-preprocessors')]);
  expect(fs.existsSync(path.join(source, 'ran'))).toBe(false);

  for (const step of ['init -q', 'add .', '-c user.name=T -c user.email=t@example.org commit -qm one'])
    execFileSync('git', step.split(' '), { cwd: source });
  for (const call of ['diff HEAD .', 'lock', 'test --list'])
    expect(rulepress([...call.split(' '), '--run-preprocessors'], { cwd: source }).status).toBe(0);
  expect(fs.readFileSync(path.join(source, 'ran'), 'utf8')).toBe('xxx');
});

test('the order is by name, under `before` and `after`, with `index` and `links` in it', async () => {
  const body = `const [c] = chapters; c.content += ' ' + [process.argv[2], c.path, c.content.includes('{{')].join(':')`;
  const toml = table('a', 'after = ["links"]') + table('b') + table('y') + table('z', 'before = ["b"]');
  const source = withScript({ 'README.md': '{{#include _p.md}}', '_p.md': 'Part' }, body, { 'book.toml': toml });
  const site = await built(source, RUN);
  expect(site.text('index.html')).toContain('Part y:index.md:false z:index.md:false a:index.md:false b:index.md:false');
  fs.writeFileSync(path.join(source, 'book.toml'), table('z', 'before = ["links", "index"]'));
  expect((await built(source, RUN)).text('index.html')).toContain('Part z:README.md:true');
  fs.writeFileSync(path.join(source, 'book.toml'), table('a', 'after = ["b"]') + table('b', 'after = ["a"]'));
  expect(await faults(source, RUN)).toContain('error bad-setting book.toml:1');
});

test('diagnostics keep their lines through added, changed and moved text, and through includes', async () => {
  const chapters = {
    'a.md': '---\ntitle: T\n---\n[m](m.md)\nText\nTOC\nMore\nold\nold [x](x.md)\n\n{{#include _p.md}}\n\n[z](z.md)\n',
    '_p.md': 'old\n\n[y](y.md)',
  };
  const body = `const [c] = chapters;
    c.content = c.content.replace('TOC', 'a\\n\\nb\\n\\n[n](n.md)').replaceAll('old', 'new\\ntext').replace('[m](m.md)\\n', '') + '\\n[m](m.md)\\n'`;
  for (const order of ['before', 'after']) {
    const source = withScript(chapters, body, { 'book.toml': table('p', `${order} = ["links"]`) });
    expect((await faults(source, RUN)).map((each) => each.replace('warning dead-link ', '')).sort()).toEqual([
      '_p.md:3',
      'a.md:13',
      'a.md:4',
      'a.md:6',
      'a.md:9',
    ]);
  }
});

test('a program that changes nothing leaves the pages as they were', async () => {
  const summary = '- [A](a.md)\n  - [Again](a.md)\n  - [C](c.md)\n- [B](b.md)\n  - [Again](b.md)\n  - [Again]()';
  const chapters = {
    'a.md': '---\ntitle: T\n---\n{{#include _p.md}}',
    'b.md': '{{#title U}}',
    'c.md': 'C',
    '_p.md': 'P',
  };
  const source = withScript(chapters, '', { 'src/SUMMARY.md': summary });
  const [plain, processed] = [await built(source), await built(source, RUN)];
  expect(processed.faults).toEqual([]);
  for (const page of ['a.html', 'b.html', 'c.html', 'print.html']) expect(processed.read(page)).toBe(plain.read(page));
});

test('chapters can be added, removed and renamed', async () => {
  const body = `items.splice(1, 1);
    Object.assign(chapters[2], { name: 'Moved', path: 'd/moved.md' });
    items.push('Separator', { PartTitle: 'More' }, { Chapter: { name: 'Made', content: 'Fresh [a](a.md)', path: 'made.md' } })`;
  const toml = `${table('p')}[output.html]\nedit-url-template = "https://example.org/edit/{path}"`;
  const site = await built(
    withScript({ 'a.md': 'A', 'b.md': 'B', 'c.md': '\n[x](x.md)' }, body, { 'book.toml': toml }),
    RUN,
  );
  expect(site.faults).toEqual(['warning dead-link c.md:2']);
  expect(['b.html', 'd/moved.html', 'made.html'].map(site.has)).toEqual([false, true, true]);
  expect(site.links('made.html')).toContain('a.html');
  expect(site.read('d/moved.html')).toContain('edit/src/c.md');
  expect(site.read('made.html')).not.toContain('example.org/edit');
});

test.each([
  [`console.error('no such theme'); process.exit(3)`, 'status 3', 'no such theme'],
  [`console.log('working')`, 'no usable book', 'working'],
  [`chapters[0].content = 1`, '`items.0.Chapter.content` is wrong', ''],
  [`chapters[0].path = '../up.md'`, 'not the path of a page inside', ''],
  [`chapters[0].path = '/top.md'`, 'not the path of a page inside', ''],
])('%s stops the build', async (body, message, hint) => {
  const found = await diagnosed(withScript({ 'a.md': 'A' }, body));
  expect(found).toMatchObject([{ severity: 'error', code: 'preprocessor-failed', line: 1 }]);
  expect(found[0].message).toContain(message);
  expect(found[0].hint ?? '').toContain(hint);
});

test('a time-out stops the build, and control characters in the last words are not printed', () => {
  const source = book(
    { 'a.md': 'A' },
    {
      'book.toml': table('p', 'renderers = ["html"]', 'sh slow.sh'),
      'slow.sh': `printf 'stuck\\033[2J' >&2; sleep 600`,
    },
  );
  const { status, said } = rulepress(['check', source, '--run-preprocessors'], {
    env: { RULEPRESS_PREPROCESSOR_TIMEOUT: '2' },
  });
  expect(status).toBe(1);
  expect(said).toMatch(/did not finish in 2 s.*stuck/s);
  expect(said).not.toContain('\x1b');
});

test.each([
  ['[preprocessor.absent]', ['error preprocessor-failed book.toml:1'], 'mdbook-absent'],
  ['[preprocessor.absent]\noptional = true', ['notice skipped-preprocessor book.toml:1'], 'mdbook-absent'],
  ['[preprocessor.absent]\nrenderers = ["epub"]', [], ''],
  [table('p', '', 'false'), ['notice skipped-preprocessor book.toml:1'], 'supports html'],
  [table('p', 'renderers = ["html"]\noptional = true', 'false'), ['error preprocessor-failed book.toml:1'], 'status 1'],
  [table('p', 'after = "links"'), ['error bad-setting book.toml:3'], 'after'],
])('%j gives %j', async (toml, expected, words) => {
  const source = book({ 'a.md': 'A' }, { 'book.toml': toml });
  expect(await faults(source, RUN)).toEqual(expected);
  expect((await diagnosed(source))[0]?.message ?? '').toContain(words);
});

test.each([
  [`a  'b c' "d \\"e\\" \\f" g\\ h ''`, ['a', 'b c', 'd "e" \\f', 'g h', '']],
  ['a $HOME * x#y # note', ['a', '$HOME', '*', 'x#y']],
  ['a "b', undefined],
])('the command %s is split', (command, words) => expect(splitCommand(command)).toEqual(words));
