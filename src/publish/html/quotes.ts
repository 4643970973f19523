/** Cuts the text of each rule out of a finished page, to be shown on any other. */

import { parseFragment, serializeOuter, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import { isExternal, splitSourceSet } from '../../shared/urls.ts';

const attribute = (node: Tree.Element, wanted: string): string | undefined =>
  node.attrs.find(({ name }) => name === wanted)?.value;
const hasClass = (node: Tree.Element, name: string): boolean =>
  attribute(node, 'class')?.split(' ').includes(name) ?? false;
const isHeading = ({ tagName }: Tree.Element): boolean => /^h[1-6]$/.test(tagName);
const isBlank = (node: Tree.ChildNode): boolean => 'value' in node && node.value.trim() === '';

function fromRoot(url: string, pageUrl: string): string {
  if (isExternal(url) || url.startsWith('/')) return url;
  const { pathname, search, hash } = new URL(url, new URL(pageUrl, 'http://localhost'));
  return pathname + search + hash;
}

/** A quotation has no ids, since it may stand twice on a page, or beside its rule. */
function portable({ attrs }: Tree.Element, pageUrl: string): Tree.Element['attrs'] {
  return attrs.flatMap(({ name, value, ...rest }) => {
    if (name === 'id' || name === 'data-part-of') return [];
    if (name === 'href' || name === 'src' || name === 'poster') value = fromRoot(value, pageUrl);
    if (name === 'srcset' && !value.includes('data:'))
      value = splitSourceSet(value)
        .map((part, index) => (index % 2 === 1 ? fromRoot(part, pageUrl) : part))
        .join('');
    return [{ ...rest, name, value }];
  });
}

/** The HTML of `nodes` up to the next rule or heading. */
function quote(nodes: Tree.ChildNode[], pageUrl: string): string {
  let hasText = false;
  let hasEnded = false;
  const copy = (node: Tree.ChildNode): Tree.ChildNode[] => {
    if (hasEnded) return [];
    if (!('tagName' in node)) {
      hasText ||= !isBlank(node);
      return [node];
    }
    if (hasClass(node, 'margin') || hasClass(node, 'former-id')) return [];
    hasEnded = hasClass(node, 'rule');
    hasEnded ||= hasText && isHeading(node);
    if (hasEnded) return [];
    const childNodes = node.childNodes.flatMap(copy);
    if (hasEnded && childNodes.every(isBlank)) return [];
    // A rule's own heading must not enter the outline of the page that quotes it.
    if (isHeading(node))
      return [{ ...node, tagName: 'p', attrs: [{ name: 'class', value: 'rule-heading' }], childNodes }];
    return [{ ...node, attrs: portable(node, pageUrl), childNodes }];
  };
  return nodes
    .flatMap(copy)
    .map((node) => serializeOuter(node))
    .join('')
    .trim();
}

/** By each rule's anchor. Links in them start at the host's root, as `pageUrl` does. */
export function quotesOf(body: string, pageUrl: string): Map<string, string> {
  const parts = new Map<string, Tree.ChildNode[]>();
  const visit = (node: Tree.ChildNode, within?: string): void => {
    if (!('tagName' in node)) return;
    const [id, owner] = [attribute(node, 'id'), attribute(node, 'data-part-of')];
    if (id && hasClass(node, 'rule')) parts.set(id, [...node.childNodes]);
    else if (owner && owner !== within) parts.get(owner)?.push(node);
    for (const child of node.childNodes) visit(child, owner ?? within);
  };
  for (const node of parseFragment(body).childNodes) visit(node);
  return new Map([...parts].map(([anchor, nodes]) => [anchor, quote(nodes, pageUrl)]));
}
