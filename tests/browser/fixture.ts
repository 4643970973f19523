/** The specification of Quill, an invented language, so that nothing here passes by knowing Rust. */

const LONG = 'flow.loop.termination.a-very-long-segment-that-has-no-place-to-break-at-all.and-one-more';

const FLOW = `r[flow]
# Control flow

r[flow.whilst]
## Loops

r[flow.whilst.syntax]
\`\`\`grammar,statements
@root Loop -> \`whilst\` Value \`~>\` Body

Body -> \`begin\` Value* \`fin\`
\`\`\`

r[flow.whilst.order]
The guard is tested before every round, as [values.truth] defines. See also [Value].

r[${LONG}.first]
* Short.
r[${LONG}.second]
* Also short.
r[${LONG}.third]
  * Nested.

r[flow.unless]
## \`unless so\` guards

r[flow.unless.edition2030]
> [!EDITION-2030]
> A guard may be empty.

r[flow.unless.edition2033]
> [!EDITION-2033]
> A guard may be named.

r[flow.example]
\`\`\`rust,compile_fail,E0502
# let concealedword = 1;
let shown = 2; // ${'wide '.repeat(40)}
\`\`\`

| Form | Meaning |
|---|---|
| \`${'wide_'.repeat(30)}\` | A wide table |

${Array.from({ length: 30 }, (_, index) => `r[flow.filler.n${index}]\nFiller number ${index} mentions \`whilst\` and \`<+>\` in passing.\n`).join('\n')}`;

const VALUES = (truth) => `r[values]
# Values

r[values.syntax]
\`\`\`grammar,values
Value -> NAME | Value \`<+>\` Value

NAME -> [\`a\`-\`z\`]+
\`\`\`

r[values.${truth}]
Every value but the empty list counts as true.

r[values.sealed]
A \`non_extensible\` record is frozen after its first use. The struct is then shared.

r[values.phrase]
A green apple falls. 这个语言的生命周期规则很简单。

r[values.shuffled]
An apple that is green stays. The \`??\` mark is spare.
`;

export const FIRST_RELEASE = {
  'rulepress.toml': 'title = "Quill"\nsources = ["spec", "rfcs"]',
  'spec/book.toml':
    '[book]\ntitle = "The Quill Reference"\n[output.html]\nedit-url-template = "https://example.org/edit/main/{path}"\n[output.html.redirect]\n"/old.html" = "values.html"\n"/values.html#loops" = "flow.html#loops"',
  'spec/src/SUMMARY.md':
    '- [Control flow](flow.md)\n  - [Values](values.md)\n- [Pictures](pictures.md)\n  - [Index](tokens.md)',
  'spec/src/flow.md': FLOW.replace('values.truth', 'values.truthy'),
  'spec/src/values.md': `${VALUES('truthy')}\nr[values.dropped]\nNobody needs this.`,
  'spec/src/pictures.md': '# Pictures\n\n```mermaid\ngraph TD; Start-->Finish\n```',
  'spec/src/tokens.md': `# Index\n\n| Token | Use |\n|---|---|\n${[
    ['??', 'values.sealed'],
    ['begin', 'flow.whilst'],
    ['fin', 'flow.whilst'],
    ['~>', 'flow.whilst'],
  ]
    .map(([token, id]) => `| \`${token}\` | [here][${id}] |`)
    .join('\n')}`,
  'rfcs/0007-green-apples.md': `---\nstatus: accepted\ndate: 2031-05-06\nfeature: orchard_mode\n---\n\n## Summary\n\nA green apple falls.\n\n${'Padding.\n\n'.repeat(60)}## Drawbacks\n\nWasps gather.\n\n${'Padding.\n\n'.repeat(60)}`,
  'rfcs/0012-a-late-idea.md': '---\nstatus: rejected\ndate: 2030-01-02\n---\n\n## Summary\n\nSomething about loops.',
  'rfcs/0100-undated.md': '## Summary\n\nNothing.',
};

export const SECOND_RELEASE = { 'spec/src/flow.md': FLOW, 'spec/src/values.md': VALUES('truth') };
