import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { book } from '../support/folders.ts';
import { page } from '../support/render.ts';

const found = (text) =>
  page(text).findings.map(({ code, offset }) => `${code}:${text.slice(0, offset).split('\n').length}`);
const diagram = (source) => `\`\`\`mermaid\n${source}\n\`\`\`\n`;

describe('text that would be lost', () => {
  test.each([
    ['```\ncode\n\nr[a.b]\nText.\n', 'unclosed-fence:4'],
    ['````\ncode\n```\n\nr[a.b]\nText.\n', 'unclosed-fence:5'],
    ['- Step\n  ```\n  one\ntwo\n  ```\n\nr[a.b]\nText.\n', 'unclosed-fence:7'],
    ['| a | b |\n|-|-|\n| c | d |\n| `e|f` | g |\n', 'extra-cell:4'],
    ['A[^n]\n\n[^n]: One.\n\n[^N]: Two.\n', 'duplicate-footnote:5'],
    ['Text\n\nSee [this][the nest].\n', 'undefined-reference:3'],
    ['See [the nest][].\n', 'undefined-reference:1'],
    ['A\n\n<!-- note\n\nText.\n', 'unclosed-html:3'],
    ['<div>\n<p title="a>Text</p>\n', 'unclosed-html:2'],
    ['<?php\n\nText <b>a</b>\n', 'unclosed-html:1'],
    ['<div\nText\n</div>\n', 'unclosed-html:1'],
    ['> <textarea>\n\n    code\n', 'unclosed-html:1'],
    ['<div\nText\n', 'unclosed-html:1'],
    ['<iframe>\n\n```\ncode\n```\n\n</iframe>\n', 'dropped-script:1'],
    ['<style>\n\nText\n', 'unclosed-html:1'],
    ['A\n\n> <Sample>\n> Text\n> </Sample>\n', 'unknown-tag:3'],
    [diagram('grph TD\nA-->B'), 'diagram-syntax:2'],
    [diagram('pie\n"a" 1'), 'diagram-syntax:3'],
    [diagram('---\ntitle: T\n---\nsequenceDiagram\n\n%% why\nA->>B: hi\nA->>B hi\nB->>A: ho'), 'diagram-syntax:9'],
    [diagram('graph TD\nA[One] --> B\nB --> C[f(x)]\nC --> D'), 'diagram-syntax:4'],
  ])('%j is reported', (text, expected) => expect(found(text)).toEqual([expected]));

  test.each([
    '```\nr[a.b]\n```\n',
    '```\nno marker\n',
    '    ```\n    r[a.b]\n',
    '| a |\n|-|\n| b | |\n',
    'grid[i][j], сетка[i][j], [0-9][a-z], [1][2], [plain] and \\[a b][c d]',
    'Vec<T> and </T>\n\n<Alone>\n',
    '<pre>\n<Item>\n</Item>\n</pre>\n',
    "<div title=\"a > b\" lang='c'>it's <!-- d --></div>\n",
    ...[
      'graph TD\nA[<b>One</b>] -->|yes| B{Two}\nclick A "https://example.org"',
      'classDiagram\nA <|-- B\nA : +int x',
      'stateDiagram-v2\n[*] --> A: go',
      'sequenceDiagram\nbox Aqua Team\nparticipant A\nend',
      'gitGraph\ncommit\nbranch x\ncheckout x\ncommit',
      'gantt\ntitle T\nsection S\nTask: 2020-01-01, 3d',
      '%%{init: {"theme": "dark"}}%%\npie\n"a": 1',
      'mindmap\n  root',
      'architecture-beta\n  service a(server)[A]',
    ].map(diagram),
  ])('%j is right', (text) => expect(found(text)).toEqual([]));

  test('a pair of unknown tags goes, and what it holds stays', () => {
    expect(page('<Sample label="A `Box<T>`">\n\nOf Vec<T>.\n\n</Sample>\n').html.trim()).toMatch(
      /^<p>Of Vec&(?:lt|#x3C);T(?:>|&gt;)\.<\/p>$/,
    );
  });

  test('a reference may name a rule, and otherwise gets the nearest label', async () => {
    const text = '# A\n\nr[eggs]\nSee [these][eggs] and [those][nests].\n\n[nest]: https://example.org/\n';
    const { diagnostics } = await check({ sources: [book({ 'a.md': text })] });
    expect(diagnostics).toMatchObject([
      { code: 'undefined-reference', line: 4, column: 23, hint: 'did you mean `nest`?' },
    ]);
  });
});
