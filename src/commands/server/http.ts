/** What the two servers share: from a request to a file of the site, and no further. */
import http from 'node:http';
import { type AddressInfo, isIP } from 'node:net';
import { lookup } from 'mime-types';
import type { Content } from '../../publish/output.ts';
import { decode, servedFile } from '../../shared/urls.ts';
import { codeOf, EnvironmentError, messageOf } from '../../system/diagnostics/diagnostic.ts';

/** Gives the file at a path from the site's root. The path has no empty or dotted step. */
export type ReadFile = (path: string) => Promise<Content | undefined>;
export type Handler = (request: http.IncomingMessage, response: http.ServerResponse) => Promise<void>;

function send(response: http.ServerResponse, status: number, name: string, content: Content): void {
  const type = lookup(/\.[^./]+$/.exec(name)?.[0].slice(1) ?? '') || 'application/octet-stream';
  const headers = {
    'content-type': /^text\/|json|xml/.test(type) ? `${type}; charset=utf-8` : type,
    'cache-control': 'no-cache',
    'x-content-type-options': 'nosniff',
  };
  response.writeHead(status, headers).end(content);
}

export function fileHandler(read: ReadFile, base = '/'): Handler {
  return async ({ method, url = '/' }, response) => {
    if (method !== 'GET' && method !== 'HEAD') return send(response, 405, '.txt', 'Only GET and HEAD are served.\n');
    const [, pathname = '/', query = ''] = /^([^?]*)(.*)$/s.exec(url) ?? [];
    if (base !== '/' && (pathname === '/' || `${pathname}/` === base))
      return void response.writeHead(302, { location: base }).end();
    const path = servedFile(decode(pathname.slice(base.length)).normalize());
    const isInside = pathname.startsWith(base) && !/[\\\0]|(?:^|\/)(?:\.(?!well-known\/)|\/)/.test(path);
    const content = isInside ? await read(path) : undefined;
    if (content !== undefined) return send(response, 200, path, content);
    if (isInside && (await read(`${path}/index.html`)) !== undefined)
      return void response.writeHead(302, { location: `${pathname}/${query}` }).end();
    send(response, 404, '404.html', (await read('404.html')) ?? 'Not found\n');
  };
}

export interface Listening {
  url: string;
  close(): Promise<void>;
}

export interface ListenOptions {
  /** Without one, the first free port from 4321 on. */
  port?: number;
  host?: string;
}

export async function listen(handle: Handler, { port, host }: ListenOptions): Promise<Listening> {
  const server = http.createServer((request, response) => {
    // A web page could point a name of its own at loopback, and then read the site.
    const name = (request.headers.host ?? '').replace(/:\d+$|^\[|\](?::\d+)?$/g, '');
    if (!host && !isIP(name) && !/(?:^|\.)localhost$/.test(name))
      return send(response, 403, '.txt', 'Use localhost, or start the server with --host.\n');
    handle(request, response).catch((cause) =>
      response.headersSent ? response.end() : send(response, 500, '.txt', `${messageOf(cause)}\n`),
    );
  });
  const address = host ?? '127.0.0.1';
  for (let candidate = port ?? 4321; ; candidate++) {
    try {
      await new Promise<void>((resolve, reject) => server.once('error', reject).listen(candidate, address, resolve));
      break;
    } catch (cause) {
      server.removeAllListeners('listening');
      const isTaken = codeOf(cause) === 'EADDRINUSE';
      if (isTaken && port === undefined && candidate < 4421) continue;
      throw new EnvironmentError(
        isTaken ? `port ${candidate} is in use; choose another with --port` : `could not listen: ${messageOf(cause)}`,
      );
    }
  }
  return {
    url: `http://${address.includes(':') ? `[${address}]` : address}:${(server.address() as AddressInfo).port}/`,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}
