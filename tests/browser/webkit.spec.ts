/** Runs only on request, with Debian's `webkit2gtk-driver`: `WEBKIT=1 xvfb-run npx playwright test webkit`. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { expect, test } from '@playwright/test';
import { MAIN_USES } from './main-uses.ts';

const KEYS = { Enter: '\uE007', ArrowRight: '\uE014' };
let driver: ChildProcess;
let port = 0;

async function send(path, body, method = 'POST') {
  const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
  return value;
}

test.beforeAll(async () => {
  const probe = net.createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  port = probe.address().port;
  await once(probe.close(), 'close');
  driver = spawn('WebKitWebDriver', [`--port=${port}`, '--host=127.0.0.1'], { stdio: 'ignore' });
  await expect(() => send('status', undefined, 'GET')).toPass();
});
test.afterAll(() => driver?.kill());

for (const [name, use] of Object.entries(MAIN_USES)) {
  test(`WebKit: ${name}`, async () => {
    const session = `session/${(await send('session', { capabilities: {} })).sessionId}`;
    const type = (text) => {
      const actions = [...text].flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value })));
      return send(`${session}/actions`, { actions: [{ type: 'key', id: 'keys', actions }] });
    };
    try {
      await send(`${session}/window/rect`, { width: 1280, height: 900 });
      await use({
        goto: (url) => send(`${session}/url`, { url }),
        run: (read, argument) =>
          send(`${session}/execute/sync`, { script: `return (${read})(arguments[0])`, args: [argument] }),
        async click(value) {
          const [id] = Object.values(await send(`${session}/element`, { using: 'css selector', value }));
          await send(`${session}/element/${id}/click`, {});
        },
        type,
        press: (key) => type(KEYS[key]),
      });
    } finally {
      await send(session, undefined, 'DELETE');
    }
  });
}
