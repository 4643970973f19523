/** Loopback servers with the habits of real static hosts. */
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { ROOT } from '../support/command.ts';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };
const POLICY = /^Content-Security-Policy: (.*)/m.exec(
  fs.readFileSync(path.join(ROOT, 'docs/publishing.md'), 'utf8'),
)[1];

/** Each says where it redirects a path, if anywhere. */
const HABITS = {
  'no redirects': () => undefined,
  'no .html': (url, isFolder) => (isFolder ? url.replace(/\/?$/, '/') : url.replace(/(?<=\/)index\.html$|\.html$/, '')),
  'no .html and no slash': (url) => url.replace(/\/index\.html$|\.html$|\/$/, '') || '/',
};

/** Serves `folder` at `base` under the manual's policy. `missed` gathers the paths that were answered with a 404. */
export async function standIn(habit, folder, base) {
  const missed = [];
  const stat = (file) => fs.statSync(file, { throwIfNoEntry: false });
  const server = http.createServer((request, response) => {
    const { pathname, search } = new URL(request.url, 'http://host');
    const isInside = `${pathname}/`.startsWith(base);
    const named = path.join(folder, decodeURIComponent(pathname.slice(base.length)));
    const candidates = [named, ...(habit === 'no redirects' ? [] : [`${named}.html`]), path.join(named, 'index.html')];
    const file = isInside && candidates.find((each) => stat(each)?.isFile());
    const location = file && HABITS[habit](pathname, file === candidates.at(-1));
    if (location && location !== pathname) return response.writeHead(308, { location: location + search }).end();
    if (!file) missed.push(pathname);
    if (!isInside) return response.writeHead(404).end();
    const sent = file || path.join(folder, '404.html');
    const type = TYPES[path.extname(sent)] ?? 'application/octet-stream';
    response.writeHead(file ? 200 : 404, { 'content-type': type, 'content-security-policy': POLICY });
    response.end(fs.readFileSync(sent));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => server.close().closeAllConnections();
  return { root: `http://127.0.0.1:${server.address().port}${base}`, missed, close };
}
