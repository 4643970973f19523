import fs from 'node:fs';
import path from 'node:path';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { compile } from '../../src/markdown/compile.ts';
import { STRINGS } from '../../src/shared/strings.ts';
import { textIn } from '../../src/shared/tree.ts';
import { book, contents, folder, removeFolders, write } from '../support/folders.ts';
import { repository } from '../support/git.ts';
import { built, faults } from '../support/site.ts';

afterAll(removeFolders);

const ON = { 'rulepress.toml': 'terms = true\nmath = true\n' };
const THUNK = '# Defs\n\nr[d.thunk]\nA *thunk* is a delayed computation. Each thunk runs once.\n';
const linksIn = (site, name) =>
  site
    .elements(name, ({ properties }) => properties.className?.includes('term-link'))
    .map((node) => `${textIn(node)} > ${node.properties.href}`);
const wordsIn = (site, name) => linksIn(site, name).map((link) => link.split(' > ')[0]);
const sections = (...texts) => texts.map((text, n) => `## S${n}\n\n${text}\n`).join('\n');

describe('definitions', () => {
  const options = { grammar: true, definitionLists: true, hiddenLines: {}, strings: STRINGS, terms: 'page' };
  const defined = (text) =>
    compile(text, options)
      .terms.definitions.filter(({ names }) => names.length > 0)
      .map(({ names, anchor }) => `${names.join('|')} #${anchor}`);

  test.each([
    ['A *tail call* is last.', 'tail call'],
    ['An _open row_ has a tail.', 'open row'],
    ['The **unit row** matches nothing.', 'unit row'],
    ['*Thunks* are lazy.', 'Thunks'],
    ['*Row patterns* match rows.', 'Row patterns'],
    ['_Boxing_ is slow.', 'Boxing'],
    ['The *arity* of a function is a number.', 'arity'],
    ['A *thunk* or *lazy cell* is lazy.', 'thunk|lazy cell'],
    ['A *thunk*, also called a *lazy cell*, is lazy.', 'thunk|lazy cell'],
    ['A *thunk* (see below) is lazy.', 'thunk'],
    ['## Thunks\n\nA *thunk* is lazy.', 'thunk'],
  ])('a rule that opens with %j defines %s', (text, names) => {
    expect(defined(`r[a.b]\n${text}`)).toEqual([`${names} #r-a.b`]);
  });

  test.each([
    'The *first* operand is read.',
    'The *first* operands are read.',
    'A *thunk* must end.',
    '*Never* call it.',
    '**Note:** is this so?',
    'A [*thunk*](b.md) is lazy.',
    'A *`lazy` cell* is lazy.',
    'It ends.\n\nA *thunk* is lazy.',
  ])('a rule that opens with %j defines nothing', (text) => expect(defined(`r[a.b]\n${text}`)).toEqual([]));

  test('a glossary has entries, but not its groups, their subsections or what follows it', () => {
    const text =
      '# A\n\n## Glossary\n\n### Memory\n\n#### Garbage collector (GC)\n\nFrees.\n\n##### Example\n\nOne.\n\n## Next\n\n### Other\n\nText.';
    expect(defined(text)).toEqual(['Garbage collector|GC #garbage-collector-gc']);
  });

  test('lists and `<dfn>` define, with anchors that are free', () => {
    const text =
      '# Term thunk\n\nTail call\n: Last.\n\nA <dfn data-lt="lazy cell">thunk</dfn> and a <dfn id="own">row</dfn>. <span class="no-terms"><dfn>no</dfn></span>';
    expect(defined(text)).toEqual(['Tail call #tail-call', 'thunk|lazy cell #term-thunk-1', 'row #own']);
  });
});

