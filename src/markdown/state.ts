import type { Element, ElementContent, Nodes, Root } from 'hast';
import type { Definition, Root as MarkdownRoot } from 'mdast';
import { element } from '../shared/tree.ts';
import type { Finding, Span } from '../system/diagnostics/diagnostic.ts';
import type { TextFile } from '../system/diagnostics/text-file.ts';
import type { Compiled, CompileOptions, Slot, Template } from './compiled.ts';

/** Elements that exist only while a page is compiled. An author's raw HTML cannot make them. */
export const INTERNAL = {
  slot: 'rp-slot',
  marker: 'rp-marker',
  maybeLink: 'rp-maybe',
  /** A JSX element. Its tags are the slot at its index, and the next. */
  jsx: 'rp-jsx',
  footnotes: 'rp-footnotes',
  /** Holds something that is shown outside the body. */
  apart: 'rp-apart',
} as const;

/** What one construct does to a page, in any of three phases. */
export interface Step {
  /** Without this, it applies to every page. */
  when?(options: CompileOptions): boolean;
  /** Changes the Markdown tree, after the remark plugins. */
  markdown?(tree: MarkdownRoot, state: State): void;
  /** Changes the HTML tree, before the rehype plugins. */
  html?(tree: Root, state: State): void;
  /** Takes from the finished tree what later stages need. */
  record?(tree: Root, state: State): void;
}

/** What the steps of one page's compilation share. */
export class State {
  readonly source: TextFile;
  readonly options: CompileOptions;
  readonly page: Compiled;
  /** For an element's attributes that hold URLs, their values with slots in. */
  readonly urlTemplates = new Map<Element, Record<string, Template>>();
  /** The page's link definitions, by label. */
  definitions = new Map<string, Definition>();
  /** The TeX macros that the page's formulas have defined so far. */
  macros: Record<string, unknown> = {};
  hasRawHtml = false;
  hasPlugins = false;

  constructor(source: TextFile, options: CompileOptions, page: Compiled) {
    this.source = source;
    this.options = options;
    this.page = page;
  }

  report(finding: Finding): void {
    this.page.findings.push(finding);
  }

  slot(slot: Slot): Element {
    return element(INTERNAL.slot, { dataIndex: this.page.slots.push(slot) - 1 });
  }

  slotOf(node: Element): Slot | undefined {
    return node.tagName === INTERNAL.slot ? this.page.slots[indexOf(node)] : undefined;
  }

  /** Text that becomes a link if the catalog can resolve `link`, and else stands between `before` and `after`. */
  maybeLink(link: number, children: ElementContent[], before = '', after = ''): Element {
    const index = this.page.slots.push({ kind: 'open', link, otherwise: before }) - 1;
    this.page.slots.push({ kind: 'close', link, otherwise: after });
    return element(INTERNAL.maybeLink, { dataIndex: index }, children);
  }

  /** Goes by line and column, which stay right for raw HTML inside a list or a quote. */
  spanOf({ position }: Nodes): Span {
    if (!position) return { offset: 0 };
    const { start, end } = position;
    const offset = (this.source.lineStarts[start.line - 1] ?? 0) + start.column - 1;
    // An element that the HTML parser never saw closed has no end.
    return { offset, length: end?.line === start.line ? end.column - start.column : undefined };
  }
}

export const indexOf = (node: Element): number => Number(node.properties.dataIndex);
