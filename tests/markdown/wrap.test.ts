import * as fc from 'fast-check';
import { fromParse5 } from 'hast-util-from-parse5';
import { parseFragment } from 'parse5';
import rehypeStringify from 'rehype-stringify';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { expect, test } from 'vitest';
import { remarkRules } from '../../src/markdown/rules/remark-rules.ts';
import { hasClass } from '../../src/shared/tree.ts';
import { page } from '../support/render.ts';

const wrapped = (text) =>
  unified()
    .use(remarkParse)
    .use(remarkGfm)
    .use(remarkRules, { wrap: true })
    .use(remarkRehype, { allowDangerousHtml: true })
    .use(rehypeStringify, { allowDangerousHtml: true })
    .processSync(text);

/** Blocks, words, and what ties them to rules. */
function structure(html) {
  const show = (node) => {
    if (node.type === 'text') return node.value.replace('«code»', 'code').match(/\S+/g) ?? [];
    if (!node.children || (node.tagName && hasClass(node, 'rule-label'))) return [];
    const inner = node.children.flatMap(show);
    const { id, dataPartOf } = node.properties ?? {};
    if (node.tagName === 'div' && hasClass(node, 'table-box')) return [`table(${dataPartOf ?? ''})`];
    if (node.tagName === 'table') return [`table(${dataPartOf ?? ''})`];
    if (!/^(?:div|section|[uo]l|li|p|h\d|blockquote|details|input)$/.test(node.tagName)) return inner;
    return [
      `${node.tagName}${hasClass(node, 'rule') ? `#${id}` : ''}${dataPartOf ? `@${dataPartOf}` : ''}(${inner.join(' ')})`,
    ];
  };
  return show(fromParse5(parseFragment(html))).join(' ');
}

test('a rule holds its label and its text', () => {
  expect(String(wrapped('r[a]\nOne.\n\nTwo.\n'))).toBe(
    '<div id="r-a" class="rule"><a class="rule-label" href="#r-a">a</a><p>One.</p><p>Two.</p></div>',
  );
});

test('a repeated id is reported, and only its first marker is an anchor', () => {
  const file = wrapped('r[a]\nOne.\n\nr[a]\nTwo.\n');
  expect(file.messages.map(({ ruleId }) => ruleId)).toEqual(['duplicate-rule']);
  expect(structure(String(file))).toBe('div#r-a(p(One.) p(Two.))');
});

const BLOCKS = [
  '@',
  '@\nText.',
  'More.',
  '# One',
  '@\n## Two',
  '@\n<!-- note -->\n\n### Three',
  '> Quote.',
  '```\ncode\n```',
  '| a |\n|---|\n| b |',
  '- a\n- b\n\n***',
  '@\n* a\n@\n* b\n* c\n\nAfter.',
  '1. a\n@\n@\n2. b\n   @\n   c\n\nAfter.',
  '@\n+ [x] a\n@\n+ [ ] b\n\nAfter.',
  '- a\n\n  @\n  b\n\n@\n- c\n  - d\n  @\n  - e\n\nAfter.',
  '<details>\n\n@\nInside.\n\n</details>',
  '<details>\n<summary>s</summary>\n\nInside.\n\n</details>',
  '[label]: https://example.org',
];

test('the plugin and the site give every page the same structure', async () => {
  await fc.assert(
    fc.property(fc.array(fc.constantFrom(...BLOCKS), { minLength: 1, maxLength: 8 }), (blocks) => {
      let count = 0;
      const text = `${blocks.join('\n\n')}\n`.replaceAll('@', () => `r[n.${count++}]`);
      expect(structure(String(wrapped(text)))).toBe(structure(page(text).html.replaceAll('«code»', '<pre>code</pre>')));
    }),
    { seed: 1, numRuns: 400 },
  );
});