test('the first use in each section is linked, and what is not prose is left alone', async () => {
  const site = await built(
    book(
      {
        'defs.md': `${THUNK}\nr[d.chain]\nA *thunk chain* is a list.\n\nr[d.v]\nA *live vertex* is reachable.\n\nr[d.or]\nAn *or-row* is a choice.\n\n## Thunk patterns\n`,
        'forms.md': sections(
          'A thunk & a thunk.',
          'Stop. Thunks wait.',
          'Two thunk\nchains, and *a thunk*.',
          'All live vertices.',
          '- a thunk’s end',
        ),
        'alone.md': `# A thunk\n\n${sections(
          '`thunk` $thunk$ [a thunk](forms.md) ![thunk](https://example.org/a.png)\n\n```text\nthunk\n```',
          '```grammar,x\n@root A -> `thunk`\n```',
          'A non-thunk, thunk.io, a Thunk, THUNK, thunk patterns, un*thunk*.',
          'Columns or rows.',
          'r[a.type]\nA *thunk* type is another thing.',
          'A [thunk](defs.md), and a thunk.',
          'A <span class="no-terms">thunk</span>.\n\n<details><summary>thunk</summary></details>',
        )}`,
      },
      ON,
    ),
  );
  expect(site.faults).toEqual([]);
  expect(linksIn(site, 'forms.html')).toEqual([
    'thunk > defs.html#r-d.thunk',
    'Thunks > defs.html#r-d.thunk',
    'thunk\nchains > defs.html#r-d.chain',
    'thunk > defs.html#r-d.thunk',
    'live vertices > defs.html#r-d.v',
    'thunk > defs.html#r-d.thunk',
  ]);
  expect(site.text('forms.html')).toContain('A thunk & a thunk.');
  expect([...linksIn(site, 'alone.html'), ...linksIn(site, 'defs.html')]).toEqual([]);
  expect(linksIn(site, 'print.html')[0]).toBe('thunk > #r-d.thunk');
  expect(site.text('terms.html')).toMatch(
    /thunk ?A thunk is a delayed computation.*Uses \(6\)forms: S0, S1, S2, S4alone: S4, S5/,
  );
  for (const link of site.links('terms.html')) expect(site.follow(link), link).toBeDefined();
});

describe('terms that are left alone', () => {
  const chapters = {
    'defs.md': `${THUNK}\nr[d.value]\nA *value* is data.\n\nr[d.functor]\nA *functor* is a map.\n\nr[d.monad]\nA *monad* is a chain of deferred effects.\n`,
    'glossary.md':
      '# Words\n\n## Thunk\n\nSee [d.thunk].\n\n## Functor\n\nAn object to call.\n\n## Monad\n\nSome chain of deferred effects.\n\n## Garbage collector (GC)\n\nThe GC frees.\n',
    'use.md': '# Use\n\nA thunk, a value, a functor, a monad, two GCs, a garbage collector.\n',
  };

  test('are everyday words and those with two definitions, unless one only repeats the other', async () => {
    const site = await built(book(chapters, ON));
    expect(linksIn(site, 'use.html')).toEqual([
      'thunk > defs.html#r-d.thunk',
      'monad > defs.html#r-d.monad',
      'GCs > glossary.html#garbage-collector-gc',
    ]);
    expect(linksIn(site, 'glossary.html')).toEqual([]);
    expect(site.text('terms.html')).toMatch(/functor.*more than one definition.*value.*everyday word/);
  });

  test('can be forced, and others suppressed', async () => {
    const settings = 'terms = true\nterms-always = ["values", "Functor"]\nterms-never = ["thunk", "garbage collector"]';
    const site = await built(book(chapters, { 'rulepress.toml': settings }));
    expect(site.faults).toEqual([]);
    expect(wordsIn(site, 'use.html')).toEqual(['value', 'functor', 'monad']);
  });

  test('an exception that names no term is reported', async () => {
    const source = book(chapters, { 'rulepress.toml': 'terms = true\nterms-never = "thunck"' });
    expect(await faults(source)).toEqual(['warning unknown-term rulepress.toml:2']);
  });
});

