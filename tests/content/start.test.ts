import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { hasRust, ROOT } from '../support/command.ts';
import { book, folder } from '../support/folders.ts';

/** Starts a small book as `npm start` does `content/`, and gives its page once the script has said `lastWords`. */
async function started(lastWords, env = {}) {
  const source = book({ 'a.md': '# A\n\n```rust\nassert_eq!(1 + 1, 2);\n```\n' });
  const call = [path.join(ROOT, 'scripts/start.js'), source, path.join(folder(), 'site'), '--port', '0'];
  const child = spawn(process.execPath, call, { env: { ...process.env, ...env } });
  onTestFinished(() => child.kill());
  let said = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (said += chunk));
  const isReady = () => expect([said.includes(lastWords), /http:\S+/.test(said)], said).toEqual([true, true]);
  await vi.waitFor(isReady, { timeout: 100_000 });
  const page = async () => (await fetch(`${/http:\S+/.exec(said)[0]}a.html`)).text();
  return { child, page };
}

test.skipIf(!hasRust)('with a compiler, the served site gets the outcomes of its examples', async () => {
  const { page } = await started('now shows');
  expect(await page()).toContain('outcome-ran');
});

test('without one it is served all the same, until the script is stopped', async () => {
  const { child, page } = await started('There is no `rustc`', { RUSTC: path.join(folder(), 'none') });
  expect(await page()).toContain('assert_eq');
  expect(await page()).not.toContain('outcome-');
  child.kill();
  await once(child, 'close');
  await expect(page()).rejects.toThrow();
});
