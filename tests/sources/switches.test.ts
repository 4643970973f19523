import { expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { book, folder, write } from '../support/folders.ts';
import { built } from '../support/site.ts';

const FOREIGN = '# A\n\nr[i + 1]\n\nr[i]\n\nr[i]\n\n```grammar,ebnf\nlist = item ;\n```\n';

test('errors name the setting that turns their syntax off, and it does', async () => {
  const root = book({ 'a.md': FOREIGN });
  const { diagnostics } = await check({ sources: [root] });
  expect(Object.fromEntries(diagnostics.map(({ code, hint }) => [code, /`(\w+) = false`/.exec(hint)?.[1]]))).toEqual({
    'malformed-rule-id': 'rules',
    'duplicate-rule': 'rules',
    'grammar-syntax': 'grammar',
  });
  const site = await built(write(root, { 'rulepress.toml': 'rules = false\ngrammar = false\n' }));
  expect(site.faults).toEqual([]);
  expect(site.text('a.html')).toMatch(/r\[i \+ 1\].*list = item/);
});

test("a source's own switch wins", async () => {
  const settings = 'rules = false\nsources = ["a", { path = "b", rules = true }]\n';
  const root = folder({ 'rulepress.toml': settings, 'a/x.md': 'r[one]\nText.\n', 'b/x.md': 'r[two]\nText.\n' });
  expect(await check({ sources: [root] })).toMatchObject({ ok: true, rules: 1 });
});
