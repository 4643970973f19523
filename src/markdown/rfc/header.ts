/** Finds the title and the header at the top of an RFC, and marks them to be shown apart from the body. */
import type { Root, RootContent } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { oneLine } from '../../shared/text.ts';
import type { State } from '../state.ts';
import type { Apart } from '../to-hast.ts';
import { recordField } from './field-text.ts';
import { sectionFields } from './sections.ts';
import { type Reading, readBlock } from './shapes.ts';

/** Headings that name a part of any proposal, and so are no title. */
const SECTION =
  /^(?:[\d.]+ )?(?:(?:executive )?summary|abstract|motivation|introduction|overview|background|context|(?:table of )?contents|notes?|updates?|history|status|proposal|rationale|problem(?: statement)?|goals|tl;?dr|(?:detailed )?design|specification|drawbacks|alternatives|preamble|metadata|(?:guide|reference)-level explanation|unresolved questions)(?: (?:and|&) \w+)?:?$/i;

const INVISIBLE = new Set(['definition', 'footnoteDefinition', 'html', 'thematicBreak', 'mdxjsEsm']);
const isInvisible = ({ type }: RootContent): boolean => INVISIBLE.has(type);

function titleIndex(blocks: RootContent[], header: number): number {
  const at = blocks.findIndex(({ type }) => type === 'heading');
  const heading = blocks[at];
  const opening = blocks.findIndex((block) => !isInvisible(block));
  const first = blocks[opening];
  // One short line above the header is a title that lacks its `#`.
  if (first?.type === 'paragraph' && opening + 1 === header && /^[^\n]{1,100}[^.:!\n]$/.test(textOf(first)))
    return opening;
  if (heading?.type !== 'heading' || SECTION.test(oneLine(textOf(heading)))) return -1;
  if (header > at) return at;
  const later = blocks.slice(at + 1).filter((block) => block.type === 'heading');
  if (later.every(({ depth }) => depth > heading.depth)) return heading.depth === 1 || later.length > 0 ? at : -1;
  // Among sections of its own level, a title is one with nothing of its own to say before the next.
  const next = blocks.slice(at + 1).find((block) => !isInvisible(block));
  return next?.type === 'heading' && SECTION.test(oneLine(textOf(next))) && (at === opening || heading.depth === 1)
    ? at
    : -1;
}

/** The header's blocks by their index. It stands above the first section, before or after the title. */
function findHeader(blocks: RootContent[]): Map<number, Reading> {
  const found = new Map<number, Reading>();
  let headings = 0;
  let inSection = false;
  for (const [at, block] of blocks.slice(0, 24).entries()) {
    if (block.type === 'heading') {
      const text = oneLine(textOf(block));
      inSection = SECTION.test(text) || (/^(?:\w+ )?(?:summary|abstract):?$/i.test(text) && block.depth > 1);
      if (++headings > 1 || found.size > 0 || (inSection && /summary|abstract|status/i.test(text))) break;
    }
    if (at >= 12 && found.size === 0) break;
    const reading = inSection && block.type !== 'list' ? undefined : readBlock(block, found.size > 0);
    if (reading) found.set(at, reading);
    else if (found.size > 0 && !isInvisible(block)) break;
  }
  return found;
}

export function liftHeader(tree: Root, state: State): void {
  const blocks = tree.children;
  const { header } = state.page;
  const found = findHeader(blocks);
  for (const field of sectionFields(blocks.filter((_, at) => !found.has(at))))
    header.push({ ...recordField(field, state), inBody: true });
  const title = titleIndex(blocks, found.keys().next().value ?? -1);
  tree.children = blocks.flatMap((block, at): RootContent | RootContent[] => {
    if (at === title) return [{ type: 'apart', children: [block] }];
    const reading = found.get(at);
    if (!reading) return block;
    const lifted = reading.fields.map(
      (field): Apart => ({ type: 'apart', field: header.push(recordField(field, state)) - 1, children: field.value }),
    );
    return [...lifted, ...reading.rest];
  });
}
