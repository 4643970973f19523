import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { bundledLanguages } from 'shiki/langs';
import { expect, onTestFinished, test } from 'vitest';
import { stringify } from 'yaml';
import { check } from '../../src/index.ts';
import { start } from '../support/command.ts';
import { book, contents, folder, write } from '../support/folders.ts';
import { QUILL_GRAMMAR } from '../support/quill-grammar.ts';
import { built, faults } from '../support/site.ts';

const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;
const json = (grammar) => JSON.stringify(grammar, null, 2);
const withPatterns = (...patterns) => json({ scopeName: 'source.quill', patterns });
const coloured = (markup, kind = 'keyword') =>
  [...markup.matchAll(new RegExp(`<span class="t-${kind}">([^<]*)`, 'g'))].map(([, text]) => text);
const quill = (grammar, { name = 'q.json', setting = `"${name}"`, text = fence('quill', 'whilst x fin') } = {}) =>
  book({ 'a.md': `# A\n\n${text}` }, { [name]: grammar, 'rulepress.toml': `highlight-grammars = [${setting}]` });

test('a grammar colours its names, replaces a bundled language and embeds one', async () => {
  const setting = '{ path = "q.json", name = "Ink", aliases = ["python", "rs"] }';
  const text =
    fence('ink {1}', 'whilst ~~ fin\n<<js const a js>> const') +
    fence('python', 'def fin') +
    fence('rs', 'fn fin') +
    fence('quill', 'fin');
  const site = await built(quill(json(QUILL_GRAMMAR), { setting, text }));
  expect(site.faults).toEqual([]);
  expect(coloured(site.read('a.html'))).toEqual(['whilst', 'const', 'fin', 'fin']);
  expect(coloured(site.read('a.html'), 'comment')).toEqual(['~~ fin']);
});

test.each(['ruby', 'shellscript'])('the published grammar of %s loads without a fault', async (name) => {
  const grammar = (await bundledLanguages[name]()).default.at(-1);
  const source = quill(json(grammar), { text: fence(name, 'if a; then b') });
  expect((await faults(source)).filter((fault) => !fault.startsWith('notice'))).toEqual([]);
});

test('YAML is read, and one grammar may include another', async () => {
  const outer = stringify({ scopeName: 'source.outer', patterns: [{ include: 'source.quill#words' }] });
  const source = quill(outer, { name: 'o.yaml', setting: '"o.yaml", "q.json"', text: fence('outer', 'fin') });
  const site = await built(write(source, { 'q.json': json(QUILL_GRAMMAR) }));
  expect([site.faults, coloured(site.read('a.html'))]).toEqual([[], ['fin']]);
});

test.each([
  ['q.json', '{\n"patterns": [\n1,\n]\n}', 4, /not valid JSON: Unexpected token '\]'$/],
  ['q.json', '{\n"a": 1\n"b": 2}', 3, /not valid JSON: Expected/],
  ['q.yml', 'a: 1\na: 2', 2, /not valid YAML/],
  ['q.tmLanguage', '<?xml version="1.0"?>\n<plist/>', 1, /XML property list/],
  ['q.json', 'null', 1, /no TextMate grammar/],
  ['q.json', withPatterns({ match: 3 }), 5, /`match` must be a string/],
  ['q.json', withPatterns({ match: 'a' }, { begin: 'b', end: '(c' }), 9, /not valid: .*parenthesis/],
  ['q.yaml', 'scopeName: source.quill\npatterns:\n  - match: "[a"', 3, /not valid: .*char-class/],
])('a bad %s: %j', async (name, grammar, line, message) => {
  const source = quill(grammar, { name });
  expect((await check({ sources: [source] })).diagnostics).toMatchObject([
    {
      severity: 'error',
      code: 'highlight-grammar',
      file: path.join(source, name),
      line,
      message: expect.stringMatching(message),
    },
  ]);
});

test('the file passes the gate, a name is used once, and what is skipped is told', async () => {
  const outside = path.join(folder({ 'q.json': json(QUILL_GRAMMAR) }), 'q.json');
  expect(await faults(quill('', { setting: `"${outside}"` }))).toEqual(['error outside-source rulepress.toml:1']);
  expect(await faults(quill('', { setting: '"no.json"' }))).toEqual(['error bad-setting rulepress.toml:1']);
  expect(await faults(quill(withPatterns(), { setting: '"q.json", "q.json"' }))).toEqual([
    'error highlight-grammar q.json:1',
  ]);
  expect(await faults(quill(withPatterns({ include: '#none' }, { include: 'source.none' })))).toEqual([
    'notice unknown-include q.json:5',
    'notice unknown-include q.json:8',
  ]);
});

