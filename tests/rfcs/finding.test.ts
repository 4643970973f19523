import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { check } from '../../src/commands/check.ts';
import { rulepress } from '../support/command.ts';
import { book, folder } from '../support/folders.ts';
import { built, faults } from '../support/site.ts';

const PLAIN = '# A title\n\nText.\n';
const STATED = '# A title\n\n- Status: Accepted\n';
const each = (names, text = PLAIN) => Object.fromEntries(names.split(' ').map((name) => [name, text]));
const found = async (files) => (await check({ sources: [folder(files)] })).proposals;
const listed = (site, ...keys) => site.json('rfcs.json').rfcs.map((rfc) => keys.map((key) => rfc[key]).join(' '));

test.each([
  ['proposals/003-three.md proposals/0004_four.md proposals/0005.md proposals/0007-seven/README.md', 4],
  ['kip-1.md kip-2.md kip-template.md', 2],
  ['docs/architecture/adr-001-a.md docs/architecture/ADR-0010-ten.md docs/architecture/PROCESS.md', 2],
  ['doc/decisions/1-a.md', 1],
  ['design/12166-a.md design/4899-b.md design/12166/README.md design/12166/2010-06-early.md design/notes.md', 2],
  ['keps/sig-a/617-a/README.md keps/sig-b/2019-b/README.md keps/NNNN-kep-template/README.md', 2],
  ['accepted/0001-a.md implemented/0002-b.md meetings/2020-01-08.md', 2],
  ['text/0001-a.md text/0001-a/0002-part.md withdrawn/0003-c.md', 2],
  ['proposals/0001-a.md proposal-templates/0000-general.md releases/5_6.md', 1],
  ['guide/01-a.md guide/02-b.md 01-intro.md 02-use.md ch01-a.md ch02-b.md', 0],
  ['steps/001-a.md steps/002-b.md step-1.md step-2.md utf-8.md errors/E0001.md', 0],
  ['notes/2023.md notes/2024-plans.md notes/2024-03-01-hello.md', 0],
])('among %s, %i are proposals', async (names, amount) => {
  expect(await found(each(names))).toBe(amount);
});

test('headers tell, doubt is reported, and the setting settles it', async () => {
  expect(await found(each('ideas/1-a.md ideas/2-b.md', STATED))).toBe(2);
  const unsure = { ...each('ideas/1-a.md', STATED), ...each('ideas/2-b.md ideas/3-c.md') };
  expect(await faults(folder(unsure))).toEqual(['notice skipped-proposal 1-a.md:1']);
  expect(await found({ ...unsure, 'rulepress.toml': 'proposals = ["ideas/"]' })).toBe(3);
  expect(await faults(folder({ ...unsure, 'rulepress.toml': 'proposals = false' }))).toEqual([]);
  expect(await found({ ...each('0001-a.md'), 'rulepress.toml': 'proposals = false' })).toBe(0);
  expect(await faults(folder({ ...unsure, 'rulepress.toml': '\nproposals = ["idaes"]' }))).toEqual([
    'warning no-proposals rulepress.toml:2',
  ]);
  expect(await faults(folder(each('proposals/0001-a.md proposals/idea.md', STATED)))).toEqual([
    'notice skipped-proposal idea.md:1',
  ]);
});

test('a plain folder keeps its addresses, and two series share a number', async () => {
  const own = (label, more = '') => `# ${label}: A title\n\n* Proposal: ${label}\n${more}`;
  const site = await built(
    folder({
      'README.md': '# Welcome\n\nSee KE-0001, KT 1, KEs 1 and 2, RFC 1 and UTF-8.\n',
      'proposals/0001-a.md': own('KE-0001'),
      'proposals/0002-b.md': own('KE-0002', '* Requires: 1, KT-0001 (section 2)\n'),
      'proposals/0002-b/notes.md': PLAIN,
      'proposals/0003-c.md': PLAIN,
      'proposals/tools/0001-t.md': own('KT-0001'),
    }),
  );
  expect(site.faults).toEqual([]);
  expect(listed(site, 'label', 'title', 'requiredBy')).toEqual([
    'KE-0001 A title 2',
    'KE-0002 A title ',
    'KE-0003 A title ',
    'KT-0001 A title 2',
  ]);
  const [a, b, t] = ['0001-a', '0002-b', 'tools/0001-t'].map((name) => `proposals/${name}.html`);
  expect(site.text('index.html')).toContain('Welcome');
  expect(site.links('index.html').filter((link) => /000/.test(link))).toEqual([a, t, a, b]);
  expect(['KE-0001/', 'KT-0001/', '2/'].map(site.follow)).toEqual([a, t, b]);
  expect(site.links('1/index.html')).toEqual([a, t]);
  expect(site.links('proposals/index.html')).toEqual(expect.arrayContaining([a, b, t]));
  expect(site.read('proposals/0002-b/notes.html')).toContain('href="../0002-b.html"');
});

