/**
 * The second stage, for one page: text to a Markdown tree, that to an HTML tree, and that to a `Compiled`.
 * It is a pure function, and reads neither the disk nor any other page.
 */
import type { Element, ElementContent, Root } from 'hast';
import { oneLine } from '../shared/text.ts';
import { definitionsOf, eachElement, headingDepth } from '../shared/tree.ts';
import { error, Refusal } from '../system/diagnostics/diagnostic.ts';
import { TextFile } from '../system/diagnostics/text-file.ts';
import { parseMarkdown, tooDeep } from '../system/markdown-parser.ts';
import { type Compiled, type CompileOptions, emptyPage } from './compiled.ts';
import { Footnotes } from './constructs/footnotes.ts';
import { assignIds } from './constructs/heading-ids.ts';
import { prepareLinks } from './constructs/links.ts';
import { findFormulas } from './constructs/math.ts';
import { TRUST_HINT } from './html/html-schema.ts';
import { parseRawHtml } from './html/parse-html.ts';
import { settleRawHtml } from './html/raw-html.ts';
import { collectPassages } from './passages.ts';
import { inlineText } from './plain-text.ts';
import { liftHeader } from './rfc/header.ts';
import { markMentions } from './rfc/mentions.ts';
import { abstractOf, straightenOutline } from './rfc/outline.ts';
import { titleFromSlug } from './rfc/title.ts';
import { parseWithMarkers } from './rules/markers.ts';
import { groupRules } from './rules/rule-blocks.ts';
import { serialize } from './serialize.ts';
import { INTERNAL, indexOf, State } from './state.ts';
import { convert } from './to-hast.ts';

/** Moves an RFC's title and header fields out of the tree. */
function takeApart(tree: Root, state: State, mayBeWrapped: boolean): void {
  const take = (node: Element): void => {
    const field = state.page.header[indexOf(node)];
    const [first] = node.children;
    if (field) field.value = serialize(node.children, state);
    else if (first?.type === 'element') {
      const text = oneLine(inlineText(first, state));
      const id = headingDepth(first) ? String(first.properties.id) : undefined;
      state.page.title = { id, text, value: serialize(first.children, state) };
    }
  };
  const prune = (parent: Root | Element): void => {
    parent.children = (parent.children as ElementContent[]).filter((node) => {
      const isApart = node.type === 'element' && node.tagName === INTERNAL.apart;
      if (isApart) take(node);
      return !isApart;
    });
  };
  prune(tree);
  // A rule or a raw tag may have wrapped them.
  if (mayBeWrapped) eachElement(tree, prune);
}

function run(state: State): void {
  const { source, options, page } = state;
  const markdown = parseWithMarkers(
    source.text,
    (text) => parseMarkdown(text, options),
    (finding) => state.report(finding),
  );
  const hasRawHtml = settleRawHtml(markdown);
  const definitions = definitionsOf(markdown);
  if (options.math) findFormulas(markdown, source.text);
  prepareLinks(markdown, definitions, state);
  if (options.rfc) liftHeader(markdown, state);

  const tree = convert(markdown, { state, definitions, footnotes: new Footnotes(markdown) });
  if (hasRawHtml) parseRawHtml(tree, state);
  if (options.rfc) straightenOutline(tree);
  markMentions(tree, state);
  groupRules(tree, state);
  assignIds(tree, state);
  if (options.rfc) page.abstract = abstractOf(tree, state);
  collectPassages(tree, state);
  if (options.rfc)
    page.fallbackTitle = titleFromSlug(
      options.rfc,
      page.passages
        .slice(1, 4)
        .map(({ text }) => text.slice(0, 2000))
        .join(' '),
    );
  if (options.rfc) takeApart(tree, state, hasRawHtml || page.rules.length > 0);
  page.body = serialize(tree.children as ElementContent[], state);
}

export function compile(text: string, options: CompileOptions): Compiled {
  if (options.mdx && !options.trusted) {
    return {
      ...emptyPage(),
      findings: [error('untrusted-mdx', { offset: 0 }, 'MDX runs code, so it is refused', TRUST_HINT)],
    };
  }
  const state = new State(new TextFile('', text), options, emptyPage());
  try {
    run(state);
    return state.page;
  } catch (cause) {
    const overflowed = cause instanceof RangeError && /call stack/.test(cause.message);
    if (!(cause instanceof Refusal) && !overflowed) throw cause;
    return { ...emptyPage(), findings: [(cause instanceof Refusal ? cause : tooDeep(0)).finding] };
  }
}
