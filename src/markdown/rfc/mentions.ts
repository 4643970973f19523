/** "RFC 1234" in prose. Many bodies number RFCs, so any sign of another one leaves the text unlinked. */
import type { Element, ElementContent, Parents } from 'hast';
import { headingDepth, text, textIn } from '../../shared/tree.ts';
import { INTERNAL, type State } from '../state.ts';

const MENTION = /(?<![\p{L}\p{N}/_-])RFC(?:[ \u00A0\n]?#?|-)(\d{1,5})(?![\p{L}\p{N}_]|[.-]\d)/gu;
/** The subjects of the Internet's RFCs, and the way that those are cited. */
const INTERNET =
  /\b(?:IETF|IANA|ISO[ -]?\d+|W3C|BCP|Internet|HTTPS?|UR[IL]s?|IPv[46]|TCP|UDP|DNS|TLS|SMTP|MIME|JSON|JWTs?|OAuth|UUIDs?|[Bb]ase64|ABNF|[Tt]imestamps?|[Dd]ate-?times?|SHALL|RECOMMENDED|MUST)\b(?!:\/\/)/;
const FOLLOWED_BY_FORMAT = /^[ -](?:compliant|conform\w+|format\w*|dates?|times?|strings?|encod\w+|keywords|style)\b/i;
const FOREIGN_HOST =
  /(?:ietf|rfc-editor|faqs)\.org\/[^\s)>]{0,60}?rfc0*(\d{1,5})|\b(?:IETF|Internet)(?:['’]s)?\s+\[?RFC[\s#-]?0*(\d{1,5})/gi;
/** Words that can open a sentence before "RFC" without naming a body. */
const COMMON =
  /^(?:an?|after|each|also|although|amends?|and|as|because|before|both|but|by|compare|extends?|follow(?:s|ing)|for|from|however|if|implements?|in|like|note|of|on|once|our|per|read|replaces?|see|since|super[sc]edes?|that|the|this|though|to|under|unlike|until|updates?|when|while|with|without)$/i;

const OPAQUE = new Set(['a', 'code', 'pre', 'kbd', 'script', 'style', 'svg', 'textarea', 'title', INTERNAL.maybeLink]);
const BLOCKS = new Set(['p', 'li', 'td', 'dd', INTERNAL.apart]);

/** The most characters on each side of a mention that count as its sentence. */
const SENTENCE = 400;

/** A later "IETF RFC 3" sets itself apart from this mention, whereas an earlier one may be the first of a list. */
function isAboutInternet(before: string, after: string): boolean {
  const [start, end] = [before.split(/[.!?]\s/).at(-1), after.split(/[.!?]\s|IETF(?:['’]s)?\s+RFC/)[0]];
  return INTERNET.test(`${start} ${end}`);
}

export function markMentions(tree: Parents, state: State): void {
  if (!/RFC[ \u00A0\n#-]{0,2}\d/.test(state.source.text)) return;
  const foreign = new Set([...state.source.text.matchAll(FOREIGN_HOST)].map((match) => Number(match[1] ?? match[2])));

  const split = (siblings: ElementContent[], at: number, block: Parents): ElementContent[] => {
    const value = textIn(siblings[at] as ElementContent);
    const [lead = '', tail = ''] = [siblings.slice(Math.max(0, at - 30), at), siblings.slice(at + 1, at + 6)].map(
      (nodes) => nodes.map(textIn).join(''),
    );
    const nodes: ElementContent[] = [];
    let done = 0;
    for (const { 0: whole, 1: number = '', index } of value.matchAll(MENTION)) {
      const end = index + whole.length;
      const word = /(\p{Lu}[\p{L}\p{N}.]*\p{L})(?:['’]s)?\s+$/u.exec(value.slice(Math.max(0, index - 40), index))?.[1];
      const qualifier = word && !COMMON.test(word) ? word : undefined;
      if (foreign.has(Number(number)) || FOLLOWED_BY_FORMAT.test(value.slice(end, end + 20))) continue;
      const before = (lead.slice(-SENTENCE) + value.slice(Math.max(0, index - SENTENCE), index)).slice(-SENTENCE);
      if (!qualifier && isAboutInternet(before, (value.slice(end, end + SENTENCE) + tail).slice(0, SENTENCE))) continue;
      const link =
        state.page.links.push({
          kind: 'mention',
          url: number,
          qualifier,
          offset: state.spanOf(block).offset,
          passage: 0,
        }) - 1;
      nodes.push(text(value.slice(done, index)), state.maybeLink(link, [text(whole)]));
      done = end;
    }
    return [...nodes, text(value.slice(done))];
  };

  const visit = (parent: Parents, block: Parents): void => {
    const children = parent.children as ElementContent[];
    const isOpen = (child: ElementContent): child is Element =>
      child.type === 'element' && !OPAQUE.has(child.tagName) && !headingDepth(child);
    for (const child of children) if (isOpen(child)) visit(child, BLOCKS.has(child.tagName) ? child : block);
    const mentions = (child: ElementContent): boolean => child.type === 'text' && child.value.includes('RFC');
    if (children.some(mentions))
      parent.children = children.flatMap((child, at) => (mentions(child) ? split(children, at, block) : [child]));
  };
  visit(tree, tree);
}
