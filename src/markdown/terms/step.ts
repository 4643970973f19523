/** Records a page's definitions and its prose, and turns each stretch of text that may get a link into a slot. */
import type { Element, ElementContent, Parents } from 'hast';
import { oneLine, opensSentence } from '../../shared/text.ts';
import { hasClass, headingDepth, textIn } from '../../shared/tree.ts';
import { INTERNAL, indexOf, type State, type Step } from '../state.ts';
import { Definitions } from './definitions.ts';
import { OPAQUE, type ProseBlock } from './model.ts';
import { isCode, isLink } from './names.ts';

const INLINE = /^(?:a|b|bdi|bdo|big|br|cite|del|em|font|i|ins|mark|q|s|small|span|strong|sub|sup|u|wbr)$/;
const CONTAINERS =
  /^(?:article|aside|blockquote|caption|center|dd|details|div|figcaption|figure|li|[ou]l|p|section|table|tbody|td|tfoot|tr)$/;
const LEFT_ALONE = ['no-terms', 'footnote-ref', 'footnote-back', 'note-title'];

class Reader {
  readonly blocks: ProseBlock[] = [];
  readonly definitions: Definitions;
  readonly #state: State;
  #text = '';
  /** The same with its code, for the index of terms. */
  #shown = '';
  #runs: ProseBlock['runs'] = [];
  #nodes: ElementContent[] = [];
  #places: { siblings: ElementContent[]; at: number; run: ProseBlock['runs'][number] }[] = [];

  constructor(state: State) {
    this.#state = state;
    this.definitions = new Definitions(state);
  }

  #endBlock(): void {
    const text = this.#text;
    if (text.trim()) {
      const [article, subject] = this.definitions.opensRule ? this.#nodes : [];
      // In "A *record* type is", the emphasis introduces something, even if it is not read as a definition.
      const introduced =
        article && /^(?:An?|The) $/.test(textIn(article)) && subject?.type === 'element' && subject.children;
      const within = this.definitions.endBlock(this.#nodes, oneLine(this.#shown));
      const { heading, rule } = this.definitions;
      this.blocks.push({ text, heading, rule, within, runs: this.#runs });
      for (const { siblings, at, run } of this.#places) {
        if (siblings === introduced) continue;
        const slot = this.#state.slot({ kind: 'prose', text: text.slice(run.start, run.end) });
        run.slot = indexOf(slot);
        siblings[at] = slot;
      }
    }
    [this.#text, this.#shown, this.#runs, this.#nodes, this.#places] = ['', '', [], [], []];
  }

  #add(text: string, shown = text): { start: number; end: number } {
    const start = this.#text.length;
    this.#text += text;
    this.#shown += shown;
    return { start, end: this.#text.length };
  }

  #link(node: Element): void {
    const { page, urlTemplates } = this.#state;
    for (const part of node.tagName === 'a' ? (urlTemplates.get(node)?.href ?? []) : [indexOf(node)]) {
      const slot = typeof part === 'number' ? page.slots[part] : undefined;
      if (slot && 'link' in slot) this.definitions.addLink(slot.link);
    }
    const hasCode = node.children.some((child) => child.type === 'element' && isCode(child));
    this.#runs.push(this.#add(hasCode ? OPAQUE : textIn(node), textIn(node)));
  }

  /** Whether it was part of a line. */
  #inline(node: Element): boolean {
    const slot = this.#state.slotOf(node);
    if (slot && slot.kind !== 'math') return false;
    if (LEFT_ALONE.some((name) => hasClass(node, name))) {
      if (CONTAINERS.test(node.tagName)) return false;
      this.#add(OPAQUE, hasClass(node, 'no-terms') ? textIn(node) : '');
    } else if (isLink(node)) this.#link(node);
    else if (node.tagName === 'dfn') {
      this.definitions.addDfn(node, opensSentence(this.#text, this.#text.length));
      this.#add(OPAQUE, textIn(node));
    } else if (node.tagName === 'br') this.#add(' ');
    else if (INLINE.test(node.tagName)) this.#children(node, false);
    else if (isCode(node) || /^(?:abbr|img|input|time)$/.test(node.tagName))
      this.#add(node.tagName === 'input' ? '' : OPAQUE, slot ? slot.tex : textIn(node));
    else return false;
    return true;
  }

  /** What is not known to hold prose is left alone: a `<summary>`, a button, a table's header, a component. */
  #block(node: Element): void {
    const { definitions } = this;
    const slot = this.#state.slotOf(node);
    this.#endBlock();
    if (slot?.kind === 'rule') definitions.enterRule(this.#state.page.rules[slot.index]?.id);
    else if (hasClass(node, 'no-terms') || hasClass(node, 'note-title')) return;
    else if (headingDepth(node)) definitions.enterHeading(node, headingDepth(node));
    else if (node.tagName === 'dt') definitions.enterListTerm(node);
    else if (node.tagName === 'dl') definitions.inList(() => this.read(node));
    else if (node.tagName === INTERNAL.footnotes) {
      definitions.enterFootnotes();
      this.read(node);
    } else if (CONTAINERS.test(node.tagName)) this.read(node);
  }

  #children(parent: Parents, isBlock: boolean): void {
    const siblings = parent.children as ElementContent[];
    for (const [at, child] of siblings.entries()) {
      if (child.type === 'text') {
        const run = this.#add(child.value);
        if (/\p{L}/u.test(child.value)) {
          this.#runs.push(run);
          this.#places.push({ siblings, at, run });
        }
      } else if (child.type !== 'element') continue;
      else if (!this.#inline(child)) {
        this.#block(child);
        continue;
      }
      if (isBlock) this.#nodes.push(child);
    }
  }

  read(parent: Parents): void {
    this.#children(parent, true);
    this.#endBlock();
  }
}

/** It hides text from whatever records after it, so it comes last. */
export const TERMS_STEP: Step = {
  when: ({ terms }) => terms !== undefined,
  record(tree, state) {
    const reader = new Reader(state);
    reader.read(tree);
    state.page.terms = { definitions: reader.definitions.all, blocks: reader.blocks };
  },
};
