/** Prepares a Markdown tree's links for the catalog. */
import type { Definition, Nodes, Parent, PhrasingContent, Root, RootContent } from 'mdast';
import { LANGUAGES } from '../../languages/languages.ts';
import { eachParent } from '../../shared/tree.ts';
import type { Problem } from '../../system/diagnostics/diagnostic.ts';
import { isRuleId } from '../rules/rule-id.ts';
import type { State } from '../state.ts';
import { type OpenReference, replaceOpenReferences, shownText } from './references.ts';
import { missingDefinition } from './undefined-references.ts';

export interface MaybeLink extends Parent {
  type: 'maybeLink';
  reference: OpenReference;
  unresolved?: Problem;
  children: PhrasingContent[];
}

declare module 'mdast' {
  interface PhrasingContentMap {
    maybeLink: MaybeLink;
  }
  interface RootContentMap {
    maybeLink: MaybeLink;
  }
}

function inlined(node: RootContent, definitions: Map<string, Definition>): Nodes {
  if (node.type !== 'linkReference' && node.type !== 'imageReference') return node;
  const definition = definitions.get(node.identifier);
  if (!definition) return node;
  // A dead URL is mended where it is defined, so that is the position to report.
  const { url, title, position } = definition;
  if (node.type === 'imageReference') return { type: 'image', url, title, position, alt: node.alt };
  return { type: 'link', url, title, position, children: node.children };
}

function couldResolve({ label, full, attached }: OpenReference): boolean {
  if (attached && !full) return false;
  const bare = label.replace(/^`(.*)`$/, '$1');
  return (isRuleId(bare) && /\p{L}/u.test(bare)) || LANGUAGES.some(({ library }) => library.itemOf(bare));
}

export function prepareLinks(tree: Root, state: State): void {
  const { definitions } = state;
  if (definitions.size > 0) {
    eachParent(tree, (parent) => {
      const children = parent.children as RootContent[];
      for (let at = 0; at < children.length; at++)
        children[at] = inlined(children[at] as RootContent, definitions) as RootContent;
    });
  }
  replaceOpenReferences(tree, state.source.text, (reference) => {
    const unresolved = missingDefinition(reference, state);
    if (couldResolve(reference)) return { type: 'maybeLink', reference, unresolved, children: shownText(reference) };
    if (unresolved) state.report({ ...unresolved, offset: reference.offset, length: reference.length });
    return undefined;
  });
}
