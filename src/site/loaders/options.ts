import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroIntegrationLogger } from 'astro';
import type { SiteOptions } from '../../publish/options.ts';
import type { Diagnostic } from '../../system/diagnostics/diagnostic.ts';
import { formatText } from '../../system/diagnostics/format.ts';

/** What an Astro project may say about its sources. The base and the site's URL come from Astro's configuration. */
export interface ProjectOptions extends Omit<SiteOptions, 'base' | 'site' | 'sources'> {
  /** Folders, from the Astro project's root, as are the paths in the other options. */
  sources: readonly string[];
  /** A file that `rulepress test --results` wrote. */
  results?: string;
}

export interface LoaderOptions extends ProjectOptions {
  /** The folder below Astro's base in which the site serves the entries. */
  prefix?: string;
  /** The path below Astro's base at which the site serves a page, if that is not `<prefix>/<id>/`. */
  route?: (entry: { collection: 'chapters' | 'rfcs'; id: string }) => string;
  /** Whether a chapter's text keeps the `h1` that opens it. By default it does, except in Starlight. */
  keepTitle?: boolean;
}

/** With `ownTheme`, the entries are for this project's layouts, and their links are those of `rulepress build`. */
export type ReadingOptions = LoaderOptions & { ownTheme?: boolean };

export function fromRoot<Options extends ProjectOptions>(options: Options, root: URL): Options {
  const resolve = (file: string): string => path.resolve(fileURLToPath(root), file);
  const files = (['lock', 'baseline', 'tests', 'results'] as const).map((key) => [
    key,
    options[key] && resolve(options[key]),
  ]);
  return { ...options, ...Object.fromEntries(files), sources: options.sources.map(resolve) };
}

export function log(logger: AstroIntegrationLogger, diagnostics: Diagnostic[]): void {
  const methods = { error: 'error', warning: 'warn', notice: 'info' } as const;
  for (const diagnostic of diagnostics) logger[methods[diagnostic.severity]](formatText(diagnostic));
}
