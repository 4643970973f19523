import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { parseDocument } from 'yaml';
import { BIN, rulepress } from '../support/command.ts';
import { folder } from '../support/folders.ts';
import { siteAt } from '../support/site.ts';

const project = path.join(folder(), 'book');
rulepress(['init', project]);
const document = parseDocument(fs.readFileSync(path.join(project, '.github/workflows/pages.yml'), 'utf8'));
const workflow = document.toJS();
const { steps } = workflow.jobs.publish;
const step = (action) => steps.find(({ uses }) => uses?.startsWith(`actions/${action}@`));

test('the workflow is sound YAML, with its actions in order and the rights that Pages needs', () => {
  expect([...document.errors, ...document.warnings]).toEqual([]);
  expect(steps.map(({ uses }) => uses ?? 'run')).toEqual([
    'actions/checkout@v7',
    'actions/setup-node@v7',
    'actions/configure-pages@v6',
    'run',
    'actions/upload-pages-artifact@v5',
    'actions/deploy-pages@v5',
  ]);
  expect(workflow.on.push.branches).toEqual(['main']);
  expect(workflow.permissions).toEqual({ contents: 'read', pages: 'write', 'id-token': 'write' });
  expect(workflow.jobs.publish.environment).toEqual({
    name: 'github-pages',
    url: `\${{ steps.${step('deploy-pages').id}.outputs.page_url }}`,
  });
  expect(step('upload-pages-artifact').with['include-hidden-files']).toBe(true);
  expect(workflow.env.RULEPRESS).toBe(`./rulepress-${/\d\S*/.exec(rulepress(['--version']).stdout)[0]}.tgz`);
});

test.skipIf(process.platform === 'win32')(
  'its build step writes the folder that it uploads, for the URL of Pages',
  () => {
    const script = steps
      .find(({ run }) => run)
      .run.replace(/^npx --yes --package "\$RULEPRESS" rulepress /, '"$0" "$1" ')
      .replace(`\${{ steps.${step('configure-pages').id}.outputs.base_url }}`, 'https://example.org/book');
    expect(script).toMatch(/^"\$0" "\$1" [^$]*$/);
    const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, BIN], {
      cwd: project,
      encoding: 'utf8',
    });
    expect(status, stderr).toBe(0);
    const site = siteAt(path.join(project, step('upload-pages-artifact').with.path));
    expect(site.follow('r/names.case/')).toBe('spec/names.html#r-names.case');
    expect(site.read('sitemap.xml')).toContain('<loc>https://example.org/book/spec/names.html</loc>');
  },
);
