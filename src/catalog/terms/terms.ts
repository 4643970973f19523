/** Links the first use of each term in each section. This module is loaded only if a source asks for terms. */
import { append, unique } from '../../shared/collections.ts';
import { didYouMean } from '../../shared/nearest.ts';
import type { Source } from '../../sources/model.ts';
import { placeOfSetting } from '../../sources/setting-paths.ts';
import { type Report, warning } from '../../system/diagnostics/diagnostic.ts';
import { isProposalText, type Page, type Part } from '../model.ts';
import { matchesIn, type Phrases } from './matches.ts';
import type { Definition, Term, TermLink, Terms } from './model.ts';
import { type Name, type Vocabulary, vocabularyOf } from './vocabulary.ts';
import { formsOf, wordsOf } from './words.ts';

const keyIn = ({ options }: Source, name: string): string => formsOf(name, options.language)[0] ?? '';

function linksOf(page: Page, phrases: Phrases): Map<number, TermLink[]> {
  const { source, compiled } = page;
  const { blocks = [], definitions = [] } = compiled.terms ?? {};
  const links = new Map<number, TermLink[]>();
  const never = new Set(source.options.termsNever?.map((name) => keyIn(source, name)));
  const lastSection = new Map<Term, number>();
  for (const { text, heading, rule, within, runs } of blocks) {
    const defined = within.flatMap((index) => definitions[index]?.names ?? []).map((name) => keyIn(source, name));
    for (const { start, end, name } of matchesIn(text, phrases)) {
      const { term } = name;
      const run = runs.find((each) => each.start <= start && end <= each.end);
      if (!run || !name.isLinked || lastSection.get(term) === heading) continue;
      const keys = [term.name, name.written].map((each) => keyIn(source, each));
      if (keys.some((key) => defined.includes(key) || never.has(key))) continue;
      // The author's own link serves as the first use, if the term is all that it says.
      if (run.slot === undefined && run.end - run.start > end - start) continue;
      lastSection.set(term, heading);
      term.uses.push({ page, heading, rule });
      if (run.slot !== undefined) append(links, run.slot, { start: start - run.start, end: end - run.start, term });
    }
  }
  return links;
}

/** By a heading such as "Record patterns" or "Raw text blocks", a book names something other than a record or a text block. */
function headingPhrases(pages: Page[], isTerm: (phrase: string) => boolean): string[] {
  return pages.flatMap(({ compiled, source }) =>
    compiled.headings.flatMap(({ text }) => {
      if (!/^[\p{L}-]+(?: [\p{L}-]+){1,3}$/u.test(text) || /\b(?:an?|the|and|or|of|in|to|is|are) /i.test(text))
        return [];
      const forms = formsOf(text, source.options.language);
      const words = wordsOf(forms[0] ?? '');
      const holdsTerm = (at: number): boolean =>
        isTerm(words.slice(0, at).join(' ')) || (at < words.length - 1 && isTerm(words.slice(at).join(' ')));
      return words.some((_, at) => at > 0 && holdsTerm(at)) ? forms : [];
    }),
  );
}

function checkSettings({ site }: Part<'site'>, isTerm: (phrase: string) => boolean, all: Term[], report: Report): void {
  const sources = site.sources.filter(({ options }) => options.terms);
  for (const [setting, option] of [
    ['terms-always', 'termsAlways'],
    ['terms-never', 'termsNever'],
  ] as const) {
    for (const name of unique(sources.flatMap(({ options }) => options[option] ?? []))) {
      const entry = site.settings.sources?.findIndex((each) => each[setting]?.includes(name)) ?? -1;
      const keys = entry < 0 ? [setting] : ['sources', entry, setting];
      if (sources.some((source) => isTerm(keyIn(source, name)))) continue;
      const message = `\`${setting}\` names \`${name}\`, which nothing defines`;
      const names = all.map((term) => term.name);
      report(warning('unknown-term', placeOfSetting(site, ...keys), message, didYouMean(name, names)));
    }
  }
}

export function collectTerms(catalog: Part<'site' | 'pages' | 'destinationsOf'>, report: Report): Terms {
  const pages = [...catalog.pages.values()].filter(({ compiled }) => compiled.terms);
  const definitions = pages.flatMap((page): Definition[] =>
    (page.compiled.terms?.definitions ?? []).map((each) => ({ ...each, page })),
  );
  // What a proposal defines is not in force, and holds only on its own page.
  const scopes = Map.groupBy(definitions, ({ page }): Page | Source => (isProposalText(page) ? page : page.source));
  const vocabularies = new Map<Page | Source, Vocabulary>();
  for (const [scope, own] of scopes) vocabularies.set(scope, vocabularyOf(own, catalog));
  const forms = new Set([...vocabularies.values()].flatMap((vocabulary) => [...vocabulary.keys()]));
  const isTerm = (phrase: string): boolean => forms.has(phrase);
  const compounds = new Set(headingPhrases(pages, isTerm));
  const beginnings = new Set(
    [...forms, ...compounds].flatMap((form) => form.split(' ').map((_, at, words) => words.slice(0, at + 1).join(' '))),
  );

  const links = new Map<Page, Map<number, TermLink[]>>();
  for (const page of pages) {
    const others = catalog.site.sources.filter(({ options }) => options.language === page.source.options.language);
    const find = (phrase: string): Name | null | undefined => {
      const own = vocabularies.get(page)?.get(phrase) ?? vocabularies.get(page.source)?.get(phrase);
      if (own) return own;
      const foreign = others.flatMap((source) => vocabularies.get(source)?.get(phrase) ?? []);
      return foreign.length > 1 ? null : (foreign[0] ?? (compounds.has(phrase) ? null : undefined));
    };
    const found = linksOf(page, { beginnings, find });
    if (found.size > 0) links.set(page, found);
  }
  const all = unique([...vocabularies.values()].flatMap((names) => [...names.values()].map(({ term }) => term)));
  checkSettings(catalog, isTerm, all, report);
  return { all, links };
}
