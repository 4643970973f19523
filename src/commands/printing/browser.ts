/** A Chromium of our own, spoken to in its DevTools protocol over a pipe, so that no port is open. */

import type { Writable } from 'node:stream';
import { EnvironmentError } from '../../system/diagnostics/diagnostic.ts';
import { withScratchFolder } from '../../system/disk/scratch.ts';
import { type Finished, runProcess } from '../../system/launch.ts';

export interface Browser {
  send<Result = unknown>(method: string, params?: object, sessionId?: string): Promise<Result>;
  /** A later listener replaces an earlier one. */
  on<Params>(event: string, listener: (params: Params) => void): void;
}

interface Message {
  id?: number;
  method?: string;
  params?: unknown;
  result?: unknown;
  error?: { message: string };
}

const FLAGS = [
  '--headless',
  '--remote-debugging-pipe',
  '--no-first-run',
  '--disable-gpu',
  '--disable-quic',
  '--disable-sync',
  '--disable-extensions',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-dev-shm-usage',
  '--password-store=basic',
  '--use-mock-keychain',
  // Hinted letters are spaced for a screen's pixels, and look uneven on paper.
  '--font-render-hinting=none',
  // For what is no request of the page's, such as a WebSocket: no host has an address, not even a numeric one.
  '--host-resolver-rules=MAP * ~NOTFOUND',
  '--no-proxy-server',
  '--webrtc-ip-handling-policy=disable_non_proxied_udp',
];

function whyEnded(program: string, seconds: number, { missing, timedOut, output }: Finished): string {
  if (missing) return `\`${program}\` could not be started`;
  if (timedOut) return `Chromium did not finish in ${seconds} s; allow it more with --timeout`;
  const last = output.trim().split('\n').slice(-3).join(' ');
  return `\`${program}\` ended before the PDF was made${last && `: ${last}`}`;
}

/** Whichever way `work` ends, the browser and its profile are gone afterwards. */
export const withBrowser = <Result>(
  program: string,
  seconds: number,
  work: (browser: Browser) => Promise<Result>,
): Promise<Result> =>
  withScratchFolder(async (profile) => {
    const waiting = new Map<number, (answer: Message) => void>();
    const listeners = new Map<string, (params: never) => void>();
    let input: Writable | undefined;
    let [sent, partial] = [0, ''];
    const receive = (chunk: string): void => {
      const texts = chunk.split('\0');
      texts[0] = partial + texts[0];
      partial = texts.pop() ?? '';
      for (const text of texts) {
        const message: Message = JSON.parse(text);
        if (message.id === undefined) listeners.get(message.method ?? '')?.(message.params as never);
        else waiting.get(message.id)?.(message);
      }
    };
    const browser: Browser = {
      on: (event, listener) => void listeners.set(event, listener),
      send: (method, params, sessionId) =>
        new Promise((resolve, reject) => {
          const id = ++sent;
          waiting.set(id, ({ result, error }) => {
            waiting.delete(id);
            if (error) reject(new EnvironmentError(`Chromium refused ${method}: ${error.message}`));
            else resolve(result as never);
          });
          input?.write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
        }),
    };

    const stop = new AbortController();
    // Chromium does not start as root with its sandbox on.
    const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
    const ended = runProcess([program, ...FLAGS, ...sandbox, `--user-data-dir=${profile}`, 'about:blank'], {
      cwd: profile,
      seconds,
      signal: stop.signal,
      inherits: /^(?:FONTCONFIG_\w+|XDG_DATA_(?:HOME|DIRS)|CHROME_DEVEL_SANDBOX)$/,
      onPipes(to, from) {
        input = to;
        from.setEncoding('utf8').on('data', receive);
      },
    });
    const failure = new Promise<string>((resolve) => {
      browser.on('Inspector.targetCrashed', () => resolve('Chromium crashed, perhaps for want of memory'));
      ended.then((finished) => resolve(whyEnded(program, seconds, finished)));
    });
    try {
      return await Promise.race([work(browser), failure.then((why) => Promise.reject(new EnvironmentError(why)))]);
    } finally {
      // If it is killed, it leaves files in the temporary folder.
      browser.send('Browser.close').catch(() => undefined);
      const patience = setTimeout(() => stop.abort(), 5000);
      await ended;
      clearTimeout(patience);
    }
  });
