// Follows the tutorial's page on Cargo as a reader would: saves each titled block, and types each command.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const FENCE = /^```(?<language>\w+)\S*(?: title="(?<title>.+)")?\n(?<text>[^`]*(?:`(?!``)[^`]*)*)```$/gm;
const canFollow = process.platform !== 'win32' && spawnSync('cargo', ['--version']).status === 0;

function blocks(page) {
  const source = readFileSync(new URL(`../../content/tutorial/src/${page}`, import.meta.url), 'utf8');
  return [...source.matchAll(FENCE)].map((match) => match.groups);
}

const comparable = (output) => output.replace(/finished in [\d.]+s/, 'finished').trim();

test.skipIf(!canFollow)('the commands print what the page shows', () => {
  const root = mkdtempSync(join(tmpdir(), 'tutorial-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const env = { ...process.env, CARGO_NET_OFFLINE: 'true', CARGO_TERM_COLOR: 'never', CARGO_CARGO_NEW_VCS: 'none' };
  const printed = [];
  let cwd = root;

  for (const { language, title, text } of blocks('cargo.md')) {
    if (language === 'toml') expect(readFileSync(join(root, title), 'utf8')).toBe(text);
    else if (language !== 'console') writeFileSync(join(root, title), text);
    else {
      for (const step of text.split(/^\$ /m).slice(1)) {
        const [command, ...shown] = step.split('\n');
        if (command.startsWith('cd ')) {
          cwd = join(cwd, command.slice(3));
          continue;
        }
        const { stdout, stderr } = spawnSync(command, { shell: true, cwd, env, encoding: 'utf8' });
        printed.push(comparable(stdout + stderr));
        expect(printed.at(-1), command).toBe(comparable(shown.join('\n')));
      }
    }
  }
  expect(printed).toContain('lighthouse listens on port 8080');
});

test('the library is the module of the earlier page', () => {
  const inside = blocks('module.md')[0].text.match(/^mod settings \{\n(.+?)^\}/ms)[1];
  const library = blocks('cargo.md').find((block) => block.title === 'settings/src/lib.rs');
  expect(library.text).toContain(inside.replace(/^ {4}/gm, ''));
});
