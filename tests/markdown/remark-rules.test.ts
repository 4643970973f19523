import rehypeStringify from 'rehype-stringify';
import remarkGfm from 'remark-gfm';
import remarkMdx from 'remark-mdx';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { expect, test } from 'vitest';
import { remarkRules } from '../../src/markdown/rules/remark-rules.ts';

const run = (text, options) =>
  unified()
    .use(remarkParse)
    .use(remarkGfm)
    .use(remarkRules, options)
    .use(remarkRehype)
    .use(rehypeStringify)
    .processSync(text);

test('a marker becomes an anchor, apart from the paragraph', () => {
  const file = run('r[a.__b__]\nText.\n');
  expect(String(file)).toBe(
    '<div id="r-a.__b__" class="rule"><a class="rule-label" href="#r-a.__b__">a.__b__</a></div>\n<p>Text.</p>',
  );
  expect(file.data.rules).toEqual(['a.__b__']);
});

test('tables, lists and task lists survive their markers', () => {
  const html = String(run('r[t]\n| a |\n|---|\n\nr[one]\n1. [x] One\nr[two]\n2. Two\n'));
  expect(html).toContain('<table>');
  expect(html.match(/<ol/g)).toHaveLength(1);
  expect(html).toMatch(/<input type="checkbox" checked disabled> <span id="r-one"/);
});

test('all four forms link, here and through `resolve`', () => {
  const resolve = (id) => (id.startsWith('far.') ? `/far.html#r-${id}` : undefined);
  const html = String(run('r[near]\n[near], [*b*][far.b], [c](far.c), [d].\n\n[d]: far.d\n', { resolve }));
  expect(html).toContain(
    '<a href="#r-near">near</a>, <a href="/far.html#r-far.b"><em>b</em></a>, <a href="/far.html#r-far.c">c</a>, <a href="/far.html#r-far.d">d</a>.',
  );
});

test("a page's own definition wins, and escaped or attached brackets are text", () => {
  const html = String(run('r[a]\nr[b]\n[a], \\[b], x[b], `[b]`.\n\n[a]: https://example.org\n'));
  expect(html).toContain('<a href="https://example.org">a</a>, [b], x[b], <code>[b]</code>.');
});

test('faults are messages with lines', () => {
  const { messages } = run('\uFEFFr[a.one]\r\nOne.\r\n\r\nr[a.one]\r\nr[no good]\r\nSee [it][a.onne].\r\n');
  expect(messages.map(({ ruleId, line, fatal }) => [ruleId, line, fatal]).sort()).toEqual([
    ['duplicate-rule', 4, true],
    ['malformed-rule-id', 5, true],
    ['unknown-rule', 6, false],
  ]);
});

test('it works before the parser is attached, and with MDX', () => {
  const early = unified().use(remarkRules).use(remarkParse).use(remarkRehype).use(rehypeStringify);
  expect(String(early.processSync('r[a]\nText.'))).toContain('id="r-a"');
  const tree = unified().use(remarkParse).use(remarkMdx).use(remarkRules).parse('<Box>\n\nr[a]\nText {1}.\n\n</Box>');
  expect(tree.children[0].children.map(({ type }) => type)).toEqual(['ruleMarker', 'paragraph']);
});
