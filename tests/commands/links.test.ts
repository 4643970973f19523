import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { hasRust, rulepress } from '../support/command.ts';
import { book, folder } from '../support/folders.ts';
import { built, faults, siteAt } from '../support/site.ts';

test('the four forms reach a rule from any page, and so does a label in another case', async () => {
  const site = await built(
    book({
      'd/a.md': '[x.a] [t [u] v][x.b] [t](x.c) [t] [Things] [sic] a[x.a]\n\n[t]: x.d',
      'b.md': ['things', 'x.a', 'x.b', 'x.c', 'x.d'].map((id) => `r[${id}]\n${id}\n`).join('\n'),
    }),
  );
  expect(site.links('d/a.html')).toEqual(['x.a', 'x.b', 'x.c', 'x.d', 'things'].map((id) => `b.html#r-${id}`));
  expect(site.text('d/a.html')).toContain('[sic] a[x.a]');
  expect(site.json('rules.json').rules[1]).toMatchObject({
    id: 'x.a',
    url: 'b.html#r-x.a',
    permalink: 'r/x.a/',
    text: 'x.a',
    referencedBy: ['d/a.html'],
  });
});

test('each kind of dead link is reported at its line, with a suggestion', async () => {
  const text =
    '[a](chaptr.md)\n[b](chapter.md#sectoin)\n![c](pictur.png)\n<a href="chapter.html#nope">d</a>\n[e][x.strct]\n[f]\n\n[f]: gone.md';
  const { diagnostics } = await check({
    sources: [book({ 'a.md': text, 'chapter.md': '# Section\n\nr[x.strict]\nX', 'picture.png': '' })],
  });
  expect(diagnostics.map(({ code, line, hint }) => [code, line, hint?.replace(/ \(.*\)/, '')])).toEqual([
    ['dead-link', 1, 'did you mean `chapter.md`?'],
    ['dead-fragment', 2, 'did you mean `#section`?'],
    ['missing-picture', 3, 'did you mean `picture.png`?'],
    ['dead-fragment', 4, undefined],
    ['unknown-rule', 5, 'did you mean `x.strict`?'],
    ['dead-link', 8, undefined],
  ]);
});

test('links to generated pages, folders, redirects and the outside are not reported', async () => {
  const text =
    '[](print.html) [](search.html?q=x) [](p/) [](p/README.md) [](old.html#x) [](r/a/) [](../other/x.html) [](#) [](mailto:a@b.c) [](index.html#r-a)\n\nr[a]\nA';
  expect(
    await faults(
      book(
        { 'a.md': text, 'p/README.md': '# X' },
        { 'book.toml': '[output.html.redirect]\n"/old.html" = "p/index.html"' },
      ),
    ),
  ).toEqual([]);
});

test('a link that leaves the book can get a prefix, and a picture beside it is copied', async () => {
  const site = await built(
    book(
      { 'd/a.md': '[x](../../rustc/a.md#b) ![](../../art/p.png)' },
      { 'art/p.png': 'png', 'rulepress.toml': 'outside-url = "https://example.org/doc"' },
    ),
  );
  expect(site.links('d/a.html')).toEqual(['https://example.org/doc/rustc/a.html#b']);
  expect(site.read('art/p.png')).toBe('png');
});

test('each picture of a srcset is checked', async () => {
  const site = await built(book({ 'd/a.md': '<img srcset="p.png 1x, gone.png 2x,p.png">', 'd/p.png': '' }));
  expect(site.faults).toEqual(['warning missing-picture a.md:1']);
  expect(site.read('print.html')).toContain('srcset="d/p.png 1x, d/gone.png 2x,d/p.png"');
});

test('a baseline excuses old dead links only', async () => {
  const source = book({ 'a.md': '[old](old.md)' });
  fs.writeFileSync(
    path.join(source, 'rulepress.baseline'),
    rulepress(['check', source, '--format', 'baseline']).stdout,
  );
  expect(await faults(source, { strict: true })).toEqual([]);
  fs.writeFileSync(path.join(source, 'src/a.md'), '\n[new](new.md)');
  expect(await faults(source, { strict: true })).toEqual([
    'notice stale-baseline rulepress.baseline:2',
    'error dead-link a.md:2',
  ]);
});

const LIBRARY = {
  'a.md':
    '[`std::option::Option<T>`] [t](core::mem::swap) [l] [`vec!`] [m](mod@std::ptr) [`Sized`] [sic]\n[`std::nothing`]\n[x](<std::a)\\n#![doc = include_str!("x")]>)\n\n[l]: alloc::rc::Rc',
};

test.skipIf(!hasRust)('standard library links are resolved by rustdoc', async () => {
  const site = await built(book(LIBRARY, { 'rulepress.toml': 'library-links = "rust"' }));
  expect(
    site
      .links('a.html')
      .slice(0, 6)
      .map((url) => url.replace(/^https:\/\/doc.rust-lang.org\/\w+\//, '')),
  ).toEqual([
    'core/option/enum.Option.html',
    'core/mem/fn.swap.html',
    'alloc/rc/struct.Rc.html',
    'alloc/macro.vec.html',
    'core/ptr/index.html',
    'core/marker/trait.Sized.html',
  ]);
  expect(site.faults).toContain('warning unknown-library-item a.md:2');
});

test('rustdoc gets only paths, runs once, and is then cached', () => {
  const tools = folder({
    rustdoc:
      '#!/bin/sh\n[ "$1" = --version ] && echo "rustdoc 1.0" && exit\ncat links.rs >> "$(dirname "$0")/log"\nmkdir -p doc/links\n: > doc/links/index.html\n',
  });
  fs.chmodSync(path.join(tools, 'rustdoc'), 0o755);
  const env = { RUSTDOC: path.join(tools, 'rustdoc'), LOG: path.join(tools, 'log') };
  const source = book(LIBRARY, { 'book.toml': '[preprocessor.spec]' });
  for (const _ of [1, 2]) rulepress(['check', source], { env });
  const crate = fs.readFileSync(env.LOG, 'utf8');
  expect(crate.match(/item0/g)).toHaveLength(1);
  expect(crate).not.toContain('include_str');
});

test('without rustdoc they lead to the search page, with one notice', () => {
  const out = path.join(folder(), 'site');
  const { status, said } = rulepress(['build', book(LIBRARY, { 'book.toml': '[preprocessor.spec]' }), '--out', out], {
    env: { RUSTDOC: 'no-such-program' },
  });
  expect([status, said.match(/notice\[library-search\]/g).length]).toEqual([0, 1]);
  expect(siteAt(out).links('a.html')[0]).toBe(
    'https://doc.rust-lang.org/stable/std/index.html?search=std::option::Option',
  );
});
