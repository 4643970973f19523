/** The files of a new site. */
import { DEFAULT_TEMPLATE } from '../catalog/rfcs/template.ts';
import { pagesWorkflow, rulesWorkflow } from './starter-workflows.ts';

export function starterFiles(title: string, version: string, today: string): Record<string, string> {
  return {
    'rulepress.toml': `title = ${JSON.stringify(title)}
description = "The specification, and the proposals behind it."

[[sources]]
path = "spec"

[[sources]]
path = "rfcs"
`,
    'spec/book.toml': `[book]
title = "Specification"
description = "The rules in force. Each has a permanent link."
`,
    'spec/src/SUMMARY.md': `# Summary

[Introduction](introduction.md)

- [Names](names.md)
`,
    'spec/src/introduction.md': `# Introduction

Each rule of this book has an id, shown in the margin. A link to a rule, such as [names.case], follows that rule
wherever it moves.

> [!TIP]
> Run \`rulepress lock\` when you publish. From then on, a build fails rather than lose an id.
`,
    'spec/src/names.md': `r[names]
# Names

r[names.syntax]
\`\`\`grammar,lexer
@root NAME -> LETTER (LETTER | \`_\`)*

LETTER -> [\`a\`-\`z\` \`A\`-\`Z\`]
\`\`\`

r[names.case]
Two names are the same only if their letters match in case.

r[names.reserved]
A [NAME] must not be \`let\` or \`end\`. By [the rule on case][names.case], \`End\` is allowed.
`,
    'rfcs/0000-template.md': DEFAULT_TEMPLATE,
    'rfcs/text/0001-case-sensitive-names.md': `---
title: Case-sensitive names
date: ${today}
status: accepted
rules: [names.case]
---

## Summary

Names that differ in the case of a letter are different names.

## Motivation

This RFC is an example. \`rulepress new rfc "A title"\` starts the next one.
`,
    '.gitignore': 'site/\nnode_modules/\n',
    '.github/workflows/pages.yml': pagesWorkflow(version),
    '.github/workflows/rules.yml': rulesWorkflow(version),
  };
}
