import type { Element } from 'hast';
import type { Blockquote } from 'mdast';
import { type State as Converter, defaultHandlers } from 'mdast-util-to-hast';
import { didYouMean } from '../../shared/nearest.ts';
import { fill } from '../../shared/text.ts';
import { element, spanOf, text } from '../../shared/tree.ts';
import { warning } from '../../system/diagnostics/diagnostic.ts';
import type { State } from '../state.ts';

const KINDS = ['note', 'tip', 'important', 'warning', 'caution', 'example'] as const;
const TAG = /^\[!([a-z]+)(?:-([\w.]+))?\][ \t]*\n?/i;

/** A quote that starts with `[!NOTE]`, `[!EDITION-2024]` or the like. */
export function blockquote(converter: Converter, node: Blockquote, state: State): Element {
  const [paragraph, ...blocks] = node.children;
  const [first, ...inlines] = paragraph?.type === 'paragraph' ? paragraph.children : [];
  const [tag, written = '', edition] = (first?.type === 'text' && TAG.exec(first.value)) || [];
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
  if (!rest && inlines[0]?.type === 'break') inlines.shift();
  const lead = rest ? [{ ...first, value: rest }, ...inlines] : inlines;
  const body: Blockquote = {
    ...node,
    children: lead.length > 0 ? [{ type: 'paragraph', children: lead }, ...blocks] : blocks,
  };
  const title = kind === 'edition' ? fill(strings['edition-note'], { edition: edition ?? '' }) : strings[kind];
  return element('div', { className: ['note', `note-${kind}`], role: 'note', dataEdition: edition }, [
    element('p', { className: ['note-title'] }, [text(title)]),
    ...converter.wrap(converter.all(body), true),
  ]);
}
