/** Makes terms of definitions, and settles which of them words may link to. */
import { append } from '../../shared/collections.ts';
import type { Part } from '../model.ts';
import type { Definition, Term } from './model.ts';
import { fold, formsOf, isAbbreviation, isEveryday, wordsOf } from './words.ts';

/** One name of a term. An alias may be an everyday word where the term is not. */
export interface Name {
  term: Term;
  written: string;
  anyCase: boolean;
  isLinked: boolean;
}

/** By each spelling. */
export type Vocabulary = Map<string, Name>;

export const languageOf = ({ page }: Definition): string => page.source.options.language;

function restates(entry: Definition, other: Definition): boolean {
  const own = new Set(entry.names.flatMap((name) => formsOf(name, languageOf(entry)).flatMap(wordsOf)));
  const [a, b] = [entry, other].map(({ text }) => {
    const words = wordsOf(text.split(/\.\s/)[0] ?? '').map(fold);
    return new Set(words.filter((word) => word.length > 3 && !own.has(word)));
  }) as [Set<string>, Set<string>];
  const shared = [...a].filter((word) => b.has(word)).length;
  return shared >= 2 && shared * 2 > Math.min(a.size, b.size);
}

function leadsTo(entry: Definition, other: Definition, { destinationsOf }: Part<'destinationsOf'>): boolean {
  const { page, anchor, heading } = other;
  const places = [anchor, page.compiled.headings[heading]?.id, ''];
  return (entry.links ?? []).some((link) => {
    const to = destinationsOf(entry.page)[link];
    return typeof to === 'object' && to.path === page.path && places.includes(to.fragment ?? '');
  });
}

/** A glossary's entry yields to a definition that it links to or restates, and a section defines a term once. */
function distinct(all: Definition[], catalog: Part<'destinationsOf'>): Definition[] {
  const yields = (each: Definition, at: number): boolean =>
    all.some((other, index) =>
      other.page === each.page && other.heading === each.heading && other.kind !== each.kind
        ? index < at && (other.kind === 'glossary' || other.text === each.text)
        : each.links && !other.links && (leadsTo(each, other, catalog) || restates(each, other)),
    );
  return all.filter((each, at) => !yields(each, at));
}

const keyOf = (name: string, definition: Definition): string => formsOf(name, languageOf(definition))[0] ?? '';

function whyUnlinked(name: string, definitions: Definition[], first: Definition): Term['unlinked'] {
  const { termsAlways = [], termsNever = [] } = first.page.source.options;
  const key = keyOf(name, first);
  if (termsNever.some((each) => keyOf(each, first) === key)) return 'suppressed';
  if (termsAlways.some((each) => keyOf(each, first) === key)) return undefined;
  if (definitions.length > 1) return 'ambiguous';
  return !isAbbreviation(name) && isEveryday(key, languageOf(first)) ? 'everyday' : undefined;
}

export function vocabularyOf(definitions: Definition[], catalog: Part<'destinationsOf'>): Vocabulary {
  const byKey = new Map<string, Definition[]>();
  for (const each of definitions)
    for (const key of new Set(each.names.map((name) => keyOf(name, each)))) append(byKey, key, each);
  const vocabulary: Vocabulary = new Map();
  const termOf = new Map<Definition, Term>();
  for (const [key, all] of byKey) {
    const [first, ...others] = distinct(all, catalog);
    const name = first?.names.find((each) => keyOf(each, first) === key);
    if (!first || !name) continue;
    const unlinked = whyUnlinked(name, [first, ...others], first);
    const main = others.length === 0 ? termOf.get(first) : undefined;
    // An alias shares its term's uses, unless it alone can be linked.
    const isAlias = main && (!main.unlinked || unlinked || main.unlinked === 'suppressed');
    const term: Term = isAlias ? main : { name, definitions: [first, ...others], unlinked, uses: [] };
    if (!main && others.length === 0) termOf.set(first, term);
    const entry = { term, written: name, anyCase: first.anyCase, isLinked: !unlinked && !term.unlinked };
    for (const form of formsOf(name, languageOf(first)))
      if (form === key || !vocabulary.has(form)) vocabulary.set(form, entry);
  }
  return vocabulary;
}
