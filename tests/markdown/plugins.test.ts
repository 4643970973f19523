import fs from 'node:fs';
import path from 'node:path';
import rehypeExternalLinks from 'rehype-external-links';
import rehypeSlug from 'rehype-slug';
import remarkDirective from 'remark-directive';
import remarkGfm from 'remark-gfm';
import remarkMath from 'remark-math';
import { expect, test } from 'vitest';
import { diff } from '../../src/commands/diff.ts';
import { check } from '../../src/index.ts';
import { eachElement, element, text, walk } from '../../src/shared/tree.ts';
import { folder } from '../support/folders.ts';
import { built, faults } from '../support/site.ts';

const main = (site) => /<main.*<\/main>/s.exec(site.read('a.html'))[0];
const replacing = (from, to) => () => (tree) =>
  walk(tree, (node) => {
    if (node.type === 'text') node.value = node.value.replace(from, to());
  });

const DIALECT = `# Größe & \`Vec<T>\`

r[a.b]
"Quoted"/"twice" -- it's [a.b], [*this*][a.c], $x^2$ and www.example.org...[^n]

r[a.c]
## Named {#own .wide}

| a | ~~b~~ |
|---|---|
| 1 | 2 |

Term
: Meaning

> [!NOTE]
> Mind <kbd>this</kbd>.

r[a.d]
- [x] One
r[a.e]
- Two

\`\`\`rust,ignore
# hidden
shown
\`\`\`

## Größe

[^n]: A note.
`;

test('remark-gfm and rehype-slug leave the whole dialect, and every anchor, as it is', async () => {
  const source = folder({ 'a.md': DIALECT, 'rulepress.toml': 'math = true\nsmart-punctuation = true' });
  const plugged = await built(source, { remarkPlugins: [remarkGfm], rehypePlugins: [rehypeSlug] });
  const plain = await built(source);
  expect(plugged.faults).toEqual([]);
  expect(main(plugged)).toBe(main(plain));
  expect(plugged.json('rules.json')).toEqual(plain.json('rules.json'));
});

test("a syntax plugin's options count", async () => {
  const source = folder({ 'a.md': '~one~ ~~two~~ $x$' });
  const site = await built(source, { remarkPlugins: [[remarkGfm, { singleTilde: false }], remarkMath] });
  expect(main(site)).toContain('~one~ <del>two</del> <code class="language-math math-inline">x</code>');
});

test('directives work, with rules inside, from a preset with an async plugin', async () => {
  const asides = () => async (tree) => {
    await Promise.resolve();
    walk(tree, (node) => {
      if (node.type === 'containerDirective') node.data = { hName: 'aside', hProperties: { id: node.name } };
    });
  };
  const source = folder({ 'a.md': ':::tip\nr[a.b]\nInside.\n:::\n\n[Tip](#tip), [a.b]' });
  const site = await built(source, { remarkPlugins: [{ plugins: [remarkDirective, asides] }] });
  expect(site.faults).toEqual([]);
  expect(main(site)).toMatch(/<aside id="tip"><div id="r-a.b" class="rule">.*Inside.*<\/aside>/s);
});

test('links to rules survive a plugin that cuts up text', async () => {
  const cut = () => (tree) =>
    walk(tree, (node) => {
      if (node.type === 'paragraph')
        node.children = node.children.flatMap((n) => (n.type === 'text' ? n.value.split(/(?<=,)/).map(text) : n));
    });
  const source = folder({ 'a.md': 'r[a.b]\nSee, [a.b], \\[a.b], [*it*][a.b].' });
  expect(main(await built(source, { remarkPlugins: [cut] }))).toBe(main(await built(source)));
});

test('rehype plugins see links and code, and the ids and links that they add are checked', async () => {
  const add = () => (tree) => {
    eachElement(tree, (node) => {
      if (node.tagName === 'code' && node.properties.className[0] === 'language-up')
        node.children[0].value = node.children[0].value.toUpperCase();
    });
    tree.children.push(element('h2', {}, [text('New')]), element('a', { id: 'added', href: '#absent' }));
    tree.children.push({ type: 'root', children: [{ type: 'raw', value: '<b id="raw">raw</b>' }] });
  };
  const source = folder({
    'a.md': '[a](https://example.org) [b](#added) [c](#new) [d](#raw)\n\n```up\nloud\n```\n\n```js\nquiet\n```',
  });
  const site = await built(source, { rehypePlugins: [[rehypeExternalLinks, { rel: ['external'] }], add] });
  expect(site.diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining('absent')]);
  expect(main(site)).toContain('<a href="https://example.org" rel="external">');
  expect(main(site)).toContain('<pre><code class="language-up">LOUD\n</code></pre>');
  expect(main(site).match(/class="code-tools"/g)).toHaveLength(1);
});

