/** From the Markdown tree to the HTML tree, with one handler for each construct that is not plain CommonMark. */
import type { Element, ElementContent, Root as HastRoot } from 'hast';
import type {
  Code,
  FootnoteReference,
  Heading,
  InlineCode,
  ListItem,
  Literal,
  Nodes,
  Paragraph,
  Parent,
  Root,
  Table,
} from 'mdast';
import { type State as Converter, defaultHandlers, type Handlers, toHast } from 'mdast-util-to-hast';
import { find, html } from 'property-information';
import { eachElement, element, endOffset, spanOf, startOffset, text } from '../shared/tree.ts';
import { blockquote } from './constructs/admonition.ts';
import { type FenceContext, fence } from './constructs/fence.ts';
import { citationElement } from './constructs/footnotes.ts';
import type { MaybeLink } from './constructs/links.ts';
import { type Formula, mathSlot } from './constructs/math.ts';
import { type JsxElement, jsxElement, jsxExpression } from './constructs/mdx.ts';
import { sanitizeHtml } from './html/sanitize.ts';
import type { RuleMarker } from './rules/markers.ts';
import { INTERNAL, type State } from './state.ts';

/** Content that is shown outside the body: an RFC's title, or the value of its header field `field`. */
export interface Apart extends Parent {
  type: 'apart';
  field?: number;
}

declare module 'mdast' {
  interface RootContentMap {
    apart: Apart;
  }
}

function marker(node: RuleMarker, { page }: State): Element {
  return element(INTERNAL.marker, { dataIndex: page.rules.push({ id: node.id, ...spanOf(node), passage: 0 }) - 1 });
}

function listItem(converter: Converter, node: ListItem, parent: Parent | undefined, state: State): Element {
  const isOwn = (child: Nodes): child is RuleMarker => child.type === 'ruleMarker' && child.item === true;
  const markers = node.children.filter(isOwn).map((each) => marker(each, state));
  const children = node.children.filter((child) => !isOwn(child));
  // The default handler asks every sibling whether the list is loose, which is quadratic; `list` has asked once.
  const item = defaultHandlers.listItem(
    converter,
    { ...node, children, spread: (parent as ListItem | undefined)?.spread ?? false },
    undefined,
  );
  if (typeof node.checked === 'boolean') {
    const label = state.options.strings[node.checked ? 'task-done' : 'task-open'];
    eachElement(item, (each) => {
      if (each.tagName === 'input') each.properties.ariaLabel ??= label;
    });
  }
  item.children = [...markers, ...item.children];
  return item;
}

/** What stands in the braces of `## Title {#id .class}` is the author's, as raw HTML is. */
function heading(converter: Converter, node: Heading, state: State): Element {
  const made = defaultHandlers.heading(converter, node);
  const written = Object.entries(made.properties);
  if (state.options.trusted || written.length === 0) return made;
  const properties = Object.fromEntries(written.map(([name, value]) => [find(html, name).property, value]));
  const [cleaned] = sanitizeHtml({ type: 'root', children: [{ ...made, properties, children: [] }] }, state).children;
  return { ...made, properties: (cleaned as Element).properties };
}

/** A remark plugin may have said what a fence becomes, or given it attributes. */
function code(converter: Converter, node: Code, context: FenceContext): Element {
  const { hName, hChildren, hProperties } = node.data ?? {};
  if (hName || hChildren) return defaultHandlers.code(converter, node);
  return hProperties ? element('div', { ...hProperties }, [fence(node, context)]) : fence(node, context);
}

/** A long list of these, such as keywords, is set in columns. */
function isOneWord({ children: [paragraph, more], checked }: ListItem): boolean {
  const [word, rest] =
    paragraph?.type === 'paragraph' && !more && typeof checked !== 'boolean' ? paragraph.children : [];
  return word?.type === 'inlineCode' && word.value.length <= 12 && !rest;
}

const PLACEHOLDERS = { 'grammar-summary': 'grammar-summary', 'summary-table': 'test-summary' } as const;

function placeholder(node: Nodes, state: State): Element | undefined {
  if (endOffset(node) - startOffset(node) > 40) return undefined;
  const written = state.source.text.slice(startOffset(node), endOffset(node));
  const name = /^\{\{\s*(grammar-summary|summary-table)\s*\}\}\s*$/.exec(written)?.[1];
  return name ? state.slot({ kind: PLACEHOLDERS[name as keyof typeof PLACEHOLDERS] }) : undefined;
}

