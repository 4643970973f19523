import type { ReadingOptions } from './options.ts';

/** What `astro dev` and `astro build` show at the project's root. */
export const OWN_SITE: ReadingOptions = { sources: ['content'], ownTheme: true };
