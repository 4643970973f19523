/** One page in the browser. Its requests are answered from memory or refused, so it reaches no network and no file. */

import { lookup } from 'mime-types';
import { decode, servedFile } from '../../shared/urls.ts';
import { EnvironmentError } from '../../system/diagnostics/diagnostic.ts';
import type { ReadFile } from '../server/http.ts';
import type { Browser } from './browser.ts';

const ORIGIN = 'https://rulepress.invalid';
/** The first that prints in a page's margins what a style sheet asks for. */
const OLDEST = 131;

export interface Tab {
  /** The URLs beyond the site that the page asked for. */
  refused: Set<string>;
  evaluate(expression: string): Promise<void>;
  /** Tags give a screen reader the structure, and take most of the time. */
  print(options: { tagged: boolean }): Promise<Buffer>;
}

export interface Served {
  read: ReadFile;
  base: string;
  /** The site's public origin, or empty. An author may have named one of its files by a whole URL. */
  origin: string;
}

async function requireRecent(browser: Browser): Promise<void> {
  const { product } = await browser.send<{ product: string }>('Browser.getVersion');
  if (Number(/\/(\d+)/.exec(product)?.[1]) < OLDEST)
    throw new EnvironmentError(`running heads need Chromium ${OLDEST} or newer, and this is ${product}`);
}

async function readStream(send: Browser['send'], handle: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for (;;) {
    const read = await send<{ data: string; base64Encoded?: boolean; eof: boolean }>('IO.read', { handle });
    chunks.push(Buffer.from(read.data, read.base64Encoded ? 'base64' : 'utf8'));
    if (read.eof) return send('IO.close', { handle }).then(() => Buffer.concat(chunks));
  }
}

export async function openTab(browser: Browser, { read, base, origin }: Served, path: string): Promise<Tab> {
  await requireRecent(browser);
  const { targetId } = await browser.send<{ targetId: string }>('Target.createTarget', { url: 'about:blank' });
  const attached = await browser.send<{ sessionId: string }>('Target.attachToTarget', { targetId, flatten: true });
  const send: Browser['send'] = (method, params) => browser.send(method, params, attached.sessionId);
  const refused = new Set<string>();

  const answer = async (requestId: string, url: URL): Promise<void> => {
    const isInside = [ORIGIN, origin].includes(url.origin) && url.pathname.startsWith(base);
    const name = servedFile(decode(url.pathname.slice(base.length)).normalize());
    const content = isInside ? await read(name) : undefined;
    if (content === undefined && url.origin !== ORIGIN) refused.add(url.href);
    const responseHeaders = [{ name: 'content-type', value: lookup(name) || 'application/octet-stream' }];
    const reply =
      content === undefined
        ? send('Fetch.failRequest', { requestId, errorReason: 'Aborted' })
        : send('Fetch.fulfillRequest', {
            requestId,
            responseCode: 200,
            responseHeaders,
            body: Buffer.from(content).toString('base64'),
          });
    // The page may have lost interest.
    await reply.catch(() => undefined);
  };
  const { promise: broken, reject } = Promise.withResolvers<never>();
  broken.catch(() => undefined);
  browser.on<{ requestId: string; request: { url: string } }>('Fetch.requestPaused', ({ requestId, request }) =>
    answer(requestId, new URL(request.url)).catch(reject),
  );
  browser.on('Page.javascriptDialogOpening', () =>
    send('Page.handleJavaScriptDialog', { accept: false }).catch(reject),
  );
  await Promise.all([
    send('Fetch.enable'),
    send('Page.enable'),
    send('Inspector.enable'),
    send('Emulation.setEmulatedMedia', {
      media: 'print',
      features: [{ name: 'prefers-color-scheme', value: 'light' }],
    }),
  ]);
  await Promise.race([broken, send('Page.navigate', { url: ORIGIN + base + path })]);

  const evaluate = async (expression: string): Promise<void> => {
    type Evaluated = { exceptionDetails?: { text: string; exception?: { description?: string } } };
    const running = send<Evaluated>('Runtime.evaluate', { expression, awaitPromise: true });
    const { exceptionDetails: fault } = await Promise.race([broken, running]);
    if (fault)
      throw new EnvironmentError(`the pages could not be laid out: ${fault.exception?.description ?? fault.text}`);
  };
  await evaluate(`document.readyState === 'complete' || new Promise((done) => addEventListener('load', done))`);
  return {
    refused,
    evaluate,
    async print({ tagged }) {
      const { stream } = await send<{ stream: string }>('Page.printToPDF', {
        preferCSSPageSize: true,
        printBackground: true,
        generateTaggedPDF: tagged,
        transferMode: 'ReturnAsStream',
      });
      return readStream(send, stream);
    },
  };
}
