import type { Strings } from '../../shared/strings.ts';
import { digest } from '../../system/hash.ts';
import type { Entries } from './entries.ts';
import type { PageView } from './views.ts';

const stringKeys = new WeakMap<Strings, string>();

/** A hash of all that the theme is given for a page: its frame, its view, and the entries that the view names. */
export async function pageKey({ frame, view }: PageView, { chapters, rfcs }: Entries): Promise<string> {
  const strings = stringKeys.get(frame.strings) ?? digest(JSON.stringify(frame.strings));
  stringKeys.set(frame.strings, strings);
  const ids = Object.values(view).filter((value) => typeof value === 'string');
  const entries = await Promise.all(ids.map((id) => (chapters.get(id) ?? rfcs.get(id))?.('sketch')));
  return digest(JSON.stringify([{ ...frame, strings }, view, entries]));
}
