/** Makes all of an old version that does not depend on the newest text, so that it can be stored as one record. */
import { serialize } from 'node:v8';
import { buildCatalog } from '../../catalog/catalog.ts';
import type { Page } from '../../catalog/model.ts';
import { SITE_FILES } from '../../catalog/routes.ts';
import type { Address } from '../../shared/url-gate.ts';
import { joinPath } from '../../shared/urls.ts';
import type { Site } from '../../sources/model.ts';
import { Cache } from '../../system/cache.ts';
import { type Report, startOf } from '../../system/diagnostics/diagnostic.ts';
import { readBytes } from '../../system/disk/read.ts';
import { type Assets, addNeeded, type Needs, needsOf } from '../assets.ts';
import { checkNotReserved, checkPlan } from '../conflicts.ts';
import { copyOf } from '../copies/copies.ts';
import { Painter } from '../html/painter.ts';
import { connectOptions } from '../options.ts';
import { originsOf } from '../origins.ts';
import type { OutputFile, Outputs } from '../output.ts';
import { ownColoursOf } from '../own-code/own-colours.ts';
import { Bodies } from '../pages/bodies.ts';
import type { Entries, Entry } from '../pages/entries.ts';
import { Publisher } from '../pages/publisher.ts';
import type { PageView } from '../pages/views.ts';
import { addContent } from '../plan.ts';
import { nested, UP } from './old-site.ts';
import { anchorsByPage, outlineOf } from './outline.ts';
import type { VersionRequest } from './requests.ts';

/** A page before it is put into the theme, with the entries that its view names. */
export interface FrozenPage extends PageView {
  entries: [collection: 'chapters' | 'rfcs', id: string, entry: Entry][];
}

/** What is large stays bytes, which a build reads only if it has to write that file again. */
export interface Frozen {
  /** By path from the version's root, as are the others. Each is a `FrozenPage` in JSON. */
  pages: Map<string, Buffer>;
  files: Map<string, Buffer>;
  /** By the path of a file, the pages whose text it shows. */
  shown: Map<string, string[]>;
  anchors: Map<string, string[]>;
  /** An `Outline`, serialized. */
  outline: Buffer;
  needs: Needs;
}

function sharedAssets(assets: Assets, needs: Needs): Assets {
  const shared = { ...assets, ...addNeeded(new Map(), needs) };
  return JSON.parse(JSON.stringify(shared), (key, value) =>
    typeof value === 'string' && key !== 'head' ? UP + value : value,
  );
}

/** What would stop the build of a newest site is left out of an old one. */
function dropConflicts({ outputs, context }: Publisher, folder: string, report: Report): void {
  const drop: Report = (diagnostic) => {
    if (diagnostic.severity === 'error' && outputs.delete(diagnostic.file))
      report({ ...diagnostic, ...startOf(folder + diagnostic.file) });
  };
  for (const path of originsOf(context.catalog).keys()) checkNotReserved(path, () => startOf(path), drop);
  for (let size = -1; size !== outputs.size; ) {
    size = outputs.size;
    const own = new Map(outputs.keys().map((path) => [joinPath(folder, path), path]));
    checkPlan(own.keys(), (path) => startOf(own.get(path) ?? path), startOf(folder), drop);
  }
}

async function frozenPage({ frame, view }: PageView, all: Entries): Promise<Buffer> {
  const entries: FrozenPage['entries'] = [];
  for (const id of Object.values(view).filter((value) => typeof value === 'string')) {
    for (const collection of ['chapters', 'rfcs'] as const) {
      const entry = await all[collection].get(id)?.();
      if (entry) entries.push([collection, id, entry]);
    }
  }
  return Buffer.from(JSON.stringify({ frame, view, entries } satisfies FrozenPage));
}

const NOINDEX = '<meta name="robots" content="noindex">';

/** An author's own HTML is kept from search engines too. */
async function frozenFile(path: string, file: OutputFile): Promise<Buffer> {
  const bytes = 'copy' in file ? readBytes(file.copy) : Buffer.from(await file.make());
  if (!/\.html?$/i.test(path) || bytes.includes(NOINDEX) || bytes.includes(0)) return bytes;
  const start = /^(?:\xef\xbb\xbf)?(?:\s*<(?:!doctype|html|head)\b[^<>"']*(?:"[^"]*"[^<>"']*)*>)*/i;
  return Buffer.from(bytes.toString('latin1').replace(start, `$&${NOINDEX}`), 'latin1');
}

/** `address` and `assets` are the newest site's. */
export async function freeze(
  site: Site,
  { folder, title }: VersionRequest,
  address: Address,
  assets: Assets,
  report: Report,
): Promise<Frozen> {
  const cache = new Cache({ disk: false });
  const painter = new Painter(cache);
  try {
    const onPage = (page: Page): void => painter.prepare(page);
    const connect = { ...connectOptions(site, {}, report), base: address.base };
    const catalog = nested(await buildCatalog(site, connect, { cache, report, onPage }));
    const outputs: Outputs = new Map();
    for (const [path, file] of catalog.files) outputs.set(path, await copyOf(file, path, site.trusted, report));

    const needs = needsOf(catalog);
    const inside = { ...address, base: address.base + encodeURI(folder) };
    const ownColours = await ownColoursOf(catalog, cache, report);
    const context = { catalog, address: inside, results: new Map(), painter, ownColours, version: title };
    const publisher = new Publisher(context, outputs, sharedAssets(assets, needs));
    addContent(publisher, new Bodies(publisher, report));
    outputs.delete(SITE_FILES.notFound);
    dropConflicts(publisher, folder, report);

    const [pages, files] = [new Map<string, Buffer>(), new Map<string, Buffer>()];
    for (const [path, file] of outputs) {
      if ('view' in file && file.view) pages.set(path, await frozenPage(await file.view(), publisher.entries));
      else files.set(path, await frozenFile(path, file));
    }
    const anchors = new Map(
      anchorsByPage(catalog)
        .entries()
        .filter(([path]) => pages.has(path)),
    );
    return { pages, files, shown: publisher.shown, anchors, outline: serialize(outlineOf(catalog)), needs };
  } finally {
    await painter.stop();
  }
}
