/** One ranked list from both layers. */
import { EXACT_INDEX, type Excerpts } from '../../../shared/search-format.ts';
import type { PackedIndex } from '../../../shared/search-packing.ts';
import { app, loadData } from '../app.ts';
import { once } from '../once.ts';
import { ExactLayer } from './exact.ts';
import { FullTextLayer, type TextHits } from './full-text.ts';
import { type Hit, RANKS } from './hit.ts';
import { Names } from './names.ts';
import { Pagefind } from './pagefind.ts';
import { withoutQuestion, withoutSlips } from './rewording.ts';
import type { Query } from './words.ts';

const PAGE = 20;

export interface Answer {
  hits: Hit[];
  more: boolean;
  /** Why the answer is incomplete. */
  problem?: string;
}

const layers = once(async () => {
  const names = new Names(await loadData<PackedIndex>(EXACT_INDEX));
  const pagefind = new Pagefind(app.root, names.index);
  return { names, pagefind, exact: new ExactLayer(names, app.strings), fullText: new FullTextLayer(pagefind, names) };
});

const isFromDisk = location.protocol === 'file:';

export function warmUp(): void {
  layers()
    .then(({ pagefind }) => (isFromDisk ? undefined : pagefind.warmUp()))
    .catch(() => undefined);
}

function reason(): string {
  const { strings } = app;
  if (isFromDisk) return strings['search-from-disk'];
  return navigator.onLine ? strings['search-blocked'] : strings['search-offline'];
}

/** Each place once, and each RFC once. A place keeps its best score, and the text in which the query was found. */
function merge(hits: Hit[], names: Names, only: number | undefined): Hit[] {
  const places = new Map<string, Hit>();
  for (const hit of hits.sort((a, b) => b.score - a.score)) {
    if (only !== undefined && hit.collection !== only && hit.collection >= 0) continue;
    const place =
      hit.isProposal || names.index.collections[hit.collection]?.proposals ? (hit.url.split('#')[0] ?? '') : hit.url;
    const first = places.get(place);
    if (!first) places.set(place, { ...hit });
    else if (first.url === hit.url) first.text ??= hit.text;
  }
  return [...places.values()];
}

async function addExcerpts(hits: Hit[]): Promise<void> {
  const add = async (hit: Hit): Promise<void> => {
    if (hit.text === undefined && hit.excerpts) hit.text = (await loadData<Excerpts>(hit.excerpts))[hit.url];
  };
  await Promise.allSettled(hits.map(add));
}

/** `onEarly` gets the exact layer's hits, which need no download and no wait. */
export async function search(
  typed: Query,
  only: number | undefined,
  pages: number,
  onEarly: (hits: Hit[]) => void,
): Promise<Answer> {
  const layer = await layers().catch(() => undefined);
  if (!layer) return { hits: [], more: false, problem: reason() };
  const { names, exact, fullText } = layer;
  const query = withoutQuestion(typed);
  const found = exact.find(query);
  onEarly(merge([...found], names, only).slice(0, PAGE));

  // An id or an address is no text to search for.
  const isAddress =
    !/\s/.test(query.text) && /[.#/[]/.test(query.text) && found.some(({ score }) => score >= RANKS.idPrefix);
  const needsText = query.terms.length > 0 && !isAddress;
  const answer =
    needsText && !isFromDisk ? await fullText.find(query, only, PAGE * pages).catch(() => undefined) : undefined;
  const problem = needsText && !answer ? `${reason()} ${app.strings['search-exact-only']}` : undefined;
  const text: TextHits = answer ?? { hits: [], more: false };
  const isKnown =
    found.some(({ score }) => score >= RANKS.suggestion) ||
    (text.hits.length > 0 && !/[._]|\p{Ll}\p{Lu}/u.test(query.text));
  const suggested = isKnown ? [] : exact.suggest(query);
  const mended = isKnown || !needsText || text.hits.length > 0 ? undefined : withoutSlips(query, exact.topics.words());
  if (mended && suggested.length === 0) {
    const remark = `${app.strings['search-suggestion']} ${mended.text}`;
    const inText = answer && (await fullText.find(mended, only, PAGE).catch(() => undefined));
    for (const hit of [...exact.find(mended), ...(inText?.hits ?? [])]) suggested.push({ ...hit, remark });
  }
  const all = merge([...found, ...suggested, ...text.hits], names, only);
  const hits = all.slice(0, PAGE * pages);
  await addExcerpts(hits);
  return { hits, more: text.more || all.length > hits.length, problem };
}
