import { headingId } from '../../markdown/constructs/heading-ids.ts';
import { capitalise, fill } from '../../shared/text.ts';
import { productionAnchor, summaryAnchor, type Target } from '../../shared/urls.ts';
import type { Source } from '../../sources/model.ts';
import { error, type Report, warning } from '../../system/diagnostics/diagnostic.ts';
import { displayPlace } from '../../system/diagnostics/format.ts';
import type { Catalog, GrammarEntry, Page } from '../model.ts';
import type { Suggester } from './suggester.ts';

const placeOf = ({ page, production }: GrammarEntry) =>
  page.document.map.place({ offset: production.offset, length: production.name.length });

export function targetOfProduction({ page, production }: GrammarEntry): Target {
  return { path: page.path, fragment: productionAnchor(production.name) };
}

/** A source's own production, else that of any other source. */
export function findProduction({ grammars }: Catalog, source: Source, name: string): GrammarEntry | undefined {
  const own = grammars.get(source)?.get(name);
  if (own) return own;
  for (const grammar of grammars.values()) if (grammar.has(name)) return grammar.get(name);
  return undefined;
}

function define(catalog: Catalog, page: Page, report: Report): void {
  for (const { category, productions } of page.compiled.grammar) {
    const grammar = catalog.grammars.get(page.source) ?? new Map<string, GrammarEntry>();
    catalog.grammars.set(page.source, grammar);
    for (const production of productions) {
      const entry = { production, category, page, usedBy: [] };
      const first = grammar.get(production.name);
      if (!first) grammar.set(production.name, entry);
      else {
        const hint = `it is first defined at ${displayPlace(placeOf(first))}`;
        report(
          error('duplicate-production', placeOf(entry), `the production \`${production.name}\` is defined twice`, hint),
        );
      }
    }
  }
}

function connect(catalog: Catalog, entry: GrammarEntry, suggester: Suggester, report: Report): void {
  const { page, production } = entry;
  const use = (name: string): GrammarEntry | undefined => {
    const used = findProduction(catalog, page.source, name);
    if (used && used !== entry && used.usedBy.at(-1) !== entry) used.usedBy.push(entry);
    return used;
  };
  for (const { type, text, offset, pieces = [] } of production.tokens) {
    for (const { target } of pieces) if (target?.label) use(target.label);
    if (type !== 'name' || use(text)) continue;
    const hint = suggester.hint(text, catalog.grammars.get(page.source)?.keys() ?? []);
    report(
      warning(
        'unknown-production',
        page.document.map.place({ offset, length: text.length }),
        `no production is named \`${text}\``,
        hint,
      ),
    );
  }
}

export interface SummarySection {
  id: string;
  title: string;
  entries: GrammarEntry[];
}

/** What `{{ grammar-summary }}` shows on this page. */
export function grammarSummary({ grammars, strings }: Catalog, page: Page): SummarySection[] {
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

export function collectGrammar(catalog: Catalog, suggester: Suggester, report: Report): void {
  for (const page of catalog.pages.values()) define(catalog, page, report);
  const entries = [...catalog.grammars.values()].flatMap((grammar) => [...grammar.values()]);
  for (const entry of entries) connect(catalog, entry, suggester, report);
  for (const entry of entries) {
    if (entry.production.root || entry.usedBy.length > 0) continue;
    const hint = 'if it is a starting point, write `@root` before its name';
    report(warning('unused-production', placeOf(entry), `no other production uses \`${entry.production.name}\``, hint));
  }
  for (const page of catalog.pages.values()) {
    if (!page.compiled.slots.some(({ kind }) => kind === 'grammar-summary')) continue;
    for (const { id, title, entries: listed } of grammarSummary(catalog, page)) {
      page.headings = [...page.headings, { id, depth: 2, text: title, codes: [] }];
      page.anchors.add(id);
      for (const { production } of listed) page.anchors.add(summaryAnchor(production.name));
    }
  }
}
