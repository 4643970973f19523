import { distance } from 'fastest-levenshtein';

/** The candidates within a few typing mistakes of `word`, closest first. */
export function nearest(word: string, candidates: Iterable<string>, allowed = Math.ceil(word.length / 4)): string[] {
  if (word.length > 300) return [];
  const wanted = word.toLowerCase();
  const found: [number, string][] = [];
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > allowed) continue;
    const mistakes = distance(wanted, candidate.toLowerCase());
    if (mistakes <= allowed) found.push([mistakes, candidate]);
  }
  return found.sort((a, b) => a[0] - b[0]).map(([, candidate]) => candidate);
}

export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const [best] = nearest(word, candidates);
  return best === undefined ? undefined : `did you mean \`${best}\`?`;
}
