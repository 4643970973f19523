/** Fills a page's slots from the catalog. */

import type { Slot, Template } from '../../markdown/compiled.ts';
import { escapeHtml, html, toMarkup } from '../../shared/html.ts';
import { decode } from '../../shared/urls.ts';
import { digest } from '../../system/hash.ts';
import { codeBlock } from './code.ts';
import type { PageContext } from './context.ts';
import { coverageTable } from './coverage.ts';
import { grammarBlock, productionTexts, wholeGrammar } from './grammar.ts';
import { ruleMargin } from './rule.ts';
import { linkedProse, termLinksKey } from './terms.ts';

/** HTML, or on an MDX page a piece of source that has yet to run. */
export type Piece = string | Extract<Slot, { source: string }>;

/** An old version is stored without what has become of its rules, so each margin ends with a place for that. */
const withMarkPlace = (margin: string, id: string): string =>
  margin.replace(/<\/div>$/, (end) => `<!--mark ${encodeURIComponent(id)} -->${end}`);

/** `marks` are HTML, by rule id. */
export const fillMarks = (page: string, marks: ReadonlyMap<string, string>): string =>
  page.replace(/<!--mark ([^\s<>]+) -->/g, (_, id: string) => marks.get(decode(id)) ?? '');

function fillSlot(slot: Slot, index: number, context: PageContext, coloured: string[]): Piece {
  const { page, href } = context;
  const { compiled } = page;
  const destinations = context.catalog.destinationsOf(page);
  switch (slot.kind) {
    case 'url': {
      const destination = destinations[slot.link];
      return destination === undefined ? '' : escapeHtml(href(destination));
    }
    case 'open':
    case 'close': {
      const destination = destinations[slot.link];
      if (destination === undefined) return escapeHtml(slot.otherwise);
      return slot.kind === 'open' ? html`<a href="${href(destination)}">`.markup : '</a>';
    }
    case 'code': {
      const block = compiled.code[slot.index];
      return block ? codeBlock(block, context.ownColours.get(block) ?? coloured[slot.index] ?? '', context).markup : '';
    }
    case 'grammar': {
      const block = compiled.grammar[slot.index];
      return block ? grammarBlock(block, context).markup : '';
    }
    case 'rule': {
      const id = compiled.rules[slot.index]?.id ?? '';
      const { markup } = ruleMargin(id, context);
      return context.version ? withMarkPlace(markup, id) : markup;
    }
    case 'grammar-summary':
      return wholeGrammar(context).markup;
    case 'test-summary':
      return coverageTable(context).markup;
    case 'prose':
      return linkedProse(slot.text, index, context);
    case 'math':
      return slot.html;
    default:
      return slot;
  }
}

export type Fill = (template: Template) => Piece[];

/** `templates` are those that will be filled. Code is coloured only if one of them has any. */
export async function filler(context: PageContext, templates: Template[]): Promise<Fill> {
  const { slots } = context.page.compiled;
  const isCode = (part: string | number): boolean => typeof part === 'number' && slots[part]?.kind === 'code';
  const coloured = templates.some((template) => template.some(isCode)) ? await context.painter.paint(context.page) : [];
  return (template) =>
    template.map((part) =>
      typeof part === 'string' ? part : slots[part] ? fillSlot(slots[part], part, context, coloured) : '',
    );
}

export const markupOf = (pieces: Piece[]): string => pieces.filter((piece) => typeof piece === 'string').join('');

/** These are made from the page itself, its links' destinations and the settings. Any other kind may show other pages. */
const SELF_CONTAINED = new Set<Slot['kind']>(['url', 'open', 'close', 'code', 'math']);

/** A hash of all that a page's body is made from, at a fraction of the cost of making it. */
export function bodyKey(context: PageContext, settingsKey: string): string {
  const { catalog, page } = context;
  const shown = page.compiled.slots.flatMap((slot, index) =>
    SELF_CONTAINED.has(slot.kind) || slot.kind === 'grammar' || slot.kind === 'prose'
      ? []
      : fillSlot(slot, index, context, []),
  );
  if (page.source.highlighting) for (const block of page.compiled.code) shown.push(context.ownColours.get(block) ?? '');
  for (const block of page.compiled.grammar) shown.push(toMarkup(productionTexts(block, context)));
  return digest(
    JSON.stringify([page.key, page.path, settingsKey, catalog.destinationsOf(page), shown, termLinksKey(context)]),
  );
}
