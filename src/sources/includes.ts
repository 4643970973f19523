/** mdBook's `{{#...}}` directives. As in mdBook they work on text, so also inside code blocks. */

import path from 'node:path';
import { LANGUAGES } from '../languages/languages.ts';
import { decode } from '../shared/urls.ts';
import { error, type Place, type Report, warning } from '../system/diagnostics/diagnostic.ts';
import type { TextFile } from '../system/diagnostics/text-file.ts';
import type { Boundary } from '../system/disk/boundary.ts';
import { BOUNDARY_HINT } from '../system/disk/boundary.ts';
import { realPath } from '../system/disk/paths.ts';
import { readText } from '../system/disk/read.ts';
import { LIMITS } from '../system/limits.ts';
import { Margin } from './include-margin.ts';
import { type Line, type Selection, selectLines } from './include-selection.ts';
import { SourceMap } from './source-map.ts';

const DIRECTIVE = /(\\?)\{\{[ \t]{0,9}#(\w{1,40})(?:[ \t]([^{}\n]*))?\}\}/g;

interface Manner {
  /** Goes before each line that is not selected. Without it, those lines are left out. */
  hiddenPrefix?: string;
  /** The language of the fence to put around the lines. */
  fenced?: string;
}

const INCLUDES = new Map<string, Manner>([['include', {}]]);
for (const { name, hiddenPrefix, mdBook } of LANGUAGES) {
  if (mdBook) INCLUDES.set(mdBook.hidingInclude, { hiddenPrefix });
  for (const directive of mdBook?.fencedIncludes ?? []) INCLUDES.set(directive, { fenced: name });
}

interface Expansion {
  boundary: Boundary;
  report: Report;
  map: SourceMap;
  /** A page with no directive has none. */
  margin?: Margin;
  files: Map<string, TextFile | undefined>;
  selections: Map<string, Selection>;
  includes: number;
  /** Characters looked at, which bounds the time as well as the size. */
  work: number;
  refused: boolean;
  title?: string;
  hasDirectives?: true;
}

function add(state: Expansion, text: string, origin: TextFile, offset: number): void {
  state.map.add(text, origin, offset);
  state.margin?.read(text);
}

function refuse(state: Expansion, place: Place, message: string): void {
  if (!state.refused) state.report(error('limit', place, message));
  state.refused = true;
}

function withinLimits(state: Expansion, place: Place, depth: number): boolean {
  if (depth > LIMITS.includeDepth) refuse(state, place, `includes are nested more than ${LIMITS.includeDepth} deep`);
  else if (++state.includes > LIMITS.includesPerPage) {
    refuse(state, place, `${path.basename(state.map.root.file)} has more than ${LIMITS.includesPerPage} includes`);
  } else if (state.work > LIMITS.expandedCharacters) {
    const size = LIMITS.expandedCharacters / 2 ** 20;
    refuse(state, place, `the includes of ${path.basename(state.map.root.file)} add up to more than ${size} MiB`);
  }
  return !state.refused;
}

function openIncluded(state: Expansion, from: TextFile, written: string, place: Place): TextFile | undefined {
  const folder = path.dirname(from.file);
  let found = state.boundary.reach(folder, written);
  if (found.fault === 'missing') found = state.boundary.reach(folder, decode(written).replaceAll('\\', '/'));
  if (found.fault === 'outside') {
    state.report(error('outside-source', place, `\`${written}\` lies outside the source`, BOUNDARY_HINT));
  } else if (found.fault) {
    const hint = 'the path starts at the folder of this file; `\\{{#include ...}}` shows the directive as text';
    state.report(error('missing-include', place, `there is no file \`${written}\` to include`, hint));
  }
  if (!found.file) return undefined;
  if (!state.files.has(found.file)) state.files.set(found.file, readText(found.file, state.report));
  return state.files.get(found.file);
}

function addLines(state: Expansion, file: TextFile, lines: Line[], hiddenPrefix: string, chain: string[]): void {
  const margin = state.margin?.current ?? '';
  lines.forEach((line, index) => {
    if (index > 0) add(state, `\n${margin}`, file, line.start);
    if (!line.selected) add(state, hiddenPrefix, file, line.start);
    expand(state, file, line.start, line.end, chain);
  });
}

interface Directive {
  name: string;
  argument: string;
  from: TextFile;
  offset: number;
  place: Place;
}

function include(state: Expansion, { name, argument, from, offset, place }: Directive, chain: string[]): void {
  const { fenced, hiddenPrefix = '' } = INCLUDES.get(name) ?? {};
  const [target = '', ...attributes] = fenced ? argument.split(/\s+/) : [argument];
  const [written = '', ...selectorParts] = target.split(':');
  const selector = selectorParts.join(':').trim();
  const file = openIncluded(state, from, written, place);
  if (!file) return;
  const step = `${realPath(file.file)}:${selector}`;
  if (chain.includes(step)) {
    const names = [...chain, step].map((entry) => path.basename(entry).replace(/:$/, ''));
    state.report(error('include-cycle', place, `these files include each other: ${names.join(' -> ')}`));
    return;
  }
  const selection = state.selections.get(step) ?? selectLines(file, selector);
  state.selections.set(step, selection);
  if (selection.fault !== undefined) {
    state.report(warning('empty-include', place, `\`${written}\` ${selection.fault}`, selection.hint));
    return;
  }
  const lines = hiddenPrefix ? selection.lines : selection.lines.filter(({ selected, again }) => selected && !again);
  const margin = state.margin?.current ?? '';
  state.work += lines.reduce((sum, { start, end }) => sum + end - start + margin.length, selection.lines.length * 16);
  if (!withinLimits(state, place, chain.length)) return;
  if (fenced) add(state, `\`\`\`\`${[fenced, ...attributes].join(',')}\n${margin}`, from, offset);
  addLines(state, file, lines, hiddenPrefix, [...chain, step]);
  if (fenced) add(state, `\n${margin}\`\`\`\`\n${margin}`, from, offset);
}

function expand(state: Expansion, from: TextFile, start: number, end: number, chain: string[]): void {
  const text = from.text.slice(start, end);
  let done = 0;
  for (const match of text.includes('{{') ? text.matchAll(DIRECTIVE) : []) {
    if (state.refused) return;
    const [whole, escaped, name = '', untrimmed = ''] = match;
    const argument = untrimmed.trim();
    if (!escaped && !(argument && (name === 'title' || INCLUDES.has(name)))) continue;
    state.hasDirectives = true;
    add(state, text.slice(done, match.index), from, start + done);
    done = match.index + (escaped ? 1 : whole.length);
    if (escaped) continue;
    const offset = start + match.index;
    if (name === 'title') state.title = argument;
    else include(state, { name, argument, from, offset, place: from.place({ offset, length: whole.length }) }, chain);
  }
  add(state, text.slice(done), from, start + done);
}

/** Expands `file` from offset `start`. A page that passes a limit comes back empty. */
export function expandIncludes(
  file: TextFile,
  start: number,
  boundary: Boundary,
  report: Report,
): { map: SourceMap; title?: string; hasDirectives?: true } {
  const map = new SourceMap(file);
  const [files, selections] = [new Map(), new Map()];
  const state: Expansion = { boundary, report, map, files, selections, includes: 0, work: 0, refused: false };
  if (file.text.includes('{{')) state.margin = new Margin();
  expand(state, file, start, file.text.length, file.text.includes('{{') ? [`${realPath(file.file)}:`] : []);
  return { map: state.refused ? new SourceMap(file) : map, title: state.title, hasDirectives: state.hasDirectives };
}
