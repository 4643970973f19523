/** Finds `[label]` and `[text][label]` with no definition on the page, which a Markdown parser leaves as text. */
import type { Nodes, Parent, PhrasingContent, Root, Text } from 'mdast';
import { endOffset, startOffset, walk } from '../../shared/tree.ts';

export interface OpenReference {
  label: string;
  /** It has both text and label. */
  full: boolean;
  /** It follows a word with no space between, as an index does. */
  attached: boolean;
  offset: number;
  length: number;
  children: PhrasingContent[];
  /** What follows the text if this is no link: `]`, `][]` or `][label]`. */
  closing: string;
}

/** Gives the node that replaces a reference, or nothing to leave it as text. */
export type OnReference = (reference: OpenReference) => PhrasingContent | undefined;

type Bracket = { type: '[' | ']'; offset: number };
type Piece = PhrasingContent | Bracket;

const LONGEST_LABEL = 300;
/** Every spelling of a bracket, and the escaped backslash that must not be taken for the start of one. */
const SPELLING = /\\[\\[\]&]|[[\]]|&(?:#0*9[13]|#[xX]0*5[bBdD]|[lr](?:brack|sqb));/g;

/** Cuts a text node at its brackets. The source tells which were escaped. */
function split(node: Text, source: string): Piece[] {
  const start = startOffset(node);
  const spellings = [...source.slice(start, endOffset(node)).matchAll(SPELLING)].filter(
    ({ 0: spelling }) => spelling !== '\\\\' && spelling !== '\\&',
  );
  const parts = node.value.split(/([[\]])/);
  if (spellings.length !== (parts.length - 1) / 2) return [node];
  return parts.flatMap((value, index): Piece[] => {
    const spelling = index % 2 === 1 ? spellings[(index - 1) / 2] : undefined;
    if (spelling?.[0] === value) return [{ type: value as Bracket['type'], offset: start + spelling.index }];
    return value ? [{ type: 'text', value, position: node.position }] : [];
  });
}

const isBracket = (piece: Piece): piece is Bracket => piece.type === '[' || piece.type === ']';

function join(pieces: Piece[]): PhrasingContent[] {
  const nodes: PhrasingContent[] = [];
  for (const piece of pieces) {
    const node: PhrasingContent = isBracket(piece) ? { type: 'text', value: piece.type } : piece;
    const last = nodes.at(-1);
    if (node.type === 'text' && last?.type === 'text')
      nodes[nodes.length - 1] = { ...last, value: last.value + node.value };
    else nodes.push(node);
  }
  return nodes;
}

const isLink = ({ type }: Piece | Nodes): boolean => type === 'link' || type === 'linkReference';

function holdsLink(piece: Piece | Nodes): boolean {
  return isLink(piece) || ('children' in piece && piece.children.some(holdsLink));
}

/** The index of the `]` that ends a label starting at `at`. */
function labelEnd(pieces: Piece[], at: number): number | undefined {
  if (pieces[at]?.type !== '[') return undefined;
  let end = at + 1;
  while (end < pieces.length && !isBracket(pieces[end] as Piece)) end++;
  return pieces[end]?.type === ']' ? end : undefined;
}

function replaceIn(parent: Parent, source: string, onReference: OnReference): Set<Piece> {
  const made = new Set<Piece>();
  const pieces = (parent.children as PhrasingContent[]).flatMap((child): Piece[] =>
    child.type === 'text' && /[[\]]/.test(child.value) ? split(child, source) : [child],
  );
  const done: Piece[] = [];
  let openers: number[] = [];
  for (let at = 0; at < pieces.length; at++) {
    const piece = pieces[at] as Piece;
    const opener = piece.type === ']' ? openers.pop() : undefined;
    if (piece.type === '[') openers.push(done.length);
    else if (holdsLink(piece)) openers = [];
    done.push(piece);
    if (opener === undefined) continue;

    const [open, close] = [done[opener] as Bracket, piece as Bracket];
    const secondEnd = labelEnd(pieces, at + 1);
    const end = secondEnd === undefined ? close.offset : (pieces[secondEnd] as Bracket).offset;
    const full = end > close.offset + 2;
    const [from, to] = full ? [close.offset + 2, end] : [open.offset + 1, close.offset];
    const before = source[open.offset - 1] ?? '';
    if (to - from > LONGEST_LABEL || end - open.offset > LONGEST_LABEL * 10 || before === '!') continue;
    const node = onReference({
      label: source.slice(from, to).trim().normalize(),
      full,
      attached: /[\p{Script=Latin}\d#\])]/u.test(before),
      offset: open.offset,
      length: end + 1 - open.offset,
      children: join(done.slice(opener + 1, -1)),
      closing: source.slice(close.offset, end + 1),
    });
    if (!node) continue;
    done.splice(opener, done.length, node);
    made.add(node);
    if (isLink(node)) openers = [];
    at = secondEnd ?? at;
  }
  if (made.size > 0) parent.children = join(done);
  return made;
}

const holdsClosing = (node: Nodes): boolean => node.type === 'text' && node.value.includes(']');

export function replaceOpenReferences(tree: Root, source: string, onReference: OnReference): void {
  const made = new Set<Piece | Nodes>();
  walk<Nodes>(tree, (node) => {
    if (node.type === 'text' || isLink(node) || made.has(node) || !('children' in node)) return false;
    if (node.children.some(holdsClosing)) {
      for (const each of replaceIn(node, source, onReference)) made.add(each);
    }
    return true;
  });
}

/** A reference that shows its own id shows it as written, with no emphasis or smart punctuation made of it. */
export function shownText({ full, label, children }: OpenReference): PhrasingContent[] {
  return !full && /^[\p{L}\p{N}][\p{L}\p{N}_-]*\.[\p{L}\p{N}_.-]+$/u.test(label)
    ? [{ type: 'text', value: label }]
    : children;
}
