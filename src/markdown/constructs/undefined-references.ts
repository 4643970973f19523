/** Tells a reference that lacks its definition from brackets that mean something else. */
import { didYouMean } from '../../shared/nearest.ts';
import type { Problem } from '../../system/diagnostics/diagnostic.ts';
import type { State } from '../state.ts';
import type { OpenReference } from './references.ts';

/** An index, a citation's number, a class of characters, or a footnote's mark. */
const NOTATION = /^(?:.?|\d+|\^.*|(?:\w-\w|\W|_)+)$/u;
/** The search for a near label is quadratic on a page of nothing but labels. */
const MOST_LABELS = 1000;

/** What is wrong with `[text][label]` or `[label][]`, unless a rule, a production or a library item has that name. */
export function missingDefinition(reference: OpenReference, { source, definitions }: State): Problem | undefined {
  const { label, attached, offset, length, closing } = reference;
  if (attached || closing === ']') return undefined;
  const text = source.text.slice(offset + 1, offset + length - closing.length);
  if (label.startsWith('^') || (NOTATION.test(text) && NOTATION.test(label))) return undefined;
  const name = label.replace(/\s+/g, ' ');
  const labels = definitions.size > MOST_LABELS ? [] : [...definitions].map(([id, each]) => each.label ?? id);
  return {
    severity: 'warning',
    code: 'undefined-reference',
    message: `no link is defined as \`${name.replaceAll('`', '')}\`, so the brackets are shown`,
    hint: didYouMean(name, labels) ?? 'define it on this page, or write `\\[` for a plain bracket',
  };
}
