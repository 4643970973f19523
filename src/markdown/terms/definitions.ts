/** Collects a page's definitions while its tree is walked, and knows which of them the walk is inside. */
import type { Element, ElementContent } from 'hast';
import { shorten } from '../../shared/text.ts';
import { ruleAnchor } from '../../shared/urls.ts';
import { headingId } from '../constructs/heading-id.ts';
import type { State } from '../state.ts';
import type { TermDefinition } from './model.ts';
import { isGlossaryTitle, namesIn, openingNames } from './names.ts';

const LONGEST_TEXT = 400;

export class Definitions {
  readonly #state: State;
  readonly #all: TermDefinition[] = [];
  readonly #anchors: Set<string>;
  /** The depth of the heading that the glossary is under. */
  #glossary: number | undefined;
  #entry: { index: number; depth: number } | undefined;
  #inList: number[] = [];
  /** Those of the present rule; outside a rule, those of the present block. */
  #inText: number[] = [];
  #ruleOpens = false;
  rule: string | undefined;
  heading = -1;

  constructor(state: State) {
    this.#state = state;
    this.#anchors = new Set(state.page.anchors);
    if (state.options.terms === 'glossary') this.#glossary = 1;
  }

  /** A heading with no text of its own only groups entries, so it is left without names. */
  get all(): TermDefinition[] {
    return this.#all.map((each) => (each.text ? each : { ...each, names: [] }));
  }

  /** Whether the present block is the first of a rule. */
  get opensRule(): boolean {
    return this.#ruleOpens;
  }

  get within(): number[] {
    return [...(this.#entry ? [this.#entry.index] : []), ...this.#inList, ...this.#inText];
  }

  #add(kind: TermDefinition['kind'], names: string[], anchor: string, anyCase: boolean): number {
    const links = this.#glossary !== undefined ? [] : undefined;
    return this.#all.push({ kind, names, anyCase, anchor, heading: this.heading, text: '', links }) - 1;
  }

  #anchorOf(node: Element, name = ''): string {
    if (!node.properties.id) {
      const base = `term-${headingId(name)}`;
      let id = base;
      for (let step = 1; this.#anchors.has(id); step++) id = `${base}-${step}`;
      node.properties.id = id;
      this.#anchors.add(id);
      this.#state.page.anchors.push(id);
    }
    return String(node.properties.id);
  }

  enterRule(id: string | undefined): void {
    this.rule = id;
    this.#ruleOpens = id !== undefined && /^en\b/i.test(this.#state.options.language ?? 'en');
    this.#inText = [];
  }

  enterHeading(node: Element, depth: number): void {
    const { headings } = this.#state.page;
    this.heading = headings.findIndex(({ id }) => id === node.properties.id);
    if (!this.#ruleOpens) this.enterRule(undefined);
    if (this.#entry && depth > this.#entry.depth && this.#all[this.#entry.index]?.text) return;
    this.#entry = undefined;
    if (this.#glossary !== undefined && depth > this.#glossary) {
      const names = namesIn(node);
      if (names.length > 0) this.#entry = { depth, index: this.#add('glossary', names, this.#anchorOf(node), true) };
    } else if (isGlossaryTitle(headings[this.heading]?.text ?? '')) this.#glossary = depth;
    else if (this.#state.options.terms !== 'glossary') this.#glossary = undefined;
  }

  /** Footnotes belong to nothing that stands above them. */
  enterFootnotes(): void {
    this.enterRule(undefined);
    this.#entry = undefined;
  }

  /** Several terms in a row share what follows them. */
  enterListTerm(node: Element): void {
    this.#inList = this.#inList.filter((index) => !this.#all[index]?.text);
    const dfn = node.children.find((child) => child.type === 'element' && child.tagName === 'dfn');
    const names = namesIn((dfn as Element | undefined) ?? node);
    if (names.length > 0) this.#inList.push(this.#add('list', names, this.#anchorOf(node, names[0]), true));
  }

  inList(walk: () => void): void {
    const outer = this.#inList;
    this.#inList = [];
    walk();
    this.#inList = outer;
  }

  addDfn(node: Element, opensSentence: boolean): void {
    const names = namesIn(node);
    if (names.length > 0) this.#inText.push(this.#add('dfn', names, this.#anchorOf(node, names[0]), opensSentence));
  }

  addLink(link: number): void {
    for (const index of this.within) this.#all[index]?.links?.push(link);
  }

  /** Gives the definitions that the block is part of. */
  endBlock(nodes: ElementContent[], text: string): number[] {
    const opening = this.#ruleOpens && openingNames(nodes);
    if (opening) this.#inText.push(this.#add('rule', opening.names, ruleAnchor(this.rule ?? ''), opening.anyCase));
    this.#ruleOpens = false;
    const { within } = this;
    for (const index of within) {
      const definition = this.#all[index];
      if (definition) definition.text ||= shorten(text, LONGEST_TEXT);
    }
    if (this.rule === undefined) this.#inText = [];
    return within;
  }
}
