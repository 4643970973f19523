/**
 * Watches Pagefind's requests, because it has no setting for two things: it downloads its engine again for each
 * index, and it takes a piece of an index that failed to load for an empty one.
 */
import { SEARCH_FOLDER } from '../../../shared/search-format.ts';

let failures = 0;
let engine: Promise<Response> | undefined;
const plainFetch = self.fetch.bind(self);

async function checked(url: string): Promise<Response> {
  try {
    const response = await plainFetch(url);
    if (!response.ok) throw new Error(`${url} answered ${response.status}`);
    return response;
  } catch (cause) {
    failures++;
    engine = undefined;
    throw cause;
  }
}

self.fetch = async (input, init) => {
  if (typeof input !== 'string' || !input.includes(`/${SEARCH_FOLDER}/`)) return plainFetch(input, init);
  if (!input.endsWith('.pagefind')) return checked(input);
  engine ??= checked(input);
  return (await engine).clone();
};

/** Fails if any download failed while `work` ran. */
export async function requiringDownloads<Result>(work: () => Promise<Result>): Promise<Result> {
  const before = failures;
  const result = await work();
  if (failures > before) throw new Error('a part of the index could not be loaded');
  return result;
}
