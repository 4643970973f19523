/** The GitHub workflows of a new site. */

const toolVariable = (version: string): string => `env:
  # Where npm gets the tool: the file that \`npm pack\` makes of it, committed here, or else a git URL or a version.
  RULEPRESS: ./rulepress-${version}.tgz`;

export const pagesWorkflow = (
  version: string,
): string => `# Publishes the site. In the repository's settings, set the source of Pages to "GitHub Actions".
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

${toolVariable(version)}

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
`;

export const rulesWorkflow = (version: string): string => `# Comments on a pull request with the rules that it changes.
name: Rules

# Unlike "pull_request", this event can comment on a fork's changes. That is safe only as long as nothing of the pull
# request is checked out or run: rulepress comes from the base branch, and reads the changes as git objects.
on: pull_request_target

permissions: {}

concurrency:
  group: rules-\${{ github.event.pull_request.number }}
  cancel-in-progress: true

${toolVariable(version)}
  NUMBER: \${{ github.event.pull_request.number }}

jobs:
  compare:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v7
        with:
          ref: \${{ github.event.pull_request.base.ref }}
          fetch-depth: 0
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: |
          git fetch --no-tags --no-recurse-submodules origin "refs/pull/$NUMBER/head"
          new=$(git rev-parse FETCH_HEAD)
          old=$(git merge-base HEAD "$new")
          npx --yes --package "$RULEPRESS" rulepress diff "$old" "$new" --no-trusted --format markdown > "$RUNNER_TEMP/rules.md"
      - uses: actions/upload-artifact@v7
        with:
          name: rules
          path: \${{ runner.temp }}/rules.md
          retention-days: 1

  # The only job that may write. It sees nothing but the finished text.
  comment:
    needs: compare
    runs-on: ubuntu-latest
    permissions:
      pull-requests: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: rules
      - env:
          GH_TOKEN: \${{ github.token }}
          MARK: <!-- rulepress diff -->
        run: |
          { echo "$MARK"; cat rules.md; } > comment.md
          issues="repos/$GITHUB_REPOSITORY/issues"
          ours='.[] | select(.user.login == "github-actions[bot]" and (.body | startswith(env.MARK))) | .id'
          ids=$(gh api "$issues/$NUMBER/comments" --paginate --jq "$ours")
          if [ -n "$ids" ]; then
            gh api "$issues/comments/$(echo "$ids" | head -n 1)" --method PATCH --field body=@comment.md --silent
          elif ! grep -qx '### No rule changed' rules.md; then
            gh api "$issues/$NUMBER/comments" --method POST --field body=@comment.md --silent
          fi
`;
