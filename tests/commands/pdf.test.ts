import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { chromium } from '@playwright/test';
import { beforeAll, describe, expect, test } from 'vitest';
import { EnvironmentError, pdf, UsageError } from '../../src/index.ts';
import { findChromium, usualPlaces } from '../../src/system/chromium.ts';
import { rulepress } from '../support/command.ts';
import { book, folder, write } from '../support/folders.ts';
import { AWKWARD, readPdf, UNFOLDED, wideTable } from '../support/pdf.ts';

const CHROMIUM = findChromium() ?? chromium.executablePath();
const run = (parameters, env) => rulepress(['pdf', ...parameters], { env: { CHROMIUM, ...env } });
const target = () => path.join(folder(), 'new/book.pdf');

async function printed(source, options) {
  const result = await pdf({ sources: [source], out: target(), chromium: CHROMIUM, ...options });
  expect(result.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return { ...(await readPdf(result.out)), result };
}

const picture = (words) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="40"><text y="20">${words}</text></svg>`;

const BOOK = {
  'book.toml':
    '[book]\ntitle = "Owl \\"Law\\""\ndescription = "All about owls."\n[output.html.print]\nenable = false\n',
  'rulepress.toml': 'math = true\n',
  'src/SUMMARY.md': '[Preface](README.md)\n\n# Birds\n\n- [Owls](a.md)\n  - [Größe </style>](in/b.md)\n- [Draft]()\n',
  'src/README.md': `# Preface

[Size][owl.size], [notes](in/b.md#notes), [by permalink](r/owl.size/), [data](data.txt), [elsewhere](https://example.net/x),
[mine](http://localhost:3000/), [by its URL](https://example.org/owls/in/b.html).
`,
  'src/a.md': `# Owls

r[owl.old]
Owls hoot.

${AWKWARD}
${wideTable(30, 'c')}
## Notes

${'Filler that takes up room.\n\n'.repeat(90)}
## Drawings

\`\`\`mermaid
graph TD; Egg --> Owlet
\`\`\`

\`\`\`mermaid
graph LR; Dusk --> Dawn
\`\`\`

$$\\frac{17}{29}$$

<img src="owl.svg" loading="lazy" alt="An owl">

\`\`\`rust
fn main() {}
\`\`\`
`,
  'src/in/b.md':
    '# Größe\n\nr[owl.size]\nOwls are small. [Back](../index.html)\n\n## Notes\n\n### Größe in cm\n\nFew.\n',
  'src/owl.svg': picture('DrawnOwl'),
  'src/data.txt': 'data',
};

describe('a book', () => {
  let made: Awaited<ReturnType<typeof readPdf>>;
  let said: string;
  beforeAll(async () => {
    const [source, out] = [folder(BOOK), target()];
    expect(rulepress(['lock', source]).status).toBe(0);
    write(source, { 'src/a.md': BOOK['src/a.md'].replace('owl.old', 'owl.hoot') });
    expect(rulepress(['lock', source, '--rename', 'owl.old=owl.hoot']).status).toBe(0);
    said = run([source, '--out', out, '--site', 'https://example.org/owls/']).said;
    expect(said).toContain('Printed');
    made = await readPdf(out);
  }, 200_000);
  const pageWith = (words) => made.pages.findLastIndex(({ text }) => text.includes(words)) + 1;

  test('opens with a title page, and is tagged', () => {
    expect(said).toContain(`Printed ${made.pages.length} pages and 3 rules`);
    expect(made).toMatchObject({ title: 'Owl "Law"', isTagged: true });
    expect(made.pages[0]).toMatchObject({ head: [], foot: '' });
    expect(made.pages[0].text).toBe('Owl"Law"Allaboutowls.https://example.org/owls/');
  });

  test('has contents whose numbers are true', () => {
    const [drawings, size] = [pageWith('Drawings'), pageWith('Owlsaresmall')];
    expect(drawings).toBeGreaterThan(5);
    for (const line of ['Preface3Birds1Owls4', `Drawings${drawings}`, `1.1Größe</style>${size}Notes${size}`])
      expect(made.pages[1].text).toContain(line);
    expect(pageWith('Owlshoot')).toBe(4);
  });

  test('has running heads and page numbers', () => {
    const heads = made.pages.slice(1).map(({ head }) => head.join('').replaceAll(' ', ''));
    const chapters = ['Contents', 'Preface', ...Array(heads.length - 3).fill('1Owls'), '1.1Größe</style>'];
    expect(heads).toEqual(chapters.map((name) => `Owl"Law"${name}`));
    expect(made.pages.slice(1).map(({ foot }) => foot)).toEqual(heads.map((_, index) => String(index + 2)));
  });

  test('has bookmarks', () => {
    const last = made.pages.length;
    expect(made.bookmarks).toEqual([
      ['Contents', 2],
      ['Preface', 3],
      ['Birds', 4],
      ['  1 Owls', 4],
      ['    Notes', made.destinations.notes],
      ['    Drawings', pageWith('Drawings')],
      ['    1.1 Größe </style>', last],
      ['      Notes', last],
      ['        Größe in cm', last],
    ]);
  });

  test('shows each id, and makes it a destination, as it does a former id', () => {
    const rules = { 'owl.hoot': 4, 'folded.rule': 4, 'owl.size': made.pages.length };
    for (const [id, page] of Object.entries(rules))
      expect([pageWith(id), made.destinations[`r-${id}`]]).toEqual([page, page]);
    expect(made.destinations['r-owl.old']).toBe(4);
  });

  test('keeps inner links inner, and sends the others to the site', () => {
    expect([...new Set(made.pages[2].links)]).toEqual([
      '#r-owl.size',
      '#in-b--notes',
      'https://example.org/owls/data.txt',
      'https://example.net/x',
      '#chapter-in-b',
    ]);
    expect(made.pages.at(-1).links).toContain('#chapter-index');
    for (const link of made.links.filter((each) => each.startsWith('#')))
      expect(made.destinations).toHaveProperty([link.slice(1)]);
  });

  test('opens folds, and keeps tables and code within the margins', () => {
    for (const words of [...UNFOLDED, 'c30']) expect(made.text).toContain(words);
    expect(made.pages.flatMap(({ items, width }) => items.filter(({ right }) => right > width - 55))).toEqual([]);
    expect(made.pages[3].body).toContain('unbreakable_cell_9');
  });

  test('draws diagrams, math and pictures, and no buttons', () => {
    for (const words of ['Owlet', 'Dawn', '1729', 'DrawnOwl']) expect(made.text).toContain(words);
    expect(made.text).not.toMatch(/graph|frac|Copy|Playground/);
  });
});

describe('other sources', () => {
  const PROPOSALS = {
    'text/0002-wings.md': '- Start Date: 2020-01-02\n\n# Summary\n\nWings.\n',
    'text/0001-beaks.md': '---\ntitle: Beaks\nstatus: Final\n---\n\n## Summary\n\nSee [wings](0002-wings.md).\n',
  };

  test('a plain folder on letter paper, whose links have no site to go to', async () => {
    const source = folder({
      'README.md': '# Top\n\n[data](d.txt) [b](sub/b.md)\n',
      'sub/b.md': '# Low\n',
      'd.txt': '',
    });
    const { pages, bookmarks, result } = await printed(source, { paper: 'letter' });
    expect(pages[2]).toMatchObject({ width: 612, links: ['#chapter-sub-b'] });
    expect(bookmarks.at(-1)).toEqual([expect.stringMatching(/Low$/), 4]);
    expect(result).toMatchObject({ ok: true, pages: 4, bytes: fs.statSync(result.out).size });
  });

  test('a folder of proposals', async () => {
    const { pages, bookmarks } = await printed(folder(PROPOSALS));
    expect(bookmarks.map(([title]) => title)).toEqual([
      'Contents',
      'RFC 1 Beaks',
      '  Summary',
      'RFC 2 Wings',
      '  Summary',
    ]);
    expect(pages[2].text).toContain('Beaksfinal');
    expect(pages[3].text).toContain('2020-01-02');
  });

  test('a site of several sources', async () => {
    const site = folder({
      'rulepress.toml':
        'title = "Both"\nhome = "home.md"\n[[sources]]\npath = "law"\ntitle = "Law"\n[[sources]]\npath = "ideas"\ntitle = "Ideas"\n',
      'home.md': 'Welcome.\n',
      'law/a.md': '# Owls\n\nr[owl.hoot]\nOwls hoot.\n',
      'ideas/b.md': '# Plans\n\nSee [owl.hoot].\n',
    });
    const { pages, bookmarks } = await printed(site);
    expect(bookmarks.flat()).toEqual(['Contents', 2, 'Both', 3, 'Law', 4, '  Owls', 5, 'Ideas', 6, '  Plans', 7]);
    expect(pages[2].body).toBe('Both Welcome.');
    expect(pages[6]).toMatchObject({ head: ['Ideas', 'Plans'], links: ['#r-owl.hoot'] });
  });
});

describe('beyond the site', () => {
  test('nothing is asked for, even by a trusted script', async () => {
    let connections = 0;
    const server = http.createServer((_, response) => response.end()).on('connection', () => connections++);
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    const host = `127.0.0.1:${server.address().port}`;
    const script = `<script>new WebSocket('ws://${host}/'); fetch('http://${host}/data'); document.write('Ran' + 42)</script>`;
    const source = book({ 'a.md': `# A\n\n![Far owl](http://${host}/owl.png)\n\n${script}\n\n[Rules](rules.json)\n` });
    const { text, links, result } = await printed(source, { trusted: true, site: 'http://localhost:4321/' }).finally(
      () => server.close(),
    );
    expect(connections).toBe(0);
    expect(text).toContain('FarowlRan42');
    expect(links.filter((link) => !link.startsWith('#'))).toEqual([]);
    expect(result.diagnostics.filter(({ code }) => code === 'not-fetched')).toMatchObject([
      { severity: 'notice', line: 3, message: expect.stringContaining('/owl.png') },
      { severity: 'notice', line: 5, message: expect.stringContaining('/data') },
    ]);
  });

  test('no local file gets in', async () => {
    const secret = path.join(folder({ 'secret.svg': picture('Secret') }), 'secret.svg');
    const tags = [secret, `file://${secret}`].map(
      (url) =>
        `![a](${url}) [b](${url})\n\n<iframe src="${url}"></iframe><object data="${url}"></object><embed src="${url}">\n\n`,
    );
    const { text, links } = await printed(
      book({ 'a.md': `# A\n\n![own](own.svg)\n\n${tags.join('')}` }, { 'src/own.svg': picture('Public') }),
    );
    expect(text).toContain('Public');
    expect(text).not.toContain('Secret');
    expect(links.filter((link) => !link.startsWith('#'))).toEqual([]);
  });
});

describe('failing', () => {
  const sound = () => book({ 'a.md': '# A\n' });

  test.each([
    ['an error', () => [book({ 'a.md': 'r[a]\nOne.\n\nr[a]\nTwo.\n' })], 1, 'error[duplicate-rule]'],
    ['a warning under --strict', () => [book({ 'a.md': '[x](x.md)\n' }), '--strict'], 1, 'error[dead-link]'],
    ['a browser that is not there', () => [sound(), '--chromium', '/no/such'], 1, 'there is no Chromium at `/no/such`'],
    [
      'a program that is no browser',
      () => [sound(), '--chromium', process.execPath],
      1,
      'ended before the PDF was made',
    ],
    [
      'a page that never settles',
      () => [book({ 'a.md': '<script>for(;;);</script>\n' }), '--trusted', '--timeout', '2'],
      1,
      'did not finish in 2 s',
    ],
    ['an unknown paper', () => [sound(), '--paper', 'a0'], 2, 'a4, letter'],
  ])('%s leaves the earlier file', (_, parameters, status, words) => {
    const [top, scratch] = [folder({ 'book.pdf': 'earlier' }), folder()];
    const result = run([...parameters(), '--out', path.join(top, 'book.pdf')], { TMPDIR: scratch });
    expect(result).toMatchObject({ status, said: expect.stringContaining(words) });
    expect(fs.readdirSync(top)).toEqual(['book.pdf']);
    expect(fs.readFileSync(path.join(top, 'book.pdf'), 'utf8')).toBe('earlier');
    expect(fs.readdirSync(scratch).filter((name) => name.startsWith('rulepress'))).toEqual([]);
  });

  test.runIf(process.platform === 'linux')('without any Chromium, it says what to do', () => {
    const { status, said } = run([sound(), '--out', target()], { CHROMIUM: '', PATH: folder() });
    expect(status).toBe(1);
    expect(said).toMatch(/none was found; install one, or name it with --chromium/);
  });

  test('the function throws for a wrong call or a missing browser', async () => {
    const source = sound();
    for (const out of [undefined, source, path.join(source, 'src/a.md')])
      await expect(pdf({ sources: [source], out })).rejects.toThrow(UsageError);
    await expect(pdf({ sources: [source], out: target(), chromium: 'no-such' })).rejects.toThrow(EnvironmentError);
  });
});

test('the usual places of macOS and Windows', () => {
  expect(usualPlaces('darwin', {})).toContain('/Applications/Google Chrome.app/Contents/MacOS/Google Chrome');
  expect(usualPlaces('win32', { PROGRAMFILES: 'C:\\P' })).toContain('C:\\P\\Microsoft\\Edge\\Application\\msedge.exe');
  expect(usualPlaces('linux', { PROGRAMFILES: 'C:\\P' })).toEqual([]);
});
