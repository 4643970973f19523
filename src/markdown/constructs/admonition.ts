import type { Element } from 'hast';
import type { Blockquote, PhrasingContent } from 'mdast';
import { type State as Converter, defaultHandlers } from 'mdast-util-to-hast';
import { toString as textOf } from 'mdast-util-to-string';
import { didYouMean } from '../../shared/nearest.ts';
import { fill } from '../../shared/text.ts';
import { element, spanOf, text } from '../../shared/tree.ts';
import { warning } from '../../system/diagnostics/diagnostic.ts';
import type { State } from '../state.ts';

const KINDS = ['note', 'tip', 'important', 'warning', 'caution', 'example'] as const;
const TAG = /^\[!([a-z]+)(?:-([\w.]+))?\](?:([+-])(?=\s|$))?[ \t]*/i;
/** A first line that is longer, in a paragraph that goes on, was wrapped. */
const LONGEST_TITLE = 60;

function splitAtLineEnd(inlines: PhrasingContent[]): [line: PhrasingContent[], rest: PhrasingContent[]] {
  const at = inlines.findIndex((each) => each.type === 'break' || (each.type === 'text' && each.value.includes('\n')));
  const node = inlines[at];
  if (!node) return [inlines, []];
  const [line, rest] = [inlines.slice(0, at), inlines.slice(at + 1)];
  if (node.type !== 'text') return [line, rest];
  const end = node.value.indexOf('\n');
  if (end > 0) line.push({ ...node, value: node.value.slice(0, end) });
  if (end + 1 < node.value.length) rest.unshift({ ...node, value: node.value.slice(end + 1) });
  return [line, rest];
}

/** People also start the note's own text on the line of its tag. */
function readsAsTitle(line: PhrasingContent[], goesOn: boolean, hasBlocks: boolean): boolean {
  const words = textOf(line).trim();
  return (goesOn ? words.length <= LONGEST_TITLE : hasBlocks) && !/[.,;。，]$/.test(words);
}

/** A quote that starts with `[!NOTE]`, `[!EDITION-2024]` or the like. `-` or `+` after it makes a fold, shut or open. */
export function blockquote(converter: Converter, node: Blockquote, state: State): Element {
  const [paragraph, ...blocks] = node.children;
  const [first, ...inlines] = paragraph?.type === 'paragraph' ? paragraph.children : [];
  const [tag, written = '', edition, fold] = (first?.type === 'text' && TAG.exec(first.value)) || [];
  if (!tag || first?.type !== 'text') return defaultHandlers.blockquote(converter, node);

  const { strings } = state.options;
  const name = written.toLowerCase();
  const kind = edition ? name === 'edition' && name : KINDS.find((known) => known === name);
  if (!kind) {
    const known = [...KINDS.map((each) => each.toUpperCase()), 'EDITION-YEAR'];
    const hint = didYouMean(written, known) ?? `the kinds are ${known.join(', ')}`;
    state.report(
      warning(
        'unknown-admonition',
        { ...spanOf(first), length: tag.trim().length },
        `\`${tag.trim()}\` is no kind of note`,
        hint,
      ),
    );
    return defaultHandlers.blockquote(converter, node);
  }
  if (edition && !state.page.editions.includes(edition)) state.page.editions.push(edition);

  const rest = first.value.slice(tag.length);
  const all = rest ? [{ ...first, value: rest }, ...inlines] : inlines;
  const [line, below] = splitAtLineEnd(all);
  const isTitled =
    !edition && line.length > 0 && (fold !== undefined || readsAsTitle(line, below.length > 0, blocks.length > 0));
  const lead = isTitled || line.length === 0 ? below : all;
  const body: Blockquote = {
    ...node,
    children: lead.length > 0 ? [{ type: 'paragraph', children: lead }, ...blocks] : blocks,
  };
  const title = kind === 'edition' ? fill(strings['edition-note'], { edition: edition ?? '' }) : strings[kind];
  const content = [
    element(
      fold ? 'summary' : 'p',
      { className: isTitled ? ['note-title', 'own-title'] : ['note-title'] },
      isTitled ? converter.all({ type: 'paragraph', children: line }) : [text(title)],
    ),
    ...converter.wrap(converter.all(body), true),
  ];
  return element(
    'div',
    {
      className: ['note', `note-${kind}`],
      role: 'note',
      ariaLabel: isTitled ? title : undefined,
      dataEdition: edition,
    },
    fold ? [element('details', { open: fold === '+' }, content)] : content,
  );
}
