/** One walk over the finished tree records what the catalog and search need: passages, headings and links. */
import type { Element, ElementContent, Parents } from 'hast';
import { codeLines } from '../languages/code-lines.ts';
import { oneLine } from '../shared/text.ts';
import { eachElement, hasClass, headingDepth, isBlank, textIn } from '../shared/tree.ts';
import type { Passage, Slot } from './compiled.ts';
import { recordUrls } from './constructs/urls.ts';
import { bracketsOf, inlineText } from './plain-text.ts';
import { INTERNAL, indexOf, type State } from './state.ts';

const BLOCKS = new Set(['p', 'li', 'div', 'section', 'tr', 'dt', 'dd', 'pre', 'blockquote', 'summary', INTERNAL.apart]);
const SPACED = new Set(['td', 'th', 'br']);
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
  hasClass(node, 'footnote-ref') ||
  hasClass(node, 'footnote-back') ||
  (hasClass(node, 'note-title') &&
    !hasClass(node, 'own-title') &&
    !(parent.type === 'element' && parent.properties.dataEdition));

class Collector {
  readonly #state: State;
  #passage: Passage = { heading: -1, opens: false, text: '', codes: [] };
  #lines: string[] = [];
  #line = '';
  #rowLinks: number[] | undefined;

  constructor(state: State) {
    this.#state = state;
  }

  get #index(): number {
    return this.#state.page.passages.length;
  }

  #endLine(): void {
    const line = this.#line && oneLine(this.#line);
    if (line) this.#lines.push(line);
    this.#line = '';
  }

  finish(): void {
    this.#endLine();
    this.#state.page.passages.push({
      ...this.#passage,
      text: this.#lines.join('\n'),
      codes: [...new Set(this.#passage.codes)],
    });
    this.#lines = [];
  }

  #begin(start: Pick<Passage, 'anchor' | 'rule'>): void {
    this.finish();
    this.#passage = { ...start, heading: this.#passage.heading, opens: false, text: '', codes: [] };
  }

  #claim(link: number): void {
    const record = this.#state.page.links[link];
    if (record) record.passage = this.#index;
    this.#rowLinks?.push(link);
  }

  #slot(slot: Slot, parent: Parents): void {
    const { page } = this.#state;
    if (slot.kind === 'math') this.#line += slot.tex;
    if (!('index' in slot)) return;
    this.#endLine();
    const [rule, block] = [page.rules[slot.index], page.code[slot.index]];
    if (slot.kind === 'rule' && rule) {
      this.#begin({ anchor: String((parent as Element).properties.id), rule: rule.id });
      rule.passage = this.#index;
    } else if (slot.kind === 'code' && block) {
      block.rule = this.#passage.rule;
      this.#line = codeLines(block).reduce((all, { text, hidden }) => (hidden ? all : `${all} ${text}`), '');
    } else {
      const grammar = page.grammar[slot.index];
      if (grammar) grammar.passage = this.#index;
      for (const { tokens } of grammar?.productions ?? []) {
        for (const { pieces = [] } of tokens) for (const { link } of pieces) if (link !== undefined) this.#claim(link);
        this.#line = tokens
          .map(({ type, text, pieces }) =>
            type === 'footnote' ? '' : (pieces?.map((piece) => piece.text).join('') ?? text),
          )
          .join('');
        this.#endLine();
      }
    }
    this.#endLine();
  }

  #heading(node: Element, parent: Parents): void {
    const id = String(node.properties.id);
    const isLabelled =
      parent.type === 'element' && parent.properties.id === this.#passage.anchor && !this.#passage.opens;
    if (!isLabelled || !this.#passage.rule) this.#begin({ anchor: id });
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
    for (const link of recordUrls(node, state)) this.#claim(link);
    if (slot || isFurniture(node, parent)) return;

    const isBlock = BLOCKS.has(tagName) || headingDepth(node) > 0;
    if (isBlock) this.#endLine();
    if (headingDepth(node)) this.#heading(node, parent);
    else if (tagName === 'li' && /^footnote-/.test(String(node.properties.id)))
      this.#begin({ anchor: String(node.properties.id) });
    else if (tagName === 'img') this.#line += node.properties.alt ?? '';
    else if (tagName === 'code' && textIn(node).length <= LONGEST_TOKEN) this.#passage.codes.push(textIn(node).trim());

    const open = tagName === INTERNAL.maybeLink ? state.page.slots[indexOf(node)] : undefined;
    if (open?.kind === 'open') this.#claim(open.link);
    const [before, after] = open ? bracketsOf(node, state) : ['', SPACED.has(tagName) ? ' ' : ''];
    const tokens = tagName === 'tr' ? rowTokens(node) : [];
    if (tokens.length > 0) this.#rowLinks = [];

    this.#line += before;
    this.children(node);
    this.#line += after;

    if (tokens.length > 0 && this.#rowLinks?.length) state.page.indexRows.push({ tokens, links: this.#rowLinks });
    if (tagName === 'tr') this.#rowLinks = undefined;
    if (isBlock) this.#endLine();
  }

  children(parent: Parents): void {
    for (const child of parent.children as ElementContent[]) {
      if (child.type === 'text') this.#line += child.value;
      else if (child.type === 'element') this.#element(child, parent);
    }
  }
}

export function collectPassages(tree: Parents, state: State): void {
  const collector = new Collector(state);
  collector.children(tree);
  collector.finish();
}
