/** Takes back what the parser wrongly made part of a bare address. */
import type { Link, PhrasingContent, Root, RootContent } from 'mdast';
import { eachParent, endOffset, startOffset } from '../../shared/tree.ts';
import { STOP } from './east-asian.ts';

/** `wren@1.0.x` names a version, and no mailbox. */
const VERSION = /^mailto:.*@(?:v?\d+\.(?:\d+|x)\b.*|.*\.\w)$/;

function mended(link: Link, source: string): PhrasingContent[] {
  const [shown] = link.children;
  if (shown?.type !== 'text' || shown.value !== source.slice(startOffset(link), endOffset(link))) return [link];
  if (VERSION.test(link.url)) return [shown];
  const rest = shown.value.slice(STOP.exec(shown.value)?.index ?? shown.value.length);
  if (!rest || !link.url.endsWith(rest)) return [link];
  const children: PhrasingContent[] = [{ type: 'text', value: shown.value.slice(0, -rest.length) }];
  return [
    { ...link, url: link.url.slice(0, -rest.length), children },
    { type: 'text', value: rest },
  ];
}

export function mendBareAddresses(tree: Root, source: string): void {
  if (!STOP.test(source) && !/@[\w.-]*\.\w\b|@v?\d/.test(source)) return;
  eachParent(tree, (parent) => {
    const children = parent.children as RootContent[];
    if (children.some(({ type }) => type === 'link'))
      parent.children = children.flatMap((child): RootContent[] =>
        child.type === 'link' ? mended(child, source) : [child],
      );
  });
}
