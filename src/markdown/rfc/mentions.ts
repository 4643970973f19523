/** "RFC 1234" or "SE-0296" in prose. Only the catalog knows the site's prefixes, so each likely one is marked. */
import type { Element, ElementContent, Parents } from 'hast';
import { headingDepth, text, textIn } from '../../shared/tree.ts';
import { INTERNAL, type State } from '../state.ts';
import { FOLLOWED_BY_FORMAT, foreignNumbers, isAboutInternet, qualifierIn } from './foreign.ts';

const HINT = /[A-Z]{2}s?[ \u00A0\n#\u2010\u2011-]{0,2}\d/;
const MENTION =
  /(?<![\p{L}\p{N}/_-])([A-Z]{2,8})(s(?=\s))?(?:[ \u00A0\n]?#?|[\u2010\u2011-])(\d{1,5})(?![\p{L}\p{N}_]|[.-]\d)/gu;
/** One more number after "RFCs 1". */
const FURTHER = /(,?\s(?:and|or|&)\s|,\s)(#?(\d{1,5}))(?![\p{L}\p{N}_]|[.-]\d)/uy;

const OPAQUE = new Set(['a', 'code', 'pre', 'kbd', 'script', 'style', 'svg', 'textarea', 'title', INTERNAL.maybeLink]);
const BLOCKS = new Set(['p', 'li', 'td', 'dd', INTERNAL.apart]);

const isOpen = (node: ElementContent): node is Element =>
  node.type === 'element' && !OPAQUE.has(node.tagName) && !headingDepth(node);
const mentions = (node: ElementContent): boolean =>
  node.type === 'text' && node.value !== '\n' && HINT.test(node.value);

/** The most characters on each side of a mention that count as its sentence. */
const SENTENCE = 400;

export function markMentions(tree: Parents, state: State): void {
  if (!HINT.test(state.source.text)) return;
  let foreign: Set<number> | undefined;
  const isForeign = (number: string): boolean => {
    foreign ??= foreignNumbers(state.source.text);
    return foreign.has(Number(number));
  };

  const split = (siblings: ElementContent[], at: number, block: Parents): ElementContent[] => {
    const value = textIn(siblings[at] as ElementContent);
    const [lead = '', tail = ''] = [siblings.slice(Math.max(0, at - 30), at), siblings.slice(at + 1, at + 6)].map(
      (nodes) => nodes.map(textIn).join(''),
    );
    const nodes: ElementContent[] = [];
    let done = 0;
    for (const { 0: whole, 1: prefix, 2: isPlural, 3: number = '', index } of value.matchAll(MENTION)) {
      const end = index + whole.length;
      const isRfc = prefix === 'RFC';
      const qualifier = isRfc ? qualifierIn(value.slice(Math.max(0, index - 40), index)) : undefined;
      if (isRfc && (isForeign(number) || FOLLOWED_BY_FORMAT.test(value.slice(end, end + 20)))) continue;
      const before = (lead.slice(-SENTENCE) + value.slice(Math.max(0, index - SENTENCE), index)).slice(-SENTENCE);
      const after = (value.slice(end, end + SENTENCE) + tail).slice(0, SENTENCE);
      if (isRfc && !qualifier && isAboutInternet(before, after)) continue;
      const mark = (start: number, words: string, url: string): void => {
        const { offset } = state.spanOf(block);
        const link = state.page.links.push({ kind: 'mention', url, prefix, qualifier, offset, passage: 0 }) - 1;
        nodes.push(text(value.slice(done, start)), state.maybeLink(link, [text(words)]));
        done = start + words.length;
      };
      mark(index, whole, number);
      for (let goesOn = Boolean(isPlural); goesOn; ) {
        FURTHER.lastIndex = done;
        const [, joint = '', words = '', further] = FURTHER.exec(value) ?? [];
        if (further) mark(done + joint.length, words, further);
        goesOn = joint.trim() === ',';
      }
    }
    return [...nodes, text(value.slice(done))];
  };

  const visit = (parent: Parents, block: Parents): void => {
    const children = parent.children as ElementContent[];
    for (const child of children) if (isOpen(child)) visit(child, BLOCKS.has(child.tagName) ? child : block);
    if (children.some(mentions))
      parent.children = children.flatMap((child, at) => (mentions(child) ? split(children, at, block) : [child]));
  };
  visit(tree, tree);
}
