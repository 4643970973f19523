/** Pagefind indexes: one for each source, or a few for a large one, so that a change leaves the others cached. */

import { deserialize } from 'node:v8';
import type { Page } from '../../catalog/model.ts';
import { fullTextFolder } from '../../shared/search-format.ts';
import { collectionsOf, type Site, type Source } from '../../sources/model.ts';
import type { Cache } from '../../system/cache.ts';
import { digest } from '../../system/hash.ts';
import { Indexer } from './indexer.ts';
import { textOf } from './records.ts';
import type { IndexFiles } from './repack.ts';
import { holdsProposals, languageOf, shardsOf } from './shards.ts';

export type { IndexFiles };

export class FullText {
  readonly #site: Site;
  readonly #cache: Cache;
  readonly #indexer = new Indexer();

  constructor(site: Site, cache: Cache) {
    this.#site = site;
    this.#cache = cache;
  }

  /** Starts at once, and runs beside whatever the caller does next. Gives the files of each shard. */
  shards(source: Source, pages: Page[]): Promise<IndexFiles>[] {
    const collection = collectionsOf(this.#site).indexOf(source);
    if (collection < 0) return [];
    const language = languageOf(source);
    const indexShard = async (shard: Page[], number: number): Promise<IndexFiles> => {
      // On a shelf of its own, a new index is saved without the others.
      const shelf = this.#cache.shelf('search', `${source.folder} ${source.name} ${number}`);
      const settings = { language, withEngine: number === 0, smallRecords: !holdsProposals(source, pages) };
      const key = digest(
        JSON.stringify([settings, shard.map((page) => [page.path, page.title, page.key, page.rfc?.authors])]),
      );
      let bytes = shelf.bytes(key);
      if (!bytes) {
        bytes = await this.#indexer.run({ ...settings, pages: shard.map(textOf) });
        shelf.setBytes(key, bytes);
      }
      return (deserialize(bytes) as IndexFiles).map(([name, content]) => [
        fullTextFolder(collection, number) + name,
        content,
      ]);
    };
    const shards = shardsOf(pages).map(indexShard);
    // A failure is handled where the shard is awaited.
    for (const shard of shards) shard.catch(() => undefined);
    return shards;
  }

  async index(source: Source, pages: Page[]): Promise<IndexFiles> {
    return (await Promise.all(this.shards(source, pages))).flat();
  }

  /** Abandons the indexes that are still being made. */
  stop(): Promise<void> {
    return this.#indexer.stop();
  }
}
