import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { parseDocument } from 'yaml';
import { BIN, rulepress } from '../support/command.ts';
import { folder } from '../support/folders.ts';
import { commit, git, repository } from '../support/git.ts';

const origin = repository();
rulepress(['init', origin]);
const read = (...steps) => fs.readFileSync(path.join(...steps), 'utf8');
const document = parseDocument(read(origin, '.github/workflows/rules.yml'));
const workflow = document.toJS();
const { compare, comment } = workflow.jobs;
const scriptOf = (job) => job.steps.find(({ run }) => run);
const isWindows = process.platform === 'win32';

function shell(script, cwd, env, ...parameters) {
  const options = { cwd, env: { ...process.env, NUMBER: '7', ...env } };
  const { status, stderr } = spawnSync('bash', ['-ec', script, ...parameters], options);
  expect(status, String(stderr)).toBe(0);
}

test('only the base branch is checked out, and the job that may write gets only the text', () => {
  expect([...document.errors, ...document.warnings]).toEqual([]);
  expect([workflow.on, workflow.permissions]).toEqual(['pull_request_target', {}]);
  expect([compare.permissions, comment.permissions]).toEqual([{ contents: 'read' }, { 'pull-requests': 'write' }]);
  expect(compare.steps[0].with).toEqual({ ref: `\${{ github.event.pull_request.base.ref }}`, 'fetch-depth': 0 });
  expect(comment.steps.map(({ uses }) => uses ?? 'run')).toEqual(['actions/download-artifact@v8', 'run']);
  expect([comment.needs, comment.steps[0].with.name]).toEqual(['compare', compare.steps.at(-1).with.name]);
  expect(scriptOf(compare).run).toContain('--no-trusted');
  expect(scriptOf(compare).run + scriptOf(comment).run).not.toContain('${{');
  const pages = parseDocument(read(origin, '.github/workflows/pages.yml')).toJS();
  expect(workflow.env.RULEPRESS).toBe(pages.env.RULEPRESS);
});

test.skipIf(isWindows)("it lists the pull request's own changes, and runs none of its files", () => {
  const temporary = folder();
  const names = read(origin, 'spec/src/names.md');
  commit(origin, {});
  git(origin, ['switch', '--quiet', '--detach']);
  const files = {
    'spec/src/names.md': names.replace('only if', 'if and only if'),
    'rulepress.toml': `trusted = true\nremark-plugins = ["./run.js"]\n${read(origin, 'rulepress.toml')}`,
    'run.js': `import fs from 'node:fs'; fs.writeFileSync(${JSON.stringify(path.join(temporary, 'ran'))}, '');`,
  };
  git(origin, ['update-ref', 'refs/pull/7/head', commit(origin, { files })]);
  git(origin, ['switch', '--quiet', 'main']);
  commit(origin, { files: { 'spec/src/names.md': `${names}\nr[names.later]\nThe base went on.\n` } });
  const clone = folder();
  git(clone, ['clone', '--quiet', '--no-local', origin, '.']);

  const script = scriptOf(compare).run.replace('npx --yes --package "$RULEPRESS" rulepress ', '"$0" "$1" ');
  expect(script).not.toContain('npx');
  shell(script, clone, { RUNNER_TEMP: temporary }, process.execPath, BIN);
  expect(fs.readdirSync(temporary)).toEqual([path.basename(compare.steps.at(-1).with.path)]);
  expect(read(temporary, 'rules.md')).toMatch(/^### Rules: 1 reworded\n.*`names\.case`.*<ins>/s);
  expect(git(clone, ['status', '--porcelain'])).toBe('');
});

/** Stands in for `gh`: it filters the listed comments as asked, and notes what would be written. */
const GH = 'gh() { if [ "$3" = --paginate ]; then jq -r "$5" comments.json; else echo "$4 $2 $6" >> calls; fi; }\n';
const { MARK } = scriptOf(comment).env;
const BOT = { login: 'github-actions[bot]' };
const OTHERS = [
  { id: 1, user: { login: 'visitor' }, body: MARK },
  { id: 2, user: BOT, body: 'Another workflow' },
];
const OURS = [...OTHERS, { id: 3, user: BOT, body: `${MARK}\nEarlier` }];
const CHANGED = '### Rules: 1 added\n';
const UNCHANGED = rulepress(['diff', origin, origin, '--format', 'markdown']).stdout;

test.skipIf(isWindows || spawnSync('jq', ['--version']).status !== 0).each([
  ['adds a first comment', OTHERS, CHANGED, 'POST repos/o/r/issues/7/comments body=@comment.md\n'],
  ['updates its own comment', OURS, CHANGED, 'PATCH repos/o/r/issues/comments/3 body=@comment.md\n'],
  ['says when a change is undone', OURS, UNCHANGED, 'PATCH repos/o/r/issues/comments/3 body=@comment.md\n'],
  ['is silent if no rule changed', OTHERS, UNCHANGED, ''],
])('it %s', (_, comments, text, calls) => {
  const cwd = folder({ 'comments.json': JSON.stringify(comments), 'rules.md': text, calls: '' });
  shell(GH + scriptOf(comment).run, cwd, { MARK, GITHUB_REPOSITORY: 'o/r' });
  expect([read(cwd, 'calls'), read(cwd, 'comment.md')]).toEqual([calls, `${MARK}\n${text}`]);
});
