/** The shapes that a header takes. Each reader gives a block's fields, and what of it stays in the body. */
import type { Blockquote, List, ListItem, Paragraph, PhrasingContent, RootContent, Table, TableCell } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { meaningOf } from './fields.ts';
import { type Field, type Line, lineOf, linesOf, splitField } from './lines.ts';
import { preambleFields } from './preamble.ts';

export interface Reading {
  fields: Field[];
  rest: RootContent[];
}

const isKnown = ({ key }: Field): boolean => meaningOf(key) !== undefined;

/** A bullet before a no-break space is none to Markdown, so its line runs on in the item above. */
const FALSE_BULLET = /\n[-*+]\u00a0\s*/;

function atFalseBullets(inlines: PhrasingContent[]): PhrasingContent[][] {
  const runs: PhrasingContent[][] = [[]];
  for (const node of inlines) {
    const [first, ...more] = node.type === 'text' ? node.value.split(FALSE_BULLET) : [];
    runs.at(-1)?.push(more.length > 0 ? { type: 'text', value: first ?? '' } : node);
    for (const value of more) runs.push([{ type: 'text', value }]);
  }
  return runs;
}

function itemFields(item: ListItem): Field[] | undefined {
  const [first, ...blocks] = item.children;
  if (first?.type !== 'paragraph') return undefined;
  const read = (inlines: PhrasingContent[], index = 0): Field | undefined =>
    splitField({ inlines, line: lineOf(item) + index });
  const parted = atFalseBullets(first.children).map(read);
  const fields = parted.every(Boolean) ? parted : [read(first.children)];
  fields.at(-1)?.value.push(...blocks);
  return fields[0] && (fields as Field[]);
}

/** A list is the header if it names a known field, or if it continues one that did. */
function fromList(node: List, continues: boolean): Reading | undefined {
  const parsed = node.ordered ? [] : node.children.map(itemFields);
  const fields = parsed.flatMap((each) => each ?? []);
  const others = node.children.filter((_, index) => !parsed[index]);
  if (!(continues && others.length === 0) && !fields.some(isKnown)) return undefined;
  return { fields, rest: others.length > 0 ? [{ ...node, children: others }] : [] };
}

/** Unlike a bullet, a line with a colon may be prose. */
function lineField(line: Line): Field | undefined {
  const field = splitField(line);
  // The first bullet of a header is easily mistyped.
  const key = field?.key.replace(/^\S?[-*] /, '') ?? '';
  const isProse = /^(?:the|an?|one|this|note|warning|caution|important|nb)\b|[.,!?] /i.test(key);
  return field && !isProse && key.split(' ').length <= 3 ? { ...field, key } : undefined;
}

function fromParagraph(node: Paragraph, continues: boolean): Reading | undefined {
  const lines = linesOf(node.children, lineOf(node));
  const parsed = lines.map(lineField);
  if (!parsed[0]) return undefined;
  const last = parsed.findLastIndex(Boolean);
  const fields: Field[] = [];
  const prose: PhrasingContent[] = [];
  for (const [at, { inlines }] of lines.entries()) {
    const [field, open] = [parsed[at], fields.at(-1)];
    const more: PhrasingContent[] = [{ type: 'text', value: '\n' }, ...inlines];
    const isWrapped = /(?:^|,|\band)$/.test(textOf(open?.value).trim()) || /^\P{Lu}/u.test(textOf(inlines));
    if (field) fields.push(field);
    else if (at < last || (prose.length === 0 && isWrapped)) open?.value.push(...more);
    else prose.push(...more);
  }
  const isLabelled = continues && node.children[0]?.type === 'strong' && textOf(node).length < 80 * fields.length;
  if (!fields.some(isKnown) && !(isLabelled && prose.length === 0)) return undefined;
  return { fields, rest: prose.length > 0 ? [{ ...node, children: prose.slice(1) }] : [] };
}

const COLUMN_NAMES = /^(?:field|key|name|item|property|attribute|metadata|header|)\|(?:value|details?|content|)$/i;

function cellField(key: TableCell | undefined, value: TableCell | undefined): Field | undefined {
  const colon: PhrasingContent = { type: 'text', value: ':' };
  const inlines = key && textOf(key).endsWith(':') ? key.children : [...(key?.children ?? []), colon];
  const field = key && splitField({ inlines, line: lineOf(value ?? key) });
  // A link or an anchor in a key would be lost.
  return field?.value.length === 1 && !textOf(field.value) ? { ...field, value: value?.children ?? [] } : undefined;
}

/** Keys down the first of two columns, or along the first of two rows. */
function fromTable(node: Table): Reading | undefined {
  const rows = node.children.map(({ children }) => children);
  const [head = [], ...body] = rows;
  const isNamed = COLUMN_NAMES.test(head.map((cell) => textOf(cell)).join('|'));
  const isListing = !isNamed && body.length > 1 && meaningOf(textOf(head[1])) !== undefined;
  const isNarrow = rows.every(({ length }) => length <= 2) && !isListing;
  const down = isNarrow ? (isNamed ? body : rows).map(([key, value]) => cellField(key, value)) : [];
  const along = body.length === 1 ? head.map((key, at) => cellField(key, body[0]?.[at])) : [];
  const [fields] = [down, along]
    .filter((each): each is Field[] => each.every(Boolean))
    .filter((each) => each.some(isKnown))
    .sort((a, b) => b.filter(isKnown).length - a.filter(isKnown).length);
  return fields && { fields, rest: [] };
}

function fromQuote(node: Blockquote, continues: boolean): Reading | undefined {
  const fields: Field[] = [];
  const rest: RootContent[] = [];
  for (const child of node.children) {
    const reading = rest.length === 0 ? readBlock(child, fields.length > 0) : undefined;
    fields.push(...(reading?.fields ?? []));
    rest.push(...(reading?.rest ?? [child]));
  }
  // Below a header, a quote with one label is a notice.
  if (fields.length < (continues ? 2 : 1)) return undefined;
  return { fields, rest: rest.length > 0 ? [{ ...node, children: rest as Blockquote['children'] }] : [] };
}

export function readBlock(node: RootContent, continues: boolean): Reading | undefined {
  if (node.type === 'list') return fromList(node, continues);
  if (node.type === 'paragraph') return fromParagraph(node, continues);
  if (node.type === 'table') return fromTable(node);
  if (node.type === 'blockquote') return fromQuote(node, continues);
  const fields = continues ? [] : preambleFields(node);
  return fields.length > 1 && fields.some(isKnown) ? { fields, rest: [] } : undefined;
}
