import { diffWords, diffWordsWithSpace } from 'diff';
import { oneLine } from '../../shared/text.ts';

export interface Run {
  kind: 'same' | 'removed' | 'added';
  text: string;
}

const CONTEXT = 70;
/** The work grows with the square of this. Texts that differ by more are shown whole. */
const MOST_EDITS = 600;

function elided(text: string, isFirst: boolean, isLast: boolean): string {
  if (text.length < CONTEXT * (isFirst || isLast ? 1.5 : 3)) return text;
  const head = isFirst ? '' : text.slice(0, CONTEXT).replace(/(?<= )\S*$/, '');
  const tail = isLast ? '' : text.slice(-CONTEXT).replace(/^\S*(?= )/, '');
  return `${head}…${tail}`.toWellFormed();
}

/** The words that changed, with long unchanged stretches cut short. `lineEnd` stands between two blocks of a text. */
export function wordDiff(before: string, after: string, lineEnd = ' '): Run[] {
  const tidy = (text: string): string => text.split('\n').map(oneLine).filter(Boolean).join(lineEnd);
  const [old, now] = [tidy(before), tidy(after)];
  const options = { maxEditLength: MOST_EDITS };
  let changes = diffWords(old, now, options);
  // That is blind to spaces, which may be all that changed.
  if (changes?.every(({ added, removed }) => !added && !removed)) changes = diffWordsWithSpace(old, now, options);
  if (!changes)
    return [
      { kind: 'removed', text: old },
      { kind: 'added', text: now },
    ];
  return changes.map(({ added, removed, value }, index) => {
    if (added || removed) return { kind: added ? 'added' : 'removed', text: value };
    return { kind: 'same', text: elided(value, index === 0, index === changes.length - 1) };
  });
}
