/** One walk over the finished tree records what the catalog and search need: passages, headings and links. */
import type { Element, ElementContent, Parents } from 'hast';
import { codeLines } from '../languages/code-lines.ts';
import { oneLine } from '../shared/text.ts';
import { eachElement, hasClass, headingDepth, isBlank, textIn } from '../shared/tree.ts';
import type { Passage, Slot } from './compiled.ts';
import { recordUrls } from './constructs/urls.ts';
import { PassageText } from './passage-text.ts';
import { bracketsOf, inlineText } from './plain-text.ts';
import { INTERNAL, indexOf, type State } from './state.ts';

const BLOCKS = new Set(['p', 'li', 'div', 'section', 'tr', 'dt', 'dd', 'pre', 'blockquote', 'summary', INTERNAL.apart]);
const SPACED = new Set(['td', 'th', 'br']);
const TERMS = new Set(['em', 'dfn', 'dt']);
const LONGEST_TOKEN = 40;

function codesIn(node: Element): string[] {
  const codes: string[] = [];
  eachElement(node, (each) => {
    if (each.tagName === 'code') codes.push(textIn(each).trim());
  });
  return codes;
}

/** The tokens that a table row is about: its first cell holds code and no words. */
function rowTokens(row: Element): string[] {
  const cell = row.children.find((child) => !isBlank(child));
  if (cell?.type !== 'element' || cell.tagName !== 'td') return [];
  if (cell.children.some((child) => child.type === 'text' && /\p{L}{4}/u.test(child.value))) return [];
  return cell.children.flatMap((child) =>
    child.type === 'element' && child.tagName === 'code' ? [textIn(child).trim()] : [],
  );
}

const isFurniture = (node: Element, parent: Parents): boolean =>
  node.tagName === 'script' ||
  node.tagName === 'style' ||
  (node.properties.className !== undefined &&
    (hasClass(node, 'footnote-ref') ||
      hasClass(node, 'footnote-back') ||
      (hasClass(node, 'note-title') &&
        !hasClass(node, 'own-title') &&
        !(parent.type === 'element' && parent.properties.dataEdition))));

class Collector {
  readonly #state: State;
  #passage: Passage = { heading: -1, opens: false, text: '', codes: [] };
  #text = new PassageText();
  #isInCode = false;
  #rowLinks: number[] | undefined;

  constructor(state: State) {
    this.#state = state;
  }

  get #index(): number {
    return this.#state.page.passages.length;
  }

  finish(): void {
    const passage = this.#passage;
    this.#text.writeTo(passage);
    if (passage.codes.length > 1) passage.codes = [...new Set(passage.codes)];
    this.#state.page.passages.push(passage);
    this.#text = new PassageText();
  }

  #begin(anchor: string, rule?: string): void {
    this.finish();
    const { heading } = this.#passage;
    this.#passage =
      rule === undefined
        ? { anchor, heading, opens: false, text: '', codes: [] }
        : { anchor, rule, heading, opens: false, text: '', codes: [] };
  }

  #claim(link: number, text = ''): void {
    const record = this.#state.page.links[link];
    if (record) record.passage = this.#index;
    if (record && text && text.length <= LONGEST_TOKEN) record.text = text;
    this.#rowLinks?.push(link);
  }

  #slot(slot: Slot, parent: Parents): void {
    const { page } = this.#state;
    if (slot.kind === 'math') this.#text.add(slot.tex);
    if (!('index' in slot)) return;
    this.#text.endLine();
    const [rule, block] = [page.rules[slot.index], page.code[slot.index]];
    if (slot.kind === 'rule' && rule) {
      this.#begin(String((parent as Element).properties.id), rule.id);
      rule.passage = this.#index;
    } else if (slot.kind === 'code' && block) {
      block.rule = this.#passage.rule;
      const code = codeLines(block).reduce((all, { text, hidden }) => (hidden ? all : `${all} ${text}`), '');
      this.#text.add(code, true);
    } else {
      const grammar = page.grammar[slot.index];
      if (grammar) grammar.passage = this.#index;
      for (const { tokens } of grammar?.productions ?? []) {
        for (const { pieces = [] } of tokens) for (const { link } of pieces) if (link !== undefined) this.#claim(link);
        const production = tokens
          .map(({ type, text, pieces }) =>
            type === 'footnote' ? '' : (pieces?.map((piece) => piece.text).join('') ?? text),
          )
          .join('');
        this.#text.add(production, true);
        this.#text.endLine();
      }
    }
    this.#text.endLine();
  }

  #heading(node: Element, parent: Parents): void {
    const id = String(node.properties.id);
    const isLabelled =
      parent.type === 'element' && parent.properties.id === this.#passage.anchor && !this.#passage.opens;
    if (!isLabelled || !this.#passage.rule) this.#begin(id);
    const text = oneLine(
      node.children
        .map((child) => (child.type === 'element' && isFurniture(child, node) ? '' : inlineText(child, this.#state)))
        .join(''),
    );
    this.#passage.heading =
      this.#state.page.headings.push({ id, depth: headingDepth(node), text, codes: codesIn(node) }) - 1;
    this.#passage.opens = true;
  }

  #element(node: Element, parent: Parents): void {
    const state = this.#state;
    const { tagName } = node;
    const slot = state.slotOf(node);
    if (slot) this.#slot(slot, parent);
    for (const link of recordUrls(node, state)) this.#claim(link, tagName === 'a' ? textIn(node) : '');
    if (slot || isFurniture(node, parent)) return;

    const isHeading = headingDepth(node) > 0;
    const isBlock = isHeading || BLOCKS.has(tagName);
    if (isBlock) this.#text.endLine();
    if (isHeading) this.#heading(node, parent);
    else if (tagName === 'li' && /^footnote-/.test(String(node.properties.id))) this.#begin(String(node.properties.id));
    else if (tagName === 'img') this.#text.add(String(node.properties.alt ?? ''));
    else if (tagName === 'code') {
      const code = textIn(node);
      if (code.length <= LONGEST_TOKEN) this.#passage.codes.push(code.trim());
    } else if (TERMS.has(tagName) && textIn(node).length <= LONGEST_TOKEN)
      this.#passage.terms = [...(this.#passage.terms ?? []), textIn(node)];

    const open = tagName === INTERNAL.maybeLink ? state.page.slots[indexOf(node)] : undefined;
    if (open?.kind === 'open') this.#claim(open.link, textIn(node));
    const brackets = open && bracketsOf(node, state);
    const tokens = tagName === 'tr' ? rowTokens(node) : undefined;
    if (tokens?.length) this.#rowLinks = [];

    const wasInCode = this.#isInCode;
    this.#isInCode ||= tagName === 'code' || tagName === 'pre';
    if (brackets) this.#text.add(brackets[0]);
    this.children(node);
    if (brackets) this.#text.add(brackets[1]);
    else if (SPACED.has(tagName)) this.#text.add(' ');
    this.#isInCode = wasInCode;

    if (tokens?.length && this.#rowLinks?.length) state.page.indexRows.push({ tokens, links: this.#rowLinks });
    if (tagName === 'tr') this.#rowLinks = undefined;
    if (isBlock) this.#text.endLine();
  }

  children(parent: Parents): void {
    for (const child of parent.children as ElementContent[]) {
      if (child.type === 'text') this.#text.add(child.value, this.#isInCode);
      else if (child.type === 'element') this.#element(child, parent);
    }
  }
}

export function collectPassages(tree: Parents, state: State): void {
  const collector = new Collector(state);
  collector.children(tree);
  collector.finish();
}
