import fs from 'node:fs';

/** Editors save in several steps. */
const SETTLE_MS = 15;
const EDITOR_FILE = /^\.(?!$)|~$|^\d+$|\.(?:swp|swx|tmp)$/;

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
