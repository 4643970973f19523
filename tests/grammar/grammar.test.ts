import { expect, test } from 'vitest';
import { parseGrammar } from '../../src/markdown/grammar/parse.ts';
import { book } from '../support/folders.ts';
import { built, faults } from '../support/site.ts';

function show(node) {
  if (node.items) return `${node.type}(${node.items.map(show).join(' ')})`;
  if (node.type === 'repeat')
    return `${show(node.body)}<${node.optional ? 0 : 1}${node.many ? 'n' : ''}${node.label ? ` ${node.label}` : ''}>`;
  return node.body ? `${node.type}(${show(node.body)}${node.text ? ` ${node.text}` : ''})` : (node.text ?? node.type);
}

function parse(text) {
  const findings = [];
  return { productions: parseGrammar(text, (finding) => findings.push(finding)), findings };
}

test.each([
  ['`a` B | U+000A', 'choice(sequence(a B) U+000A)'],
  ['\n  | A\n  | ( B\n    C )?', 'choice(A sequence(B C)<0>)'],
  ['A* B+ C*? D+?', 'sequence(A<0n> B<1n> C<0n *?> D<1n +?>)'],
  ['A{2..4} B{..=4} C{n:1..=255} D{n}', 'sequence(A<1n 2..4> B<0n ..=4> C<1n n:1..=255> D<1n n>)'],
  ['~[`a`-`z` LF U+0000-U+00FF]*', 'not(set(a – z LF U+0000 – U+00FF))<0n>'],
  ['!`"` ^ <any `>` char>', 'sequence(lookahead(") cut any > char)'],
  ['A _except `_` or [B]_ `|`[^n] // why', 'sequence(suffix(A except _ or B) |)'],
])('X -> %s', (text, expected) => {
  const { productions, findings } = parse(`X -> ${text}`);
  expect(findings).toEqual([]);
  expect(show(productions[0].expression)).toBe(expected);
});

test('roots and comments go with their production', () => {
  const { productions } = parse('// first\n@root A -> B\n\n// second\nB -> `b`\n@root\nC -> `c`');
  expect(productions.map(({ name, root, tokens }) => [name, root, tokens[0].text])).toEqual([
    ['A', true, ' first'],
    ['B', false, ' second'],
    ['C', true, 'C'],
  ]);
});

// `‸` marks where the fault must be reported.
test.each(['X -> A ‸`b', 'X -> (A ‸B', 'X -> A ‸)', 'X -> A‸{4..2}', 'X -> [‸]', 'X ‸= A', 'X -> A | ‸| B'])(
  'the fault in %j',
  (marked) => {
    const { productions, findings } = parse(`${marked.replace('‸', '')}\nY -> \`y\``);
    expect(findings).toMatchObject([{ code: 'grammar-syntax', offset: marked.indexOf('‸') }]);
    expect(productions.map(({ name }) => name)).toEqual(['Y']);
  },
);

test('undefined, unused and duplicate productions have their lines, also in a quote', async () => {
  const source = book({
    'a.md': '> ```grammar,x\n> @root A ->\n>   Missing\n> Idle -> `i`\n> ```\n',
    'b.md': '```grammar,x\nA -> `a`\n```',
  });
  expect(await faults(source)).toEqual([
    'warning unknown-production a.md:3',
    'warning unused-production a.md:4',
    'error duplicate-production b.md:2',
  ]);
});

test('productions link to each other, to rules and to their diagrams, and the summary has them all', async () => {
  const site = await built(
    book({
      'x/a.md': '```grammar,items\n@root Call -> Name _except [these][k.list]_ `(`[^n]\n```\n\n[^n]: Noted.',
      'b.md': 'r[k.list]\n```grammar,lexer\nName -> `n`\n```\n',
      'c.md': '[Name] [x][grammar-Call] [y]\n\n[y]: Name\n\n{{ grammar-summary }}',
    }),
  );
  expect(site.faults).toEqual([]);
  expect(site.links('x/a.html')).toEqual(
    expect.arrayContaining(['b.html#grammar-Name', 'b.html#railroad-Name', 'b.html#r-k.list', 'x/a.html#footnote-n']),
  );
  expect(site.links('b.html')).toContain('x/a.html#grammar-Call');
  expect(site.links('c.html').slice(0, 3)).toEqual([
    'b.html#grammar-Name',
    'x/a.html#grammar-Call',
    'b.html#grammar-Name',
  ]);
  expect(site.ids('c.html')).toEqual(
    expect.arrayContaining(['items-summary', 'grammar-summary-Call', 'lexer-summary', 'grammar-summary-Name']),
  );
  for (const page of ['x/a.html', 'c.html', 'print.html'])
    expect(site.links(page).filter((link) => !site.follow(link))).toEqual([]);
});

test('a long sequence wraps within the column', async () => {
  const site = await built(book({ 'a.md': `\`\`\`grammar,x\n@root A -> ${'`keyword` '.repeat(40)}\n\`\`\`` }));
  const [{ properties }] = site.elements('a.html', ({ tagName, properties }) => tagName === 'svg' && properties.role);
  expect(Number(properties.width)).toBeLessThan(640);
});
