/** The places of a book that a reader may ask for by name: its sections, and the rules that are linked to or define a term. */
import type { ExactPage } from '../../../shared/search-format.ts';
import { wordsIn } from './words.ts';

const TRUST = { heading: 1, id: 0.9, endOfId: 0.8 };

interface Name {
  words: string[];
  trust: number;
  /** It is one name in code, such as `max_size`. */
  isCompound?: boolean;
}

export interface Place {
  page: ExactPage;
  passage: number;
  heading: string;
  names: Name[];
  /** The words of all its names. */
  own: string[];
  /** The words of its id, and of the headings that it is under. */
  above: string[];
  /** The keywords and signs that it defines. */
  tokens: string[];
  /** From 0 to 1, by the number of pages that link to it. */
  fame: number;
  isChapter: boolean;
}

/** Of a compound name, the parts stand for the whole. */
export const partsOf = (text: string): string[] =>
  wordsIn(text)
    .filter((word, at, all) => all[at + 1]?.position !== word.position || all[at - 1]?.position === word.position)
    .map((word) => word.text);

export function placesOf(page: ExactPage, tokens: Map<number, string[]> | undefined): Place[] {
  const topics = new Map(page.topics?.map(([passage, ...rest]) => [passage, rest]));
  const headings = new Map(page.headings?.map(([passage, text, depth]) => [passage, { text, depth }]));
  const first = page.headings?.[0]?.[0] ?? 0;
  const open = [{ depth: 0, words: partsOf(page.title) }];
  const passages = [...new Set([first, ...headings.keys(), ...topics.keys()])].sort((a, b) => a - b);
  return passages.map((passage) => {
    const heading = headings.get(passage);
    const [links = 0, ...called] = topics.get(passage) ?? [];
    const names: Name[] = [];
    while (heading && (open.at(-1)?.depth ?? 0) >= heading.depth) open.pop();
    const above = open.flatMap(({ words }) => words);
    if (heading) {
      names.push({ words: partsOf(heading.text), trust: TRUST.heading, isCompound: /^\w+_\w+$/.test(heading.text) });
      open.push({ depth: heading.depth, words: partsOf(heading.text) });
    }
    if (passage === first) names.push({ words: partsOf(page.title), trust: TRUST.heading });
    const anchor = page.anchors?.[passage] ?? '';
    if (anchor.startsWith('#')) {
      above.push(...partsOf(anchor));
      const isCompound = anchor.includes('_');
      if (heading)
        names.push(
          { words: partsOf(anchor), trust: TRUST.id, isCompound },
          { words: partsOf(anchor.split('.').at(-1) ?? ''), trust: TRUST.endOfId, isCompound },
        );
    }
    for (let at = 0; at < called.length; at += 2)
      names.push({
        words: partsOf(String(called[at])),
        trust: 1 - 0.25 / Number(called[at + 1]),
        isCompound: /^\w+_\w+$/.test(String(called[at])),
      });
    const own = [...new Set(names.flatMap(({ words }) => words))];
    const text = heading?.text ?? (passage === first ? page.title : '');
    return {
      page,
      passage,
      heading: text,
      names,
      own,
      above,
      tokens: tokens?.get(passage) ?? [],
      fame: links / (links + 5),
      isChapter: passage === first,
    };
  });
}
