/**
 * Wraps rules in a Markdown tree. The site groups rules on the HTML tree, so this draws an outline of the HTML that
 * the blocks will become, has the same code group that, and arranges the blocks to match.
 */
import type { Element, ElementContent, Root as HastRoot } from 'hast';
import type { Nodes, Parent, Root, RootContent } from 'mdast';
import { element } from '../../shared/tree.ts';
import { countOpenTags } from '../html/open-tags.ts';
import { INTERNAL } from '../state.ts';
import { HOLDS_MARKERS, type RuleMarker } from './markers.ts';
import { groupMarkers, labelLink } from './rule-blocks.ts';

interface RuleBlock extends Parent {
  type: 'ruleBlock';
}

declare module 'mdast' {
  interface RootContentMap {
    ruleBlock: RuleBlock;
  }
}

const TAGS: Record<string, string> = {
  ruleMarker: INTERNAL.marker,
  paragraph: 'p',
  listItem: 'li',
  blockquote: 'blockquote',
  table: 'div',
  containerDirective: 'div',
};
/** They show nothing where they stand, and some only work at the top of the tree. */
const UNSEEN = new Set(['definition', 'footnoteDefinition', 'yaml', 'toml', 'mdxjsEsm']);

function tagOf(node: Nodes): string {
  if (node.type === 'heading') return `h${node.depth}`;
  if (node.type === 'list') return node.ordered ? 'ol' : 'ul';
  if (node.type === 'html') return /^\s*<([a-z][a-z\d]*)/i.exec(node.value)?.[1]?.toLowerCase() ?? 'span';
  return TAGS[node.type] ?? 'span';
}

class Outline {
  /** The block that an element stands for. For a raw element, the blocks that open and close it. */
  readonly #blocks = new Map<Element, RootContent[]>();
  readonly #unseen = new Map<Parent, RootContent[]>();

  draw(parent: Parent): ElementContent[] {
    const top: ElementContent[] = [];
    const open = new Map<string, number>();
    const depth = (): number => [...open.values()].reduce((sum, count) => sum + count, 0);
    const raws: { holder: Element; outside: number }[] = [];
    this.#unseen.set(
      parent,
      parent.children.filter(({ type }) => UNSEEN.has(type)),
    );
    for (const node of parent.children) {
      if (node.type === 'footnoteDefinition') wrapRules(node);
      if (UNSEEN.has(node.type)) continue;
      const outside = depth();
      if (node.type === 'html') countOpenTags(node.value.replace(/<(?:input|source|col)\b|<[^<>]*\/>/gi, ''), open);
      const closed = raws.findIndex((raw) => raw.outside >= depth());
      if (closed >= 0) {
        this.#blocks.get(raws.splice(closed)[0]?.holder as Element)?.push(node);
        continue;
      }
      const drawn = element(tagOf(node), {}, HOLDS_MARKERS.has(node.type) ? this.draw(node as Parent) : []);
      const isComment = node.type === 'html' && /^<!--(?:(?!-->)[\s\S])*-->\s*$/.test(node.value);
      this.#blocks.set(drawn, [node]);
      (raws.at(-1)?.holder.children ?? top).push(
        isComment ? Object.assign(drawn, { type: 'comment', value: '' }) : drawn,
      );
      if (depth() > outside) raws.push({ holder: drawn, outside });
    }
    return top;
  }

  label(marker: Element): { id: string; label: Element } {
    const node = this.#blocks.get(marker)?.[0] as RuleMarker;
    const { tagName, properties, children } = labelLink(node.id);
    const label = element(tagName);
    node.data = { hName: tagName, hProperties: properties, hChildren: children };
    this.#blocks.set(label, [node]);
    return { id: node.id, label };
  }

  arrange(parent: Parent, drawn: ElementContent[], isTight = false): void {
    parent.children = [...(this.#unseen.get(parent) ?? []), ...this.#arranged(drawn, isTight)];
  }

  #arranged(drawn: ElementContent[], isTight: boolean): RootContent[] {
    return (drawn as Element[]).flatMap((each): RootContent[] => {
      const { tagName, properties, children } = each;
      const [node, ...closing] = this.#blocks.get(each) ?? [];
      if (!node) {
        const blocks = this.#arranged(children, isTight);
        // The converter takes the paragraphs off only the direct children of a tight item.
        const held = blocks.flatMap((block) => (isTight && block.type === 'paragraph' ? block.children : [block]));
        return [{ type: 'ruleBlock', data: { hName: tagName, hProperties: properties }, children: held }];
      }
      if (node.type === 'html') return [node, ...this.#arranged(children, false), ...closing];
      if (node.type === 'listItem' && typeof node.checked === 'boolean' && Array.isArray(properties.className))
        properties.className.push('task-list-item');
      if (Object.keys(properties).length > 0)
        node.data = { ...node.data, hProperties: { ...(node as Parent).data?.hProperties, ...properties } } as never;
      if (HOLDS_MARKERS.has(node.type)) {
        const isTightList = node.type === 'list' && !node.spread && !node.children.some(({ spread }) => spread);
        this.arrange(node as Parent, children, node.type === 'listItem' ? isTight : isTightList);
      }
      return [node];
    });
  }
}

export function wrapRules(tree: Root | Parent): void {
  const outline = new Outline();
  const drawn: HastRoot = { type: 'root', children: outline.draw(tree) };
  groupMarkers(drawn, (marker) => outline.label(marker));
  outline.arrange(tree, drawn.children as ElementContent[]);
}
