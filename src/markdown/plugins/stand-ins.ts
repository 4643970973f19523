/** Gives rehype plugins the tree that they expect, and makes what they return fit for the remaining steps. */
import type { Element, Nodes, Parents, Root, RootContent } from 'hast';
import { codeLines } from '../../languages/code-lines.ts';
import { eachElement, element, text, textIn, walk } from '../../shared/tree.ts';
import { ruleAnchor } from '../../shared/urls.ts';
import { error, Refusal } from '../../system/diagnostics/diagnostic.ts';
import type { CodeBlock } from '../compiled.ts';
import { assignIds } from '../constructs/heading-ids.ts';
import { parseRawHtml } from '../html/parse-html.ts';
import { INTERNAL, indexOf, type State } from '../state.ts';

function plainBlock(block: CodeBlock, slot: number): Element {
  const shown = codeLines(block).flatMap((line) => (line.hidden ? [] : `${line.text}\n`));
  const code = element('code', block.language ? { className: [`language-${block.language}`] } : {}, [
    text(shown.join('')),
  ]);
  return element('pre', { dataRpSlot: String(slot) }, [
    Object.assign(code, { data: { meta: [...block.attributes, ...(block.display?.written ?? [])].join(' ') } }),
  ]);
}

/** Leaves out `data` and `position`, which do not show. */
const shapeOf = ({ tagName, properties, children }: Element): string =>
  JSON.stringify([
    tagName,
    properties,
    children.map((child) => (child.type === 'element' ? shapeOf(child) : textIn(child))),
  ]);

/** Shows each code block as `<pre><code>`. Gives the shape of each, by its slot. */
export function showCode(tree: Root, state: State): Map<number, string> {
  const shapes = new Map<number, string>();
  eachElement(tree, (node) => {
    const slot = state.slotOf(node);
    const block = slot?.kind === 'code' ? state.page.code[slot.index] : undefined;
    if (!block) return;
    const index = indexOf(node);
    shapes.set(index, shapeOf(Object.assign(node, plainBlock(block, index))));
  });
  return shapes;
}

/** A block that no plugin changed is the theme's again. Any other stays as the plugins left it. */
function restoreCode(tree: Root, shapes: Map<number, string>): void {
  eachElement(tree, (node) => {
    if (node.properties.dataRpSlot === undefined) return;
    const index = Number(node.properties.dataRpSlot);
    if (shapes.get(index) === shapeOf(node)) Object.assign(node, element(INTERNAL.slot, { dataIndex: index }));
    else delete node.properties.dataRpSlot;
  });
}

/** Plugins also put in whole fragments, and raw HTML. */
export function settleFragments(tree: Root, state: State): void {
  const flat = (node: Nodes): RootContent[] => (node.type === 'root' ? node.children.flatMap(flat) : [node]);
  let hasRaw = false;
  walk<Nodes>(tree, (node) => {
    hasRaw ||= node.type === 'raw';
    if ('children' in node) (node as Parents).children = node.children.flatMap(flat);
  });
  if (hasRaw) parseRawHtml(tree, state);
}

/** A rule that lost its element would still be listed and linked to. */
function requireRules(tree: Root, state: State): void {
  const kept = new Set<number>();
  eachElement(tree, ({ properties, children }) => {
    for (const child of children) {
      const slot = child.type === 'element' ? state.slotOf(child) : undefined;
      if (slot?.kind === 'rule' && properties.id === ruleAnchor(state.page.rules[slot.index]?.id ?? ''))
        kept.add(slot.index);
    }
  });
  const lost = state.page.rules.find((_, index) => !kept.has(index));
  if (!lost) return;
  const hint = `a plugin has to keep a rule's \`id\`, and the \`<${INTERNAL.slot}>\` in it`;
  throw new Refusal(
    error('plugin-failed', { offset: lost.offset }, `a rehype plugin removed the rule \`${lost.id}\``, hint),
  );
}

export function takeBack(tree: Root, shapes: Map<number, string>, state: State): void {
  restoreCode(tree, shapes);
  settleFragments(tree, state);
  requireRules(tree, state);
  assignIds(tree, state);
}
