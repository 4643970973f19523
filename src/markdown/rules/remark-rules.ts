/** Rule markers and links to rules, for any unified pipeline. */
import type { Nodes, Root, RootContent } from 'mdast';
import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import { didYouMean } from '../../shared/nearest.ts';
import { eachParent, spanOf, walk } from '../../shared/tree.ts';
import { ruleAnchor } from '../../shared/urls.ts';
import { type Finding, warning } from '../../system/diagnostics/diagnostic.ts';
import { TextFile } from '../../system/diagnostics/text-file.ts';
import { replaceOpenReferences, shownText } from '../constructs/references.ts';
import { parseWithMarkers, type RuleMarker } from './markers.ts';
import { anchorProperties, labelLink } from './rule-blocks.ts';
import { duplicateRule, isRuleId, looksLikeRuleId } from './rule-id.ts';
import { wrapRules } from './wrap.ts';

export interface RemarkRulesOptions {
  /** The URL of a rule that another file defines. The rules of the file at hand need no help. */
  resolve?: (id: string, file: VFile) => string | undefined;
  /** Put each rule's text inside the element that has its id, as the site does. */
  wrap?: boolean;
}

declare module 'vfile' {
  interface DataMap {
    /** The ids that the file defines, in order. */
    rules: string[];
  }
}

function asAnchor(marker: RuleMarker): void {
  const { id, item } = marker;
  marker.data = { hName: item ? 'span' : 'div', hProperties: anchorProperties(id), hChildren: [labelLink(id)] };
}

/** The first marker of each id. */
function collectRules(tree: Root, report: (finding: Finding) => void): Map<string, RuleMarker> {
  const markers = new Map<string, RuleMarker>();
  walk<Nodes>(tree, (node) => {
    if (node.type !== 'ruleMarker') return;
    if (markers.has(node.id)) report(duplicateRule(node.id, spanOf(node)));
    else markers.set(node.id, node);
  });
  return markers;
}

function dropRepeated(tree: Root, markers: Map<string, RuleMarker>): void {
  eachParent(tree, (parent) => {
    const children = parent.children as RootContent[];
    parent.children = children.filter((node) => node.type !== 'ruleMarker' || markers.get(node.id) === node);
  });
}

/** The check box goes into an item's first child, which has to be its paragraph. */
function keepCheckBoxes(tree: Root): void {
  walk<Nodes>(tree, (node) => {
    if (node.type !== 'listItem' || typeof node.checked !== 'boolean') return;
    const first = node.children.findIndex(({ type }) => type === 'paragraph');
    const paragraph = node.children[first];
    if (paragraph?.type === 'paragraph') (paragraph.children as Nodes[]).unshift(...node.children.splice(0, first));
  });
}

/**
 * Turns each `r[ID]` line into an anchor with the id `r-ID`, and makes links of `[ID]`, `[text][ID]`, `[text](ID)`
 * and `[label]: ID`. Faults become messages on the file; a malformed or repeated id is a fatal one.
 */
export const remarkRules: Plugin<[RemarkRulesOptions?], Root> = function (options = {}) {
  const parsed = new WeakMap<VFile, Finding[]>();
  const parser = this.parser;
  const parse = (source: string, file: VFile, inner: (text: string) => unknown): Root => {
    const findings: Finding[] = [];
    parsed.set(file, findings);
    return parseWithMarkers(source, inner as (text: string) => Root, (finding) => findings.push(finding));
  };
  // A parser drops the byte order mark before it counts offsets.
  const sourceOf = (file: VFile): string => String(file).replace(/^\uFEFF/, '');
  if (parser) this.parser = (_, file) => parse(sourceOf(file), file, (text) => parser(text, file));

  return (tree, file) => {
    const source = new TextFile(file.path, sourceOf(file));
    // The tree comes from another parser if this plugin was attached before `remark-parse`.
    if (!parsed.has(file) && source.text.includes('r[')) {
      tree.children = parse(source.text, file, (text) => (parser ? parser(text, file) : this.parse(text))).children;
    }
    const findings = parsed.get(file) ?? [];
    const markers = collectRules(tree, (finding) => findings.push(finding));
    const ids = new Set(markers.keys());
    if (options.wrap && ids.size > 0) {
      dropRepeated(tree, markers);
      wrapRules(tree);
    } else markers.forEach(asAnchor);
    keepCheckBoxes(tree);
    const urlOf = (id: string): string | undefined => {
      if (ids.has(id)) return `#${ruleAnchor(id)}`;
      return isRuleId(id) ? options.resolve?.(id, file) : undefined;
    };

    walk<Nodes>(tree, (node) => {
      if (node.type === 'link' || node.type === 'definition') node.url = urlOf(node.url) ?? node.url;
    });
    replaceOpenReferences(tree, source.text, (reference) => {
      const { label, full, attached, offset, length } = reference;
      const url = attached && !full ? undefined : urlOf(label);
      if (url) return { type: 'link', url, children: shownText(reference) };
      if (full && !attached && looksLikeRuleId(label)) {
        findings.push(
          warning('unknown-rule', { offset, length }, `no rule is named \`${label}\``, didYouMean(label, ids)),
        );
      }
      return undefined;
    });

    file.data.rules = [...ids];
    for (const finding of findings) {
      const { line, column } = source.place(finding);
      const message = file.message(finding.message, {
        place: { line, column },
        ruleId: finding.code,
        source: 'rulepress',
      });
      Object.assign(message, { fatal: finding.severity === 'error', note: finding.hint });
    }
  };
};

export default remarkRules;