function maybeLink(converter: Converter, node: MaybeLink, state: State): Element {
  const { label, full, attached, offset, length, closing } = node.reference;
  const link =
    state.page.links.push({
      kind: 'reference',
      url: label,
      full: full && !attached,
      unresolved: node.unresolved,
      offset,
      length,
      passage: 0,
    }) - 1;
  return state.maybeLink(link, converter.all(node), '[', closing);
}

function description(converter: Converter, node: Parent & { spread?: boolean }): Element {
  const blocks = converter.all(node as Nodes);
  const unwrap = (block: ElementContent) =>
    block.type === 'element' && block.tagName === 'p' ? block.children : [block];
  return element('dd', {}, node.spread || blocks.length > 1 ? blocks : blocks.flatMap(unwrap));
}

function handlersFor(tree: Root, context: FenceContext): Handlers {
  const { state, footnotes } = context;
  const { strings } = state.options;
  const handlers: Record<string, (converter: Converter, node: never, parent?: Parent) => unknown> = {
    root(converter) {
      const children = converter.wrap(converter.all(tree));
      const notes = footnotes.section(converter, strings.footnotes, strings['footnote-back']);
      return { type: 'root', children: notes ? [...children, notes] : children };
    },
    list(converter, node: Extract<Nodes, { type: 'list' }>) {
      const list = defaultHandlers.list(converter, {
        ...node,
        spread: node.spread || node.children.some(({ spread }) => spread),
      });
      if (!node.ordered && node.children.length >= 10 && node.children.every(isOneWord))
        list.properties.className = ['words'];
      return list;
    },
    // The parser has trimmed each line already, and nothing needs the position of plain text.
    text: (_, node: Literal) => text(node.value),
    inlineCode(converter, node: InlineCode) {
      const span = defaultHandlers.inlineCode(converter, node);
      // A line would otherwise break inside `->` or `--flag`.
      if (node.value.length <= 20 && /[-?|/!]/.test(node.value)) span.properties.className ??= ['whole'];
      return span;
    },
    listItem: (converter, node: ListItem, parent) => listItem(converter, node, parent, state),
    heading: (converter, node: Heading) => heading(converter, node, state),
    ruleMarker: (_, node: RuleMarker) => marker(node, state),
    maybeLink: (converter, node: MaybeLink) => maybeLink(converter, node, state),
    blockquote: (converter, node) => blockquote(converter, node, state),
    code: (converter, node: Code) => code(converter, node, context),
    formula: (_, node: Formula) => mathSlot(node.value, node.display, node, state),
    paragraph: (converter, node: Paragraph) => placeholder(node, state) ?? defaultHandlers.paragraph(converter, node),
    table: (converter, node: Table) =>
      element('div', { className: ['table-box'], tabIndex: 0 }, [defaultHandlers.table(converter, node)]),
    footnoteReference(_, node: FootnoteReference) {
      const citation = footnotes.cite(node.identifier);
      return citation ? citationElement(citation) : text(`[^${node.label}]`);
    },
    descriptionList: (converter, node) => element('dl', {}, converter.all(node)),
    descriptionTerm: (converter, node) => element('dt', {}, converter.all(node)),
    descriptionDetails: description,
    apart: (converter, node: Apart) => element(INTERNAL.apart, { dataIndex: node.field ?? -1 }, converter.all(node)),
    mdxjsEsm: (_, node: Literal) => state.slot({ kind: 'esm', source: node.value }),
    mdxFlowExpression: (_, node: Literal) => placeholder(node as Nodes, state) ?? jsxExpression(node, state),
    mdxTextExpression: (_, node: Literal) => jsxExpression(node, state),
    mdxJsxFlowElement: (converter, node: JsxElement) => jsxElement(converter, node, state),
    mdxJsxTextElement: (converter, node: JsxElement) => jsxElement(converter, node, state),
  };
  return handlers as Handlers;
}

export function convert(tree: Root, context: FenceContext): HastRoot {
  // The converter would first search the whole tree for definitions, which are resolved already; so it gets an empty
  // root, and the root's handler supplies the real one.
  return toHast(
    { type: 'root', children: [] },
    { allowDangerousHtml: true, handlers: handlersFor(tree, context) },
  ) as HastRoot;
}
