/** A book, and two sites that show it in their own themes. */
const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\``;

export const SOURCES = {
  'book/book.toml': '[book]\ntitle = "Small"\n',
  'book/src/SUMMARY.md':
    '- [Introduction](README.md)\n- [Items](items/README.md)\n  - [Functions](items/functions.md)\n',
  'book/src/README.md': '# Introduction\n\nSee [fn.name], [items](items/README.md) and [the table](table.csv).\n',
  'book/src/items/README.md': '# Items\n\nr[item.order]\nItems come in any order, as [the start](../README.md) says.\n',
  'book/src/items/functions.md': `r[fn]
# Functions

A function has a name and a body.

${fence('grammar,items', '@root Function -> `fn` Name `(` Name* `)`\n\nName -> [`a`-`z`]+')}

r[fn.name]
A name is **unique**; see [item.order] and [below](#calls).

![A box](../box.svg)

> [!NOTE]
> Case matters.

r[fn.calls]
## Calls

A call has parts:

r[fn.calls.callee]
- The callee comes first.
r[fn.calls.arguments]
- The arguments follow.

${fence('rust,compile_fail', '# fn hidden() {}\nfn main() {\n    let count: u8 = "one"; // Not a number.\n}')}
`,
  'book/src/box.svg':
    '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><rect width="90" height="30" fill="teal"/></svg>',
  'book/src/table.csv': 'a,b\n',
  'book/src/unused.txt': 'No page links to this.',
  'rfcs/0001-names.md': '- Feature Name: `names`\n- Start Date: 2020-01-02\n\n# Summary\n\nNames become unique.\n',
};

const QUOTE = `---
import Rule from 'rulepress/Rule.astro';
---
<Rule id="fn.name" /><Rule id="fn.calls" /><Rule id="fn.calls.callee" />`;

export const PLAIN = {
  ...SOURCES,
  'astro.config.mjs': "export default { base: '/site' };",
  'src/content.config.ts': `import { defineCollection } from 'astro:content';
import { chaptersLoader, rfcsLoader, rulesLoader } from 'rulepress/loader';
export const collections = {
  chapters: defineCollection({ loader: chaptersLoader({ sources: ['book'] }) }),
  rfcs: defineCollection({ loader: rfcsLoader({ sources: ['rfcs'], prefix: 'rfcs' }) }),
  rules: defineCollection({ loader: rulesLoader({ sources: ['book'] }) }),
};`,
  'src/pages/[...id].astro': `---
import { getCollection, render } from 'astro:content';
import 'rulepress/style.css';
export async function getStaticPaths() {
  const entries = [...(await getCollection('chapters')), ...(await getCollection('rfcs'))];
  return entries.map((entry) => ({ params: { id: entry.data.url.slice('/site/'.length, -1) }, props: { entry } }));
}
const { entry } = Astro.props;
const { Content, headings } = await render(entry);
---
<html><head><meta charset="utf-8" /><title>{entry.data.title}</title></head>
<body style="max-width:44rem;margin:2rem auto;font:16px/1.5 sans-serif">
<nav>{headings.map(({ slug, text }) => <a href={'#' + slug}>{text} </a>)}</nav>
<main>{entry.data.heading && <h1>{entry.data.heading}</h1>}<Content /></main></body></html>`,
  'src/Quotes.astro': QUOTE,
  'src/pages/quote.astro':
    "---\nimport 'rulepress/style.css';\nimport Quotes from '../Quotes.astro';\n---\n<main><Quotes /></main>",
  'src/pages/entries.json.js': `import { getCollection } from 'astro:content';
const all = async (name) => Object.fromEntries((await getCollection(name)).map(({ id, data }) => [id, data]));
export const GET = async () => Response.json({ chapters: await all('chapters'), rfcs: await all('rfcs'), rules: await all('rules') });`,
};

export const STARLIGHT = {
  ...SOURCES,
  'astro.config.mjs': `import starlight from '@astrojs/starlight';
export default { integrations: [starlight({ title: 'Small', customCss: ['rulepress/style.css'], pagefind: false })] };`,
  'src/content.config.ts': `import { defineCollection } from 'astro:content';
import { docsSchema } from '@astrojs/starlight/schema';
import { chaptersLoader, rulesLoader } from 'rulepress/loader';
const options = { sources: ['book'] };
export const collections = {
  docs: defineCollection({ loader: chaptersLoader(options), schema: docsSchema() }),
  rules: defineCollection({ loader: rulesLoader(options) }),
};`,
  'src/Quotes.astro': QUOTE,
  'src/pages/quote.astro': `---
import StarlightPage from '@astrojs/starlight/components/StarlightPage.astro';
import Quotes from '../Quotes.astro';
---
<StarlightPage frontmatter={{ title: 'Quotes' }}><Quotes /></StarlightPage>`,
};
