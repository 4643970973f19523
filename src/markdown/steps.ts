import type { Root as HastRoot } from 'hast';
import type { Root } from 'mdast';
import { adaptDrawings } from './constructs/drawings.ts';
import { assignIds } from './constructs/heading-ids.ts';
import { inlineIcons } from './constructs/icons.ts';
import { prepareLinks } from './constructs/links.ts';
import { findFormulas } from './constructs/math.ts';
import { reportSurplus } from './constructs/surplus.ts';
import { parseRawHtml } from './html/parse-html.ts';
import { settleRawHtml } from './html/raw-html.ts';
import { reportUnfinishedHtml } from './html/unfinished.ts';
import { dropUnknownPairs } from './html/unknown-pairs.ts';
import { collectPassages } from './passages.ts';
import { markMentions } from './rfc/mentions.ts';
import { RFC_STEP } from './rfc/step.ts';
import { groupRules } from './rules/rule-blocks.ts';
import type { State, Step } from './state.ts';
import { TERMS_STEP } from './terms/step.ts';

/** Each phase runs down this list. */
const STEPS: readonly Step[] = [
  { markdown: reportUnfinishedHtml },
  { markdown: dropUnknownPairs },
  {
    markdown(tree, state) {
      state.hasRawHtml = settleRawHtml(tree);
    },
    html(tree, state) {
      if (state.hasRawHtml) parseRawHtml(tree, state);
    },
  },
  { when: ({ math }) => math, markdown: (tree, { source }) => findFormulas(tree, source.text) },
  { html: (tree, state) => void ((state.hasRawHtml || state.hasPlugins) && adaptDrawings(tree, state)) },
  { html: (tree, state) => void (state.hasRawHtml && inlineIcons(tree, state)) },
  { markdown: reportSurplus },
  { markdown: prepareLinks },
  { record: collectPassages },
  RFC_STEP,
  { html: markMentions },
  { html: groupRules },
  { html: assignIds },
  TERMS_STEP,
];

export function runPhase(phase: 'markdown', tree: Root, state: State): void;
export function runPhase(phase: 'html' | 'record', tree: HastRoot, state: State): void;
export function runPhase(phase: 'markdown' | 'html' | 'record', tree: Root | HastRoot, state: State): void {
  for (const step of STEPS) if (step.when?.(state.options) ?? true) step[phase]?.(tree as never, state);
}
