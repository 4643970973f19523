/** One reading of the sources, shared by the loaders that have the same options, and renewed when a file changes. */
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig } from 'astro';
import type { LoaderContext } from 'astro/loaders';
import { Cache } from '../../system/cache.ts';
import { messageOf } from '../../system/diagnostics/diagnostic.ts';
import { isWithin, realPath } from '../../system/disk/paths.ts';
import { log, type ReadingOptions } from './options.ts';
import { readState, type State } from './state.ts';

/** Editors save in several steps. */
const SETTLE_MS = 30;

export class Reading {
  readonly config: AstroConfig;
  readonly #options: ReadingOptions;
  /** By the loader's and the collection's names. */
  readonly #followers = new Map<string, (state: State) => Promise<void>>();
  #context: LoaderContext | undefined;
  #cache: Cache | undefined;
  #folders = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #renewal = Promise.resolve();
  current: Promise<State> | undefined;

  constructor(options: ReadingOptions, config: AstroConfig) {
    this.#options = options;
    this.config = config;
  }

  async #read({ logger, watcher }: LoaderContext): Promise<State> {
    this.#cache ??= new Cache({ disk: this.#options.cache ?? true, live: watcher !== undefined });
    const state = await readState(this.#options, this.config, this.#cache);
    log(logger, state.preview.diagnostics());
    if (watcher) {
      this.#folders = state.preview.folders();
      watcher.add([...this.#folders]);
    }
    return state;
  }

  async #renew(context: LoaderContext): Promise<void> {
    try {
      const state = await this.#read(context);
      this.current = Promise.resolve(state);
      await Promise.all([...this.#followers.values()].map((follow) => follow(state)));
    } catch (cause) {
      context.logger.error(messageOf(cause));
    }
  }

  readonly #changed = (_event: string, file: string): void => {
    const context = this.#context;
    if (!context || !this.#folders.has(realPath(path.dirname(file)))) return;
    // A source may hold the project, where the loaders' own writing must not count as an edit.
    const written = [this.config.publicDir, this.config.cacheDir, new URL('.astro', this.config.root)];
    if (written.some((folder) => isWithin(fileURLToPath(folder), file))) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#renewal = this.#renewal.then(() => this.#renew(context));
    }, SETTLE_MS);
  };

  /** Gives the present state, and calls `follow` with each later one. */
  join(name: string, context: LoaderContext, follow: (state: State) => Promise<void>): Promise<State> {
    // A loader that comes a second time means that Astro is syncing anew.
    if (!this.current || this.#followers.has(name)) {
      this.#followers.clear();
      this.#context = context;
      this.current = this.#read(context);
    }
    context.watcher?.off('all', this.#changed);
    context.watcher?.on('all', this.#changed);
    this.#followers.set(name, follow);
    return this.current;
  }
}

const readings = new Map<string, Reading>();
const identities = new WeakMap<object, number>();
let functions = 0;

/** Plugins and other functions count by identity. */
function keyOf(options: ReadingOptions, root: URL): string {
  return JSON.stringify([root.href, Object.entries(options).sort(([a], [b]) => (a < b ? -1 : 1))], (_, value) => {
    if (value instanceof RegExp) return String(value);
    if (typeof value !== 'function') return value;
    if (!identities.has(value)) identities.set(value, ++functions);
    return { function: identities.get(value) };
  });
}

export const knownReading = (options: ReadingOptions, root: URL): Reading | undefined =>
  readings.get(keyOf(options, root));

export function readingOf(options: ReadingOptions, config: AstroConfig): Reading {
  const known = knownReading(options, config.root);
  const reading = known?.config === config ? known : new Reading(options, config);
  readings.set(keyOf(options, config.root), reading);
  return reading;
}
