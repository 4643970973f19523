/** The specification's examples, each built as a page of a real site. docs/markdown.md lists the differences. */
import { tests as examples } from 'commonmark-spec';
import { fromParse5 } from 'hast-util-from-parse5';
import { parseFragment } from 'parse5';
import rehypeStringify from 'rehype-stringify';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { expect, test } from 'vitest';
import { hasClass, textIn } from '../../src/shared/tree.ts';
import { decode } from '../../src/shared/urls.ts';
import { folder } from '../support/folders.ts';
import { built } from '../support/site.ts';

const DIFFERENCES = {
  'a link to Markdown leads to its page': [484],
  'GFM makes links of bare addresses': [602, 606, 608, 611, 612],
  'a tag that is no HTML stays visible': [150, 163, 201, 491, 524, 536, 613, 614, 615, 623],
  'so does an inline tag that is never closed': [494],
  'so do inline declarations and processing instructions': [627, 628, 629],
};

const tabs = (text) => text.replaceAll('→', '\t');
const KEPT = { a: ['href', 'title'], img: ['src', 'alt', 'title'], ol: ['start'], code: [] };

/** Structure and text, without what the theme adds. */
function canonical(node, inPre = false) {
  if (node.type === 'text') return inPre ? node.value : node.value.replace(/\s+/g, ' ');
  if (!node.children) return '';
  if (node.tagName === 'style') return `<style>${textIn(node).trim()}</style>`;
  const inner = node.children.map((child) => canonical(child, inPre || node.tagName === 'pre')).join('');
  if (node.type === 'root' || node.tagName === 'main')
    return inner
      .replace(/ *(<\/?(?:p|li|ul|ol|pre|h\d|hr|br|blockquote|div|table|tr|td|tbody)\b[^>]*>) */g, '$1')
      .replace(/ {2,}(?![^<]*<\/code><\/pre>)/g, ' ')
      .trim();
  if (['code-tools', 'badges'].some((name) => hasClass(node, name))) return '';
  if (
    ['self', 'code', 'table-box'].some((name) => hasClass(node, name)) ||
    (inPre && node.tagName === 'span') ||
    (node.tagName === 'span' && node.properties.id && !inner)
  )
    return inner;
  const names =
    KEPT[node.tagName] ??
    Object.keys(node.properties).filter(
      (name) => name !== 'tabIndex' && !(name === 'id' && /^h\d$/.test(node.tagName)),
    );
  const value = (name) => decode(String(node.properties[name] ?? '')).replace(/^#?$|^p\d+\.html$/, '');
  return `<${node.tagName}${names.map((name) => (value(name) ? ` ${name}=${JSON.stringify(value(name))}` : '')).join('')}>${inner}</${node.tagName}>`;
}

const fromHtml = (html) => canonical(fromParse5(parseFragment(html.trimEnd())));

async function rendered(texts) {
  const files = Object.fromEntries(texts.map((text, index) => [`p${index}.md`, text]));
  const site = await built(folder(files), { trusted: true });
  expect(site.ok).toBe(true);
  return texts.map((_, index) => {
    const [main] = site.elements(`p${index}.html`, ({ tagName }) => tagName === 'main');
    // A page with no `h1` of its own gets one from its file's name.
    main.children = main.children.filter((node) => !(node.tagName === 'h1' && !node.properties.id && textIn(node)));
    return canonical(main);
  });
}

test('every example is rendered as specified, but for the listed differences', async () => {
  const results = await rendered(examples.map(({ markdown }) => tabs(markdown)));
  const differing = examples.filter(({ html }, index) => results[index] !== fromHtml(tabs(html)));
  expect(differing.map(({ number }) => number)).toEqual(
    Object.values(DIFFERENCES)
      .flat()
      .sort((a, b) => a - b),
  );
});

test('GFM is rendered as remark renders it', async () => {
  const texts = [
    '| a | b |\n|:--|--:|\n| `x\\|y` | ~~z~~ |\n| short |\n',
    'a | b\n--|--\n1 | 2\n\nafter',
    'See www.example.org/a_b, https://example.org/(x) and me@example.org.',
    '- one\n  - two\n\n    three\n- four\n',
  ];
  const oracle = unified().use(remarkParse).use(remarkGfm).use(remarkRehype).use(rehypeStringify);
  expect(await rendered(texts)).toEqual(texts.map((text) => fromHtml(String(oracle.processSync(text)))));
});
