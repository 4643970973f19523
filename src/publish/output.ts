import type { Permitted } from '../system/disk/boundary.ts';
import type { PageView } from './pages/views.ts';

export type Content = string | Uint8Array;

/** A file of the site. It is made only when asked for, so `dev` pays for one page at a time. */
export type OutputFile =
  | { copy: Permitted }
  | {
      make(): Content | Promise<Content>;
      /** Of a page in the theme: what `make` renders, with the entries that it names. */
      view?(): Promise<PageView>;
      /** Quicker than `make`. Two files with one path and one key have the same bytes. */
      key?(): Promise<string>;
    };

/** By path from the site's root. */
export type Outputs = Map<string, OutputFile>;
