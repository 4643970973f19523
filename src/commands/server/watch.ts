import fs from 'node:fs';
import path from 'node:path';
import type { Site } from '../../sources/model.ts';
import { listFiles } from '../../system/disk/list.ts';

/** Editors save in several steps. */
const SETTLE_MS = 15;
const EDITOR_FILE = /^\.(?!$)|~$|^\d+$|\.(?:swp|swx|tmp)$/;

/** The folders of a site's sources, and of whatever else its pages read. */
export function foldersOf(site: Site, files: Iterable<string>): Set<string> {
  const folders = new Set<string>([site.folder]);
  for (const root of new Set([site.folder, ...site.sources.map(({ folder }) => folder)])) {
    listFiles(root, () => undefined, { onFolder: (folder) => folders.add(folder) });
  }
  const included = site.sources.flatMap(({ documents }) => documents.flatMap(({ map }) => map.files()));
  for (const file of [...included, ...files]) folders.add(path.dirname(file));
  return folders;
}

/** Watches each folder by itself: a recursive watch would also cover `node_modules` and build output. */
export class Watcher {
  readonly #watchers = new Map<string, { watcher: fs.FSWatcher; identity: string }>();
  readonly #onChange: () => void;
  #timer: NodeJS.Timeout | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  #changed(name: string | null): void {
    if (name && EDITOR_FILE.test(name)) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(this.#onChange, SETTLE_MS);
  }

  /** Adds folders, and renews the watch on any that was deleted and made again. */
  follow(folders: Iterable<string>): void {
    const isFirst = this.#watchers.size === 0;
    for (const folder of folders) {
      try {
        const { ino, birthtimeMs } = fs.statSync(folder);
        const identity = `${ino} ${birthtimeMs}`;
        const known = this.#watchers.get(folder);
        if (known?.identity === identity) continue;
        known?.watcher.close();
        const watcher = fs.watch(folder, (_, name) => this.#changed(name)).on('error', () => this.#changed(null));
        this.#watchers.set(folder, { watcher, identity });
        // A file may have come into it before the watch began.
        if (!isFirst) this.#changed(null);
      } catch {
        // It was deleted just now, which its parent's watch reports.
      }
    }
  }

  close(): void {
    clearTimeout(this.#timer);
    for (const { watcher } of this.#watchers.values()) watcher.close();
  }
}