test.each([
  [each('kip-7.md', STATED), 'KIP-7'],
  [each('docs/adr/0007-a.md'), 'ADR-7'],
  [each('docs/ADR-0007-a.md', STATED), 'ADR-0007'],
  [{ 'peps/pep-0007.md': '# PEP 7 – A title\n' }, 'PEP 7'],
  [{ 'proposals/0007-a.md': '---\norder: 7\ntip: 7\n---\n' }, 'TIP-7'],
  [{ 'policies/0007-a.md': '# A title\n\n* Policy: KP-0007\n* Status: Active\n' }, 'KP-0007'],
  [{ 'text/0007-a.md': '# RFC-0007: A title\n' }, 'RFC 7'],
  [{ ...each('text/0007-a.md'), 'rulepress.toml': 'proposal-prefix = "KE"' }, 'KE-7'],
  [{ ...each('text/0007-a.md'), 'rulepress.toml': 'proposal-prefix = { text = "KE 001" }' }, 'KE 007'],
])('%j is called %s', async (files, label) => {
  expect(listed(await built(folder(files)), 'label')).toEqual([label]);
});

test('a folder gives the status unless the file does, and a YAML file beside a README is its header', async () => {
  const site = await built(
    folder({
      'keps/withdrawn/0001-a.md': PLAIN,
      'keps/drafts/0002-b.md': STATED,
      'keps/drafts/0003-c.md': PLAIN,
      'keps/4-d/README.md': PLAIN,
      'keps/4-d/kep.yaml': 'status: implemented\n',
    }),
  );
  expect(listed(site, 'status')).toEqual(['withdrawn', 'accepted', 'draft', 'implemented']);
});

test("a book's proposals stay its chapters", async () => {
  const site = await built(book({ 'intro.md': '# Intro\n', ...each('rfcs/0001-a.md rfcs/0002-b.md', STATED) }));
  expect(listed(site, 'url')).toEqual(['rfcs/0001-a.html', 'rfcs/0002-b.html']);
  expect(site.text('index.html')).toContain('Intro');
  expect(site.read('intro.html')).toContain('href="rfcs/0001-a.html"');
  expect(site.links('rfcs/index.html')).toContain('rfcs/0002-b.html');
  expect(site.text('print.html').match(/A title/g)).toHaveLength(2);
  expect(site.text('print.html')).toContain('Accepted');
  expect((await built(book(each('0001-a.md 0002-b.md', STATED)))).follow('index.html')).toBe('0001-a.html');
});

test.each([
  ['RFCs 1 and 2', 2],
  ['RFCs 1, 2, and 3', 3],
  ['RFCs 1 and 2, 3 of which', 2],
  ['RFC 1 and 2 cups', 1],
  ['Whereas RFC 1 hums', 1],
  ['Adopting RFC 1 helps', 1],
  ['A lid MUST follow RFC 1', 1],
  ['The key words "MUST" and "MAY" are those of RFC 1', 0],
  ['Teapot RFC 1', 0],
])('%j has %i mentions', async (text, amount) => {
  const site = await built(folder({ ...each('text/0001-a.md text/0002-b.md text/0003-c.md'), 'notes.md': text }));
  expect(site.links('notes.html').filter((link) => /^000/.test(link))).toHaveLength(amount);
});

test('the summary says how many, and a new one goes beside the others', () => {
  const source = folder({ ...each('KIPS/kip-1.md KIPS/kip-2.md'), 'kip-template.md': '## Our section\n' });
  expect(rulepress(['check', source]).said).toContain('found 2 proposals');
  rulepress(['new', 'rfc', 'Lids', '--source', source]);
  expect(fs.readFileSync(path.join(source, 'KIPS/0000-lids.md'), 'utf8')).toContain('Our section');
  expect(rulepress(['check', source]).said).toContain('found 3 proposals');
});

test('a template whose title is a blank goes by its name', async () => {
  const site = await built(
    folder({ ...each('kip-1.md kip-2.md'), 'kip-template.md': '---\ntitle: <A few words>\n---\n' }),
  );
  expect(site.text('kip-template.html')).toContain('Kip template');
});

test('front matter shows neither backticks in a title nor the number again', async () => {
  const site = await built(folder({ 'KIPS/kip-5.md': '---\nkip: 5\ntitle: Use `HUM`\nteam: Lids\n---\n' }));
  expect(listed(site, 'title')).toEqual(['Use HUM']);
  expect(site.elements('KIPS/kip-5.html', ({ tagName }) => tagName === 'dt')).toHaveLength(1);
});
