/** Finds the title and the bullet header at the top of an RFC, and marks them to be shown apart from the body. */
import type { ListItem, Nodes, PhrasingContent, Root, RootContent } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { oneLine } from '../../shared/text.ts';
import { spanOf, walk } from '../../shared/tree.ts';
import type { HeaderField } from '../compiled.ts';
import type { State } from '../state.ts';
import type { Apart } from '../to-hast.ts';
import { meaningOf } from './fields.ts';

/** Headings that name a part of any proposal, and so are no title. */
const SECTION =
  /^(?:[\d.]+ )?(?:(?:executive )?summary|abstract|motivation|introduction|overview|background|context|(?:table of )?contents|notes?|updates?|history|status|proposal|rationale|problem(?: statement)?|goals|tl;?dr|(?:detailed )?design|specification|drawbacks|alternatives|preamble|metadata|(?:guide|reference)-level explanation|unresolved questions)(?: (?:and|&) \w+)?:?$/i;

const KEY = /^\s*([^:\n]{1,40}?)\s*(?::(?!\/\/|:)|：)\s*/;

/** Splits `Key: value`, also with the key in bold and the colon inside or outside of that. */
function splitField(inlines: PhrasingContent[]): { key: string; value: PhrasingContent[] } | undefined {
  let lead = '';
  for (const [at, node] of inlines.slice(0, 3).entries()) {
    if (node.type !== 'text' && node.type !== 'strong' && node.type !== 'emphasis') return undefined;
    lead += textOf(node);
    const [whole, key] = KEY.exec(lead) ?? [];
    if (!whole || !key) continue;
    const rest: PhrasingContent = { type: 'text', value: lead.slice(whole.length) };
    return { key, value: [rest, ...inlines.slice(at + 1)] };
  }
  return undefined;
}

interface Field {
  key: string;
  value: RootContent[];
  node: Nodes;
}

function fieldOf(item: ListItem): Field | undefined {
  const [first, ...blocks] = item.children;
  const field = first?.type === 'paragraph' ? splitField(first.children) : undefined;
  return field && { key: field.key, value: [...field.value, ...blocks], node: item };
}

/** A list is the header if it names a known field, or if it continues one that did. Items that are no fields stay in the body. */
function fieldsOf(node: RootContent, continues: boolean): { fields: Field[]; rest: RootContent[] } | undefined {
  if (node.type === 'paragraph') {
    // The first bullet of a header is easily mistyped.
    const field = splitField(node.children);
    const key = field?.key.replace(/^\S?[-*] /, '') ?? '';
    const isField = field && key !== field.key && meaningOf(key);
    return isField ? { fields: [{ key, value: field.value, node }], rest: [] } : undefined;
  }
  if (node.type !== 'list' || node.ordered) return undefined;
  const parsed = node.children.map(fieldOf);
  const fields = parsed.filter((field) => field !== undefined);
  const others = node.children.filter((_, index) => !parsed[index]);
  if (!(continues && others.length === 0) && !fields.some(({ key }) => meaningOf(key))) return undefined;
  return { fields, rest: others.length > 0 ? [{ ...node, children: others }] : [] };
}

function record({ key, value, node }: Field): HeaderField {
  const urls: string[] = [];
  for (const child of value) {
    walk<Nodes>(child, (each) => {
      if (each.type === 'link') urls.push(each.url);
    });
  }
  const text = oneLine(
    value
      .map((child) =>
        child.type === 'list' ? ` ${child.children.map((item) => textOf(item)).join(', ')}` : textOf(child),
      )
      .join(''),
  );
  return { key, text, urls, value: [], ...spanOf(node) };
}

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

export function liftHeader(tree: Root, state: State): void {
  const blocks = tree.children;
  const found = new Map<number, NonNullable<ReturnType<typeof fieldsOf>>>();
  let headings = 0;
  for (const [at, block] of blocks.slice(0, 12).entries()) {
    if (block.type === 'heading' && (++headings > 1 || found.size > 0 || /summary|abstract/i.test(textOf(block))))
      break;
    const parsed = fieldsOf(block, found.size > 0);
    if (parsed) found.set(at, parsed);
    else if (found.size > 0 && !isInvisible(block)) break;
  }
  const title = titleIndex(blocks, found.keys().next().value ?? -1);
  tree.children = blocks.flatMap((block, at): RootContent[] => {
    if (at === title) return [{ type: 'apart', children: [block] }];
    const { fields, rest } = found.get(at) ?? { fields: [], rest: [block] };
    const lifted = fields.map(
      (field): Apart => ({ type: 'apart', field: state.page.header.push(record(field)) - 1, children: field.value }),
    );
    return [...lifted, ...rest];
  });
}