test('messages and failures have their place', async () => {
  const source = folder({ 'a.md': '---\ntitle: A\n---\nOne\n\nr[a.b]\n{{#include part.txt}}', 'part.txt': '\nTwo' });
  const at = (how) => ({ remarkPlugins: [() => (tree, file) => void file[how]('no', tree.children.at(-1))] });
  expect(await faults(source, at('message'))).toEqual(['warning plugin-message part.txt:2']);
  expect(await faults(source, at('info'))).toEqual(['notice plugin-message part.txt:2']);
  expect(await faults(source, at('fail'))).toEqual(['error plugin-failed part.txt:2']);
  const { diagnostics } = await check({
    sources: [source],
    rehypePlugins: [rehypeSlug, () => () => Promise.reject(new Error('broken'))],
  });
  expect(diagnostics[0].message).toBe('`rehypePlugins[1]` failed on this page: broken');
  const empty = () => () => ({ type: 'root', children: [] });
  expect(await faults(source, { rehypePlugins: [empty] })).toEqual(['error plugin-failed a.md:6']);
});

const SUFFIX = `export default ({ word }) => (tree) => {
  tree.children.push({ type: 'paragraph', children: [{ type: 'text', value: word }] });
};`;
const configured = (settings, more) => folder({ 'a.md': 'r[a.b]\nText.', 'rulepress.toml': settings, ...more });

test.for(['remark-plugins', 'remarkPlugins'])(
  "`%s` names packages in the site's folder, for `diff` too",
  async (key) => {
    const source = configured(`trusted = true\n${key} = [["suffix", { word = "Added." }]]`, {
      'node_modules/suffix/package.json': '{ "type": "module", "exports": { "import": "./main.js" } }',
      'node_modules/suffix/main.js': SUFFIX,
    });
    expect((await built(source)).text('a.html')).toMatch(/Text\. ?Added\./);
    expect(JSON.stringify((await diff(configured(''), source, {})).diff)).toContain('Added.');
  },
);

test('a named plugin that cannot be used is an error on its line', async () => {
  const runs = "import fs from 'node:fs'; fs.writeFileSync(new URL('ran', import.meta.url), '');";
  const source = configured('rehype-plugins = [\n"./runs.mjs",\n"absent",\n"./absent.mjs",\n"./throws.mjs",\n]', {
    'runs.mjs': runs,
    'throws.mjs': 'export default () => { throw new Error("no"); };',
  });
  expect(await faults(source)).toEqual([2, 3, 4, 5].map((line) => `error untrusted-plugin rulepress.toml:${line}`));
  expect(fs.existsSync(path.join(source, 'ran'))).toBe(false);
  expect(await faults(source, { trusted: true })).toEqual([
    'error plugin-failed rulepress.toml:2',
    'error missing-plugin rulepress.toml:3',
    'error missing-plugin rulepress.toml:4',
    'error plugin-failed rulepress.toml:5',
  ]);
});

test('neither pages nor the search index go stale when only a closure changes', async () => {
  const source = folder({ 'a.md': '# A\n\nr[a.b]\nplaceholder' });
  const contents = ({ out }) =>
    fs
      .readdirSync(out, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => path.join(parentPath, name))
      .map((file) => [path.relative(out, file), fs.readFileSync(file, 'base64')])
      .sort();
  let word = 'walrus';
  const remarkPlugins = [replacing('placeholder', () => word)];
  await built(source);
  expect((await built(source, { remarkPlugins })).text('a.html')).toContain('walrus');
  word = 'narwhal';
  const warm = await built(source, { remarkPlugins });
  expect(warm.text('a.html')).toContain('narwhal');
  expect(contents(warm)).toEqual(contents(await built(source, { remarkPlugins, cache: false })));
  expect((await built(source)).text('a.html')).toContain('placeholder');
});
