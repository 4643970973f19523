/** The files of a new site. */
import { DEFAULT_TEMPLATE } from '../catalog/rfcs/template.ts';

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
    '.github/workflows/pages.yml': `# Publishes the site. In the repository's settings, set the source of Pages to "GitHub Actions".
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency:
  group: pages

env:
  # Where npm gets the tool: the file that \`npm pack\` makes of it, committed here, or else a git URL or a version.
  RULEPRESS: ./rulepress-${version}.tgz

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: \${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - id: pages
        uses: actions/configure-pages@v6
      - run: npx --yes --package "$RULEPRESS" rulepress build . --out site --strict --site "\${{ steps.pages.outputs.base_url }}"
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site
          # Or else files such as .well-known/security.txt are left out.
          include-hidden-files: true
      - id: deploy
        uses: actions/deploy-pages@v5
`,
  };
}
