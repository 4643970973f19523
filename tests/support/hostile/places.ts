/**
 * Every place where a source can hold text or a path. `put(site, value, mark)` writes the value there. A place with a
 * `target` also gets paths to a private file of that kind, written from the folder `from`. One that is `alone` would
 * hide others, so it shares no site. `only` names the one form for a place that makes its own value.
 */
import { FILES } from './files.ts';
import { LOCK, RFCS, SUMMARY } from './metadata.ts';
import { PAGES } from './pages.ts';
import { BOOK, SETTINGS } from './settings.ts';

export const PLACES = [...PAGES, ...RFCS, ...SUMMARY, ...BOOK, ...SETTINGS, ...LOCK, ...FILES];
