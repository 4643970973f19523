/** Pagefind indexes: one for each source, or a few for a large one, so that a change leaves the others cached. */

import { deserialize } from 'node:v8';
import { isProposalText, type Page } from '../../catalog/model.ts';
import { fullTextFolder } from '../../shared/search-format.ts';
import { collectionsOf, type Site, type Source } from '../../sources/model.ts';
import type { Cache, Shelf } from '../../system/cache.ts';
import { digest } from '../../system/hash.ts';
import type { IndexJob } from './index-worker.ts';
import type { Indexer } from './indexer.ts';
import { textOf } from './records.ts';
import type { IndexFiles } from './repack.ts';
import { holdsProposals, languageOf, shardsOf } from './shards.ts';

export interface IndexFile {
  key(): Promise<string>;
  make(): Promise<Uint8Array>;
}

/** The files of one index, by their paths in the site. */
export type Shard = Promise<Map<string, IndexFile>>;

/** Stands for all that is indexed of a page. */
const indexedOf = (page: Page): unknown[] => [page.path, page.title, page.key, isProposalText(page), page.rfc?.authors];

export class FullText {
  readonly #site: Site;
  readonly #cache: Cache;
  readonly #indexer: Indexer;

  constructor(site: Site, cache: Cache, indexer: Indexer) {
    this.#indexer = indexer;
    this.#site = site;
    this.#cache = cache;
  }

  /** A page's messages are cached too, so an edit makes only its own again. */
  async #run(settings: Omit<IndexJob, 'pages'>, pages: Page[], shelf: Shelf): Promise<Uint8Array> {
    const keys = pages.map((page) => digest(JSON.stringify([settings.language, indexedOf(page)])));
    const { files, messages } = await this.#indexer.run({
      ...settings,
      pages: pages.map((page, at) => shelf.bytes(keys[at] ?? '') ?? textOf(page)),
    });
    for (const [at, fresh] of messages.entries()) if (fresh && shelf.encodes) shelf.setBytes(keys[at] ?? '', fresh);
    return files;
  }

  #shard(source: Source, pages: Page[], number: number, smallRecords: boolean): Shard {
    // On a shelf of its own, a new index is saved without the others.
    const owner = `${source.folder} ${source.name} ${number}`;
    const shelf = this.#cache.shelf('search', owner);
    const settings = { language: languageOf(source), withEngine: number === 0, smallRecords };
    const key = digest(JSON.stringify([settings, pages.map(indexedOf)]));
    const folder = fullTextFolder(collectionsOf(this.#site).indexOf(source), number);
    const read = async (): Promise<IndexFiles> => {
      let bytes: Uint8Array | undefined = shelf.bytes(key);
      if (!bytes) {
        bytes = await this.#run(settings, pages, this.#cache.shelf('messages', owner));
        shelf.setBytes(key, bytes);
      }
      return deserialize(bytes);
    };
    const outputs = async (): Promise<Map<string, IndexFile>> => {
      let files: Promise<Map<string, Uint8Array>> | undefined;
      const contents = (): NonNullable<typeof files> => {
        files ??= read().then((all) => new Map(all));
        return files;
      };
      // With the names alone, a build keeps an unchanged index without reading it.
      const namesKey = digest(`names ${key}`);
      const names = shelf.get<string[]>(namesKey) ?? shelf.set(namesKey, [...(await contents()).keys()]);
      shelf.retain(key);
      const fileOf = (name: string): IndexFile => ({
        key: async () => key,
        make: async () => (await contents()).get(name) as Uint8Array,
      });
      return new Map(names.map((name) => [folder + name, fileOf(name)]));
    };
    const shard = outputs();
    // A failure is handled where the shard is awaited.
    shard.catch(() => undefined);
    return shard;
  }

  /** Starts at once, and runs beside whatever the caller does next. */
  shards(source: Source, pages: Page[]): Shard[] {
    if (!collectionsOf(this.#site).includes(source)) return [];
    const smallRecords = !holdsProposals(source, pages);
    return shardsOf(pages).map((shard, number) => this.#shard(source, shard, number, smallRecords));
  }

  async index(source: Source, pages: Page[]): Promise<Map<string, IndexFile>> {
    return new Map((await Promise.all(this.shards(source, pages))).flatMap((files) => [...files]));
  }
}