test('a grammar that backtracks is stopped', { timeout: 120_000 }, async () => {
  const text = fence('quill', Array.from({ length: 50 }, (_, n) => `${'a'.repeat(1500)}!${n}`).join('\n'));
  const patterns = Array.from({ length: 50 }, (_, n) => ({ match: `(a+)+\\1(?=b{${n + 1}})` }));
  const { diagnostics } = await check({ sources: [quill(withPatterns(...patterns), { text })] });
  expect(diagnostics).toMatchObject([{ severity: 'error', message: expect.stringMatching(/a\.md:3.*10 seconds/) }]);
});

test('rules that only include each other are reported, and an empty match ends', async () => {
  const repository = { a: { patterns: [{ include: '#b' }] }, b: { patterns: [{ include: '#a' }] } };
  const circular = json({ scopeName: 'source.quill', patterns: [{ include: '#a' }], repository });
  expect(await faults(quill(circular))).toEqual(['error highlight-grammar q.json:1']);
  const site = await built(quill(withPatterns({ begin: '(?=w)', end: '(?=w)', patterns: [{ include: '$self' }] })));
  expect(site.text('a.html')).toContain('whilst x fin');
});

const ONLY_X = withPatterns({ match: 'x', name: 'keyword' });

test('a cached build follows the grammar, and an old version keeps its own', async () => {
  const source = quill(json(QUILL_GRAMMAR));
  const git = (...words) =>
    execFileSync('git', ['-c', 'user.name=A', '-c', 'user.email=a@example.org', ...words], { cwd: source });
  for (const words of [
    ['init', '-q'],
    ['add', '.'],
    ['commit', '-qm', 'First'],
    ['tag', 'v1'],
  ])
    git(...words);
  const { out } = await built(source, { versions: ['v1'] });
  write(source, { 'q.json': ONLY_X });
  const site = await built(source, { out, versions: ['v1'] });
  expect(coloured(site.read('a.html'))).toEqual(['x']);
  const old = Object.keys(contents(out)).find((name) => name.endsWith('v1/a.html'));
  expect(coloured(site.read(old))).toEqual(['whilst', 'fin']);
  expect(contents(out)).toEqual(contents((await built(source, { cache: false, versions: ['v1'] })).out));
});

test('dev follows a grammar outside the book', { timeout: 120_000 }, async () => {
  const root = folder({
    '.git/HEAD': '',
    'editor/q.json': json(QUILL_GRAMMAR),
    'spec/a.md': fence('quill', 'whilst x'),
    'spec/rulepress.toml': 'highlight-grammars = "../editor/q.json"',
  });
  const { child, url } = start(['dev', path.join(root, 'spec'), '--port', '0']);
  onTestFinished(() => void child.kill());
  const keywords = async () => coloured(await (await fetch(`${await url}a.html`)).text());
  expect(await keywords()).toEqual(['whilst']);
  write(root, { 'editor/q.json': ONLY_X });
  await expect.poll(keywords, { timeout: 60_000 }).toEqual(['x']);
});

const productions = (more) =>
  fence('grammar,all', `@root Loop -> \`whilst\` \`e\` \`0x\` \`end-if\` \`#use\` \`~>\` ${more}`);
const keywordBook = (more, code) =>
  book(
    { 'a.md': fence('ql', code) + fence('text', 'whilst'), 'b.md': productions(more) },
    { 'rulepress.toml': 'highlight-keywords = "QL"' },
  );

test('keywords are the words among the terminals, outside strings and comments', async () => {
  const code = `whilst e 0x whilsty end-if #use x-whilst <b>\n"a \\" whilst" 'whilst' f' whilst g' // whilst\n/* whilst\nwhilst */ a -- whilst`;
  const site = await built(keywordBook('`--`', code));
  expect(site.faults).toEqual([]);
  expect(coloured(site.read('a.html'))).toEqual(['whilst', 'end-if', '#use', 'whilst', 'whilst', 'whilst']);
  expect(site.text('a.html')).toContain(code.replaceAll('\n', ' '));
});

test('comments are those of the grammar, and an edit of another page is followed', async () => {
  const source = keywordBook(
    'Comment\n\nComment -> `(*` <text> `*)` | `%` <text>',
    '(* whilst *) fin // whilst % whilst',
  );
  const first = await built(source);
  expect(coloured(first.read('a.html'), 'comment')).toEqual(['(* whilst *)', '% whilst']);
  expect(coloured(first.read('a.html'))).toEqual(['whilst']);
  write(source, { 'src/b.md': productions('`fin`') });
  const second = await built(source, { out: first.out });
  expect(coloured(second.read('a.html'))).toEqual(['whilst', 'fin']);
  expect(contents(second.out)).toEqual(contents((await built(source, { cache: false })).out));
});

test('asking for keywords where there are none is warned of', async () => {
  const source = book({ 'a.md': '# A' }, { 'rulepress.toml': '\nhighlight-keywords = "ql"' });
  expect(await faults(source)).toEqual(['warning no-keywords rulepress.toml:2']);
});