test('another language has no English plurals or everyday words, and needs no spaces', async () => {
  const chapters = { 'a.md': '<dfn>value</dfn>と<dfn>閉包</dfn>', 'b.md': sections('values', 'この閉包はvalueです') };
  const site = await built(book(chapters, { 'rulepress.toml': 'terms = true\nlanguage = "ja"' }));
  expect(wordsIn(site, 'b.html')).toEqual(['閉包', 'value']);
});

test('sources share terms if they ask for them, and a proposal keeps its own', async () => {
  const use = '# Use\n\nA thunk and a functor.\n';
  const entry = (name, more = '') => `[[sources]]\npath = "${name}"\n${more}\n`;
  const site = await built(
    folder({
      'rulepress.toml': ['spec', 'guide', 'rfcs'].map((name) => entry(name, 'terms = true')).join('') + entry('off'),
      'spec/defs.md': THUNK,
      'guide/use.md': use,
      'off/use.md': use,
      'rfcs/text/0001-a.md': `# A\n\nA <dfn>functor</dfn> maps.\n\n#${use}`,
    }),
  );
  expect(linksIn(site, 'guide/use.html')).toEqual(['thunk > ../spec/defs.html#r-d.thunk']);
  expect(wordsIn(site, 'rfcs/0001-a.html')).toEqual(['thunk', 'functor']);
  expect(linksIn(site, 'off/use.html')).toEqual([]);
});

test('the index yields to an author, and without the setting there is no trace of terms', async () => {
  const chapters = { 'defs.md': THUNK, 'terms.md': '# Mine\n\nA thunk and a <dfn>row</dfn>.' };
  const on = await built(book(chapters, ON));
  expect(on.text('terms.html')).toContain('Mine');
  expect(on.read('defs.html')).toContain('<a href="terms-1.html">Index of terms</a>');
  const off = contents((await built(book(chapters))).out);
  const pages = Object.entries(off).filter(([name]) => name.endsWith('.html'));
  expect(pages.filter(([, text]) => /term-link|term-row|terms-/.test(text))).toEqual([]);
  expect(Object.keys(off).filter((name) => name.includes('terms-'))).toEqual([]);
});

test('a cached build equals a cold one when a definition on another page changes', async () => {
  const source = book({ 'defs.md': THUNK, 'use.md': '# Use\n\nA thunk and a functor.\n' }, ON);
  const { out } = await built(source);
  for (const [text, links] of [
    [THUNK.replace('d.thunk', 'd.lazy'), ['thunk > defs.html#r-d.lazy']],
    [THUNK.replace('*thunk*', '*functor*'), ['functor > defs.html#r-d.thunk']],
    ['# Defs\n', []],
  ]) {
    write(source, { 'src/defs.md': text });
    expect(linksIn(await built(source, { out }), 'use.html')).toEqual(links);
    vi.stubEnv('RULEPRESS_CACHE_DIR', folder());
    const cold = await built(source);
    vi.unstubAllEnvs();
    expect(contents(out)).toEqual(contents(cold.out));
  }
});

test('an old version links to its own definitions', async () => {
  const files = { ...ON, 'defs.md': THUNK, 'use.md': '# Use\n\nA thunk.\n' };
  const source = repository([{ tag: '1.0', files }, { files: { 'defs.md': '# Defs\n' } }]);
  const site = await built(source, { versions: ['1.0'] });
  expect(linksIn(site, 'use.html')).toEqual([]);
  const old = Object.keys(contents(site.out)).find((name) => /1\.0\/use\.html$/.test(name));
  expect(linksIn(site, old)).toEqual(['thunk > defs.html#r-d.thunk']);
  const [sheet] = site.elements(old, ({ properties }) => /terms-.*css/.test(properties.href ?? ''));
  expect(fs.existsSync(path.join(site.out, path.dirname(old), sheet.properties.href))).toBe(true);
  expect(site.has(old.replace('use.html', 'terms.html'))).toBe(true);
});
