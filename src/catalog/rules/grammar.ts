import type { Heading } from '../../markdown/compiled.ts';
import { headingId } from '../../markdown/constructs/heading-id.ts';
import { append, listsOf } from '../../shared/collections.ts';
import { capitalise, fill } from '../../shared/text.ts';
import { productionAnchor, type Target } from '../../shared/urls.ts';
import type { Source } from '../../sources/model.ts';
import { error, type Report, warning } from '../../system/diagnostics/diagnostic.ts';
import { displayPlace } from '../../system/diagnostics/format.ts';
import type { Catalog, GrammarEntry, Page, Part } from '../model.ts';
import type { Suggester } from './suggester.ts';

const placeOf = ({ page, production }: GrammarEntry) =>
  page.document.map.place({ offset: production.offset, length: production.name.length });

export function targetOfProduction({ page, production }: GrammarEntry): Target {
  return { path: page.path, fragment: productionAnchor(production.name) };
}

/** A source's own production, else that of any other source. */
export function findProduction({ grammars }: Part<'grammars'>, source: Source, name: string): GrammarEntry | undefined {
  const own = grammars.get(source)?.get(name);
  if (own) return own;
  for (const grammar of grammars.values()) if (grammar.has(name)) return grammar.get(name);
  return undefined;
}

function define(pages: Iterable<Page>, report: Report): Catalog['grammars'] {
  const grammars = new Map<Source, Map<string, GrammarEntry>>();
  for (const page of pages) {
    for (const { category, productions } of page.compiled.grammar) {
      const grammar = grammars.get(page.source) ?? new Map<string, GrammarEntry>();
      grammars.set(page.source, grammar);
      for (const production of productions) {
        const entry = { production, category, page };
        const first = grammar.get(production.name);
        if (!first) grammar.set(production.name, entry);
        else {
          const message = `the production \`${production.name}\` is defined twice`;
          const hint = `it is first defined at ${displayPlace(placeOf(first))}`;
          report(error('duplicate-production', placeOf(entry), message, hint));
        }
      }
    }
  }
  return grammars;
}

/** The other productions that this one names. */
function usedIn(
  entry: GrammarEntry,
  catalog: Part<'grammars'>,
  suggester: Suggester,
  report: Report,
): Set<GrammarEntry> {
  const { page, production } = entry;
  const used = new Set<GrammarEntry>();
  const use = (name: string): GrammarEntry | undefined => {
    const found = findProduction(catalog, page.source, name);
    if (found && found !== entry) used.add(found);
    return found;
  };
  for (const { type, text, offset, pieces = [] } of production.tokens) {
    for (const { target } of pieces) if (target?.label) use(target.label);
    if (type !== 'name' || use(text)) continue;
    const hint = suggester.hint(text, catalog.grammars.get(page.source)?.keys() ?? []);
    const place = page.document.map.place({ offset, length: text.length });
    report(warning('unknown-production', place, `no production is named \`${text}\``, hint));
  }
  return used;
}

export interface SummarySection {
  id: string;
  title: string;
  entries: GrammarEntry[];
}

/** What `{{ grammar-summary }}` shows on this page, if it has one. */
export function grammarSummary({ grammars, strings }: Part<'grammars' | 'strings'>, page: Page): SummarySection[] {
  if (!page.compiled.slots.some(({ kind }) => kind === 'grammar-summary')) return [];
  const categories = Map.groupBy(grammars.get(page.source)?.values() ?? [], ({ category }) => headingId(category));
  return [...categories].map(([name, entries]) => {
    let id = `${name}-summary`;
    while (page.compiled.anchors.includes(id)) id += '-1';
    return {
      id,
      title: fill(strings['category-summary'], { category: capitalise(entries[0]?.category ?? name) }),
      entries,
    };
  });
}

export function collectGrammar(
  { pages, strings }: Part<'pages' | 'strings'>,
  suggester: Suggester,
  report: Report,
): Part<'grammars' | 'usersOf' | 'headingsOf'> {
  const grammars = define(pages.values(), report);
  const entries = [...grammars.values()].flatMap((grammar) => [...grammar.values()]);
  const users = new Map<GrammarEntry, GrammarEntry[]>();
  for (const entry of entries)
    for (const used of usedIn(entry, { grammars }, suggester, report)) append(users, used, entry);
  for (const entry of entries) {
    if (entry.production.root || users.has(entry)) continue;
    const hint = 'if it is a starting point, write `@root` before its name';
    report(warning('unused-production', placeOf(entry), `no other production uses \`${entry.production.name}\``, hint));
  }
  const headingsOf = (page: Page): Heading[] => [
    ...page.compiled.headings,
    ...grammarSummary({ grammars, strings }, page).map(({ id, title }) => ({ id, depth: 2, text: title, codes: [] })),
  ];
  return { grammars, usersOf: listsOf(users), headingsOf };
}
