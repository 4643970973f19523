/** Places in a page. */
import { entities, oneLine } from './strings.ts';
import { chapter, inBook, json, loads, number, once } from './tools.ts';

const page = (name, text, more) => ({ name, put: (site, v, mark) => chapter(site, mark, text(v, mark)), ...more });
const HOOKS = 'data-mermaid data-forward="x" data-from="x" data-search-page data-results data-rules';

export const PAGES = [
  page('prose', (v, m) => `r[n${number(m)}]\n${v}`),
  page('escaped prose', (v, m) => `r[n${number(m)}]\n${entities(v)}`),
  page('code', (v) => `\`\`\`\`rust\n${v}\n\`\`\`\`\n\n\`\` ${oneLine(v)} \`\``),
  page('heading', (v) => `# ${entities(v)}\n\n## ${oneLine(v)}`),
  page('heading attributes', (v) =>
    ['#', '.', 'a=', ''].map((k) => `## T {${k}${v.replace(/[\s{}]/g, '')}}`).join('\n'),
  ),
  page('heading hooks', (_, m) => `## hook${m} {#rp:${m} data-forward=x onclick=pwn(7)}`, once),
  page('rule id', (v) => `r[${oneLine(v).replace(/[[\]]/g, '')}]\nText.`),
  page('link', (v) => `[x](<${entities(v)}> "${entities(v)}")`, inBook('txt')),
  page('link definition', (v) => `[x]\n\n[x]: <${entities(v)}>`, inBook('md')),
  page('dead link', (v) => `[x](<gone${entities(v)}.md>) [y](<a.md#${entities(v)}>)`),
  page('autolink', (v) => `<${v.replace(/[\s<>]/g, '')}>`),
  page('picture', (v) => `![${entities(v)}](<${entities(v)}>)`, inBook('svg')),
  page('raw picture', (v) => `<img src="${entities(v)}" srcset="${entities(v)} 2x">`, inBook('svg')),
  page('raw link', (v) => `<a href="${entities(v)}" title="${entities(v)}">x</a>`, inBook('txt')),
  page(
    'raw attributes',
    (v) => `<p ${['id', 'class', 'style', 'lang'].map((k) => `${k}="${entities(v)}"`).join(' ')}>x</p>`,
  ),
  page('raw SVG', (v) => `<svg><a xlink:href="${entities(v)}"><text>x</text></a><use href="${entities(v)}"/></svg>`),
  page('raw hooks', (_, m) => `<div title="hook${m}" id="rp:${m}" ${HOOKS}>x</div>`, once),
  page('raw loads', (_, m) => loads(m), once),
  page('fence info', (v) => `~~~${oneLine(v)}\nx\n~~~\n\n~~~rust,${oneLine(v)}\nx\n~~~`),
  page('footnote', (v) => `A[^${v.replace(/[\s[\]]/g, '')}]\n\n[^${v.replace(/[\s[\]]/g, '')}]: ${entities(v)}`),
  page('admonition', (v) => `> [!EDITION-${oneLine(v).replace(/[[\]]/g, '')}]\n> Text.`),
  ...['include', 'rustdoc_include', 'playground'].map((word) =>
    page(word, (v) => `{{#${word} ${oneLine(v).replace(/[{}]/g, '')}}}`, inBook('txt')),
  ),
  page('include anchor', (v) => `{{#include a.md:${v.replace(/[\s{}:]/g, '')}}}`),
  page('title directive', (v) => `{{#title ${oneLine(v).replace(/[{}]/g, '')}}}\nText.`),
  page('title line', (v) => `% ${oneLine(v)}\n\nText.`),
  page('YAML front matter', (v) => `---\ntitle: ${json(v)}\ndescription: ${json(v)}\n---\nText.`),
  page('TOML front matter', (v) => `+++\ntitle = ${json(v).replaceAll('\x7f', '')}\n+++\nText.`),
  page('broken front matter', (v) => `---\ntitle: [${v}\n---\nText.`),
  page('math', (v) => `\`\`\`math\n${v}\n\`\`\``),
  page('math text', (v) => `\`\`\`math\n\\text{${v.replace(/[{}$#&\p{Cc}]/gu, '')}}\n\`\`\``),
  page('math commands', (v) =>
    ['href', 'url', 'includegraphics', 'style', 'class', 'id', 'data', 'color', 'label', 'ref']
      .map((name) => `\`\`\`math\n\\${name}{${v.replace(/[{}]/g, '')}}{x}\n\`\`\``)
      .join('\n\n'),
  ),
  page('Mermaid', (v) => `\`\`\`mermaid\ngraph TD; A["${v}"]\n\`\`\``),
  ...Object.entries({
    terminal: (v) => `\`${v.replaceAll('`', '')}\``,
    prose: (v) => `<${v.replace(/[<>]/g, '')}>`,
    comment: (v) => `\`a\` // ${v}`,
    suffix: (v) => `\`a\` _${v.replace(/[_`]/g, '')}_`,
    'suffix link': (v) => `\`a\` _see [x](${v.replace(/[_`\s()]/g, '')})_`,
    footnote: (v) => `\`a\`[^${v.replace(/[\s[\]]/g, '')}]`,
    syntax: (v) => v,
  }).map(([name, body]) =>
    page(`grammar ${name}`, (v, m) => `~~~grammar,c\n@root P${number(m)} -> ${body(oneLine(v))}\n~~~`),
  ),
  page(
    'grammar category',
    (v, m) => `~~~grammar,${v.replace(/[\s,]/g, '')}\n@root P${number(m)} -> \`a\`\n~~~\n\n{{ grammar-summary }}`,
  ),
];
