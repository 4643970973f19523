/** Heading ids as mdBook makes them, so that published links keep working. */

import GithubSlugger from 'github-slugger';
import type { Element, ElementContent, Root } from 'hast';
import { eachElement, element, headingDepth } from '../../shared/tree.ts';
import { diagramAnchor, productionAnchor } from '../../shared/urls.ts';
import { warning } from '../../system/diagnostics/diagnostic.ts';
import { inlineText } from '../plain-text.ts';
import type { State } from '../state.ts';
import { headingId, newerId, olderId } from './heading-id.ts';

function numbered(counts: Map<string, number>, base: string): string {
  const seen = counts.get(base) ?? 0;
  counts.set(base, seen + 1);
  return seen === 0 ? base : `${base}-${seen}`;
}

function addAnchor(heading: Element, id: string, taken: Set<string>): void {
  if (!id || taken.has(id)) return;
  heading.children.unshift(element('span', { id }));
  taken.add(id);
}

/** Where GitHub's id differs and is free, it becomes an anchor at the start of the heading. */
function addGitHubIds(headings: readonly Element[], taken: Set<string>, state: State): void {
  const [asShown, asTyped] = [new GithubSlugger(), new GithubSlugger()];
  // GitHub has no smart punctuation, and a dash here may have been typed either way.
  const hasDashes = state.options.smartPunctuation && headings.some((node) => /[—–]/.test(inlineText(node, state)));
  for (const node of headings) {
    const title = inlineText(node, state);
    addAnchor(node, asShown.slug(title), taken);
    if (hasDashes) addAnchor(node, asTyped.slug(title.replaceAll('—', '---').replaceAll('–', '--')), taken);
  }
}

/** A heading with `change` made to its text outside code. */
function withProse<Node extends ElementContent>(node: Node, change: (text: string) => string): Node {
  if (node.type === 'text') return { ...node, value: change(node.value) };
  if (node.type !== 'element' || node.tagName === 'code') return node;
  return { ...node, children: node.children.map((child) => withProse(child, change)) };
}

/** mdBook takes the `<T>` of `Box<T>` for a tag. */
const withoutTags = (text: string): string => text.replace(/<\/?[a-z][a-z\d-]*(?:\s[^<>]*)?>/gi, '');
/** 0.5 has smart punctuation on by default, and no id keeps a dash. */
const withoutDashes = (text: string): string => withoutTags(text).replace(/-{2,}/g, '');

/** Where the id of mdBook 0.4 or 0.5 differs and is free, it becomes an anchor at the start of the heading. */
function addMdBookIds(headings: readonly Element[], taken: Set<string>, state: State): void {
  const addIds = (idOf: (title: string) => string, change: (text: string) => string): void => {
    const counts = new Map<string, number>();
    for (const node of headings) {
      const title = inlineText(node, state);
      const base = idOf(/<|--/.test(title) ? inlineText(withProse(node, change), state) : title);
      if (base) addAnchor(node, numbered(counts, base), taken);
    }
  };
  addIds(olderId, withoutTags);
  addIds(newerId, withoutTags);
  if (headings.some((node) => /<|--/.test(inlineText(node, state)))) addIds(newerId, withoutDashes);
}

/** Gives every heading an id, makes all ids distinct, and records them as the page's anchors. */
export function assignIds(tree: Root, state: State): void {
  const taken = new Set<string>();
  for (const { productions } of state.page.grammar) {
    for (const { name, tokens } of productions) {
      taken.add(productionAnchor(name)).add(diagramAnchor(name));
      for (const { citation } of tokens) if (citation) taken.add(citation.id);
    }
  }

  const headings: Element[] = [];
  const named: Element[] = [];
  const isRule = ({ children }: Element): boolean =>
    children[0]?.type === 'element' && state.slotOf(children[0])?.kind === 'rule';
  eachElement(tree, (node) => {
    if (isRule(node)) taken.add(String(node.properties.id));
    else if (node.properties.id || (node.tagName === 'a' && node.properties.name)) named.push(node);
    if (headingDepth(node) || node.tagName === 'dt') headings.push(node);
  });
  for (const node of named) {
    const { properties } = node;
    const keys = node.tagName === 'a' && properties.name !== properties.id ? ['id', 'name'] : ['id'];
    for (const key of keys.filter((each) => properties[each])) {
      const id = String(properties[key]);
      if (taken.has(id)) {
        state.report(
          warning(
            'duplicate-id',
            state.spanOf(node),
            `the id \`${id}\` is used twice on this page; this one is dropped`,
          ),
        );
        if (properties.name === id) delete properties.name;
        delete properties[key];
      }
      taken.add(id);
    }
  }

  const unnamed = headings.filter((node) => headingDepth(node) && !node.properties.id);
  const [counts, olderCounts] = [new Map<string, number>(), new Map<string, number>()];
  const losers: [Element, string][] = [];
  // Terms come last, so that one never takes the id of a heading.
  for (const node of [...headings.filter(headingDepth), ...headings.filter((each) => !headingDepth(each))]) {
    if (node.properties.id) continue;
    const title = inlineText(node, state);
    const id = numbered(counts, headingId(title));
    const older = numbered(olderCounts, olderId(title));
    if (taken.has(id)) losers.push([node, headingId(title)]);
    else node.properties.id = id;
    taken.add(id);
    addAnchor(node, older, taken);
  }
  for (const [node, base] of losers) {
    let id = numbered(counts, base);
    while (taken.has(id)) id = numbered(counts, base);
    node.properties.id = id;
    taken.add(id);
  }
  if (state.options.githubIds) addGitHubIds(headings.filter(headingDepth), taken, state);
  addMdBookIds(unnamed, taken, state);
  state.page.anchors = [...taken];
}
