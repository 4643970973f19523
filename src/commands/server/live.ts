/** The live preview: it follows the sources, tells open pages to reload, and shows diagnostics on them. */

import type { ServerResponse } from 'node:http';
import { Painter } from '../../publish/html/painter.ts';
import { checkSiteOptions, type SiteOptions } from '../../publish/options.ts';
import type { Content } from '../../publish/output.ts';
import { makePreview, type Preview } from '../../publish/preview.ts';
import { html } from '../../shared/html.ts';
import { ASSETS } from '../../shared/urls.ts';
import { Cache } from '../../system/cache.ts';
import { type Diagnostic, error, messageOf, startOf } from '../../system/diagnostics/diagnostic.ts';
import { formatText } from '../../system/diagnostics/format.ts';
import { keepReadFiles, readBytes } from '../../system/disk/read.ts';
import { compiledFile } from '../../system/installation.ts';
import { fileHandler, type Handler } from './http.ts';
import { Watcher } from './watch.ts';

const SHOWN = 50;

export interface LiveSite {
  handle: Handler;
  close(): void;
}

function overlay(diagnostics: Diagnostic[]): string {
  if (diagnostics.length === 0) return '';
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const text = [...errors, ...diagnostics.filter(({ severity }) => severity !== 'error')]
    .slice(0, SHOWN)
    .map((each) => formatText(each));
  const title = errors.length > 0 ? `Errors: ${errors.length}` : `Warnings on this page: ${diagnostics.length}`;
  return html`<details class="dev-diagnostics"${errors.length > 0 && html` open`}><summary>${title}</summary><pre tabindex="0">${text.join('\n')}</pre></details>`
    .markup;
}

export async function liveSite(
  options: SiteOptions,
  onUpdate: (diagnostics: Diagnostic[], milliseconds: number) => void,
): Promise<LiveSite> {
  checkSiteOptions(options);
  keepReadFiles();
  const base = options.base ?? '/';
  const folder = `${ASSETS}/dev`;
  const cache = new Cache({ disk: options.cache ?? true, live: true });
  const painter = new Painter(cache);
  const listeners = new Set<ServerResponse>();
  let version = Date.now();
  /** Why the latest change gave no preview at all. */
  let crash: Diagnostic[] = [];
  let isQueued = false;
  let following: NodeJS.Timeout | undefined;

  const announce = (preview: Preview, started: number): void => {
    onUpdate([...preview.diagnostics(), ...crash], performance.now() - started);
    for (const listener of listeners) listener.write(`data: ${version}\n\n`);
  };
  const refresh = async (previous: Preview): Promise<Preview> => {
    isQueued = false;
    const started = performance.now();
    crash = [];
    const preview = await makePreview(options, { cache, painter, servedAt: base }).catch((cause) => {
      crash = [error('preview-failed', startOf(options.sources?.[0] ?? '.'), messageOf(cause))];
      return previous;
    });
    version++;
    announce(preview, started);
    // Not before the open pages have had their answer.
    clearTimeout(following);
    following = setTimeout(() => watcher.follow(preview.folders()), 150);
    return preview;
  };
  const watcher = new Watcher(() => {
    if (!isQueued) current = current.then(refresh);
    isQueued = true;
  });

  const started = performance.now();
  let current = makePreview(options, { cache, painter, servedAt: base });
  watcher.follow((await current).folders());
  announce(await current, started);

  const read = async (path: string): Promise<Content | undefined> => {
    if (path === `${folder}/dev.js` || path === `${folder}/dev.css`)
      return readBytes(compiledFile(`client/${path.slice(folder.length + 1)}`));
    const preview = await current;
    const shown = version;
    const content = await preview.read(path);
    if (content === undefined || !path.endsWith('.html')) return content;
    const tags = html`<link rel="stylesheet" href="${base}${folder}/dev.css"><script src="${base}${folder}/dev.js" data-version="${shown}"></script>`;
    return Buffer.from(content).toString() + tags.markup + overlay([...crash, ...preview.diagnostics(path)]);
  };
  const serveFile = fileHandler(read, base);

  return {
    async handle(request, response) {
      if (request.url !== `${base}${folder}/events`) return serveFile(request, response);
      response
        .writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-cache' })
        .write(`data: ${version}\n\n`);
      listeners.add(response.on('close', () => listeners.delete(response)));
    },
    close() {
      clearTimeout(following);
      watcher.close();
      painter.stop();
      for (const listener of listeners) listener.end();
    },
  };
}
