/** Names of files, files that are copied, and symlinks. */
import { FOREIGN, fileName, oneLine } from './strings.ts';
import { json, loads, number, once } from './tools.ts';

const file = (name, files, more) => ({ name, put: (s, v, m) => Object.assign(s.files, files(m, v)), ...once, ...more });
const EXAMPLE = (m) => `r[f${number(m)}]\n[x](gone.md)\n\n\`\`\`rust\nlet a = 1;\n\`\`\`\n`;
const xhtml = (m) => `<html xmlns="http://www.w3.org/1999/xhtml"><body>${loads(m)}</body></html>`;
const USUAL = { 'rulepress.toml': 'toml', 'book/book.toml': 'toml', 'rfcs/rfcs.toml': 'toml', 'rules.lock': 'lock' };
export const FILES = [
  { name: 'baseline', put: (site, v) => site.baseline.push(v, `src/a.md\t${oneLine(v)}`) },
  file('name of a page', (m) => ({ [`notes/${fileName(m)}.md`]: EXAMPLE(m) })),
  file('name of a page, as a URL', (m) => ({ [`notes/javascript:pwn(${m}).md`]: EXAMPLE(m) })),
  file('name of a folder', (m) => ({ [`notes/${fileName(m)}/a.md`]: EXAMPLE(m) })),
  file('name of an RFC', (m) => ({ [`rfcs/${number(m)}-${fileName(m)}.md`]: 'Text.' })),
  file('name of a copied file', (m) => ({ [`book/src/${fileName(m)}.svg`]: '<svg onload="pwn(1)"/>' })),
  file('name of a test', (m) => ({ [`suite/${fileName(m)}.rs`]: '//@ reference: a.one\n//@ reference: a.none\n' })),
  file('text of a test', (m, v) => ({ [`suite/${number(m)}.rs`]: `//@ reference: ${v.replace(/\s/g, '')}\n` })),
  {
    name: 'name of a source',
    put(site, _, m) {
      site.files[`${fileName(m)}/a.md`] = EXAMPLE(m);
      site.settings.sources.push({ path: fileName(m) });
    },
    ...once,
  },
  ...['html', 'HTM', 'xhtml', 'xht', 'svg', 'xml', 'xsd', 'xsl', 'rdf', 'atom', 'mathml'].map((extension) =>
    file(`copied .${extension}`, (m) => ({ [`book/src/c${number(m)}.${extension}`]: xhtml(m) })),
  ),
  file('copied .css', (m) => ({
    'book/src/c.css': `@import "//${FOREIGN}/"; .${m} { background: url(//${FOREIGN}/) }`,
  })),
  file('copied XML with a style sheet', (m) => ({
    'book/src/styled.svg': `<?xml-stylesheet href="//${FOREIGN}/"?><svg xmlns="http://www.w3.org/2000/svg">${m}</svg>`,
  })),
  {
    name: 'the files that settings name',
    put(site, v, m) {
      Object.assign(site.settings, { home: 'home.md', logo: 'logo.svg', css: ['own.css'] });
      const css = `@import "//${FOREIGN}/"; .${m} { color: red }`;
      Object.assign(site.files, { 'home.md': v, 'logo.svg': xhtml(m), 'own.css': css });
    },
    ...once,
    alone: true,
  },
  {
    name: 'pagefind.yml',
    put: (site, _, m) => Object.assign(site.files, { 'pagefind.yml': `logfile: ${json(site.hide(m, 'txt'))}\n` }),
    ...once,
  },
  ...Object.entries({
    ...USUAL,
    'rulepress.baseline': 'txt',
    'book/src/SUMMARY.md': 'md',
    'book/src/a.md': 'md',
    'book/src/linked.svg': 'svg',
    'book/src/linked': 'folder',
    'book/src': 'folder',
    'rfcs/0002-linked.md': 'md',
    'rfcs/0000-template.md': 'md',
    'rfcs/0001-first': 'folder',
    'rfcs/text': 'folder',
    'notes/linked': 'folder',
    'suite/linked.rs': 'txt',
    'suite/linked': 'folder',
    notes: 'folder',
    suite: 'folder',
  }).map(([name, kind]) => ({
    name: `symlink ${name}`,
    put: (site, _, m) => Object.assign(site.links, { [name]: site.hide(m, kind) }),
    only: 'symlink',
  })),
];
