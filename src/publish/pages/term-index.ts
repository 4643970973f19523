/** `terms.html`: each term, its definition and its uses. */
import { SITE_FILES } from '../../catalog/routes.ts';
import type { Definition, Term, TermUse } from '../../catalog/terms/model.ts';
import { compare } from '../../shared/collections.ts';
import { ruleAnchor } from '../../shared/urls.ts';
import type { Href } from '../html/context.ts';
import { targetOfDefinition } from '../html/terms.ts';
import type { Publisher } from './publisher.ts';
import type { Anchor, View } from './views.ts';

export interface TermRow {
  id: string;
  name: string;
  aliases: string[];
  definitions: (Anchor & { text: string })[];
  unlinked?: Term['unlinked'];
  uses: { page: string; sections: Anchor[] }[];
}

function rowOf({ name, definitions, unlinked, uses }: Term, id: string, href: Href): TermRow {
  const defined = (each: Definition): Anchor & { text: string } => ({
    title: each.page.title,
    href: href(targetOfDefinition(each)),
    text: each.text,
  });
  const used = ({ page, heading, rule }: TermUse): Anchor => {
    const section = page.compiled.headings[heading];
    const fragment = rule === undefined ? section?.id : ruleAnchor(rule);
    return { title: section?.text || page.title, href: href({ path: page.path, fragment }) };
  };
  return {
    id,
    name,
    aliases: definitions.length > 1 ? [] : definitions[0].names.filter((each) => each !== name),
    definitions: definitions.map(defined),
    unlinked,
    uses: [...Map.groupBy(uses, ({ page }) => page)].map(([{ title }, own]) => ({
      page: title,
      sections: own.map(used),
    })),
  };
}

export function addTermIndex(publisher: Publisher): void {
  const { terms, routes, strings } = publisher.context.catalog;
  if (!terms?.all.length) return;
  const view = (href: Href): View => {
    const taken = new Set<string>();
    const idOf = ({ name }: Term): string => {
      const base = `term-${name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-')}`;
      let id = base;
      for (let step = 1; taken.has(id); step++) id = `${base}-${step}`;
      taken.add(id);
      return id;
    };
    // Not by a collator, whose order would depend on the machine.
    const sortKey = ({ name }: Term): string => name.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '');
    const sorted = terms.all.toSorted((a, b) => compare(sortKey(a), sortKey(b)));
    return { route: 'term-index', terms: sorted.map((term) => rowOf(term, idOf(term), href)) };
  };
  publisher.page({
    path: routes.free(SITE_FILES.termIndex),
    title: strings['term-index'],
    extras: ['terms.css'],
    view,
  });
}
