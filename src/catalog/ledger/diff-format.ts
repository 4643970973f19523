import { capitalise } from '../../shared/text.ts';
import { printable, printableJson } from '../../system/diagnostics/printable.ts';
import type { RuleDiff } from './diff.ts';
import { type Run, wordDiff } from './word-diff.ts';

const SECTIONS = ['removed', 'renamed', 'moved', 'added', 'reworded'] as const;
type Section = (typeof SECTIONS)[number];

function summary(diff: RuleDiff): string {
  const counts = SECTIONS.filter((name) => diff[name].length > 0).map((name) => `${diff[name].length} ${name}`);
  return counts.length > 0 ? `Rules: ${counts.join(', ')}.` : 'No rule changed.';
}

function itemsOf(
  diff: RuleDiff,
  name: (text: string) => string,
  words: (runs: Run[]) => string,
): Record<Section, string[]> {
  return {
    removed: diff.removed.map(name),
    renamed: diff.renamed.map(
      ({ from, to, pages }) => `${name(from)} → ${name(to)}${pages ? `, now on ${name(pages.to)}` : ''}`,
    ),
    moved: diff.moved.map(({ id, from, to }) => `${name(id)}: ${name(from)} → ${name(to)}`),
    added: diff.added.map(name),
    reworded: diff.reworded.map(({ id, before, after }) => name(id) + words(wordDiff(before, after))),
  };
}

export function diffAsText(diff: RuleDiff): string[] {
  const mark = ({ kind, text }: Run): string => ({ same: text, removed: `[-${text}-]`, added: `{+${text}+}` })[kind];
  const items = itemsOf(diff, printable, (runs) => `\n  | ${runs.map(mark).join('')}`);
  const sections = SECTIONS.filter((name) => items[name].length > 0).flatMap((name) => [
    `${name}:`,
    ...items[name].flatMap((item) => `  ${item}`.split('\n')),
    '',
  ]);
  return [...sections, summary(diff)];
}

export function diffAsJson(diff: RuleDiff): string[] {
  const wordDiffs = Object.fromEntries(diff.reworded.map(({ id, before, after }) => [id, wordDiff(before, after)]));
  return printableJson({ ...diff, reworded: diff.reworded.map(({ id }) => id), wordDiffs });
}

/** GitHub refuses a comment of more than 65,536 characters. */
const COMMENT_LENGTH = 60_000;
const FOLD_ABOVE = 10;

/** Rule text must not become markup, a mention or a reference to a pull request. */
const escapeMarkdown = (text: string): string =>
  text.replace(/[\\`*_[\]<>&~|$!]/g, '\\$&').replace(/[@#](?=\w)/g, '$&\u2060');

export function diffAsMarkdown(diff: RuleDiff): string[] {
  const mark = ({ kind, text }: Run): string => {
    const tag = kind === 'added' ? 'ins' : 'del';
    return kind === 'same' ? escapeMarkdown(text) : `<${tag}>${escapeMarkdown(text)}</${tag}>`;
  };
  const items = itemsOf(
    diff,
    (text) => `\`${printable(text).replaceAll('`', "'")}\``,
    (runs) => `: ${runs.map(mark).join('')}`,
  );
  let comment = `### ${summary(diff).replace(/\.$/, '')}\n`;
  for (const name of SECTIONS.filter((each) => items[each].length > 0)) {
    let list = '';
    let shown = 0;
    for (const item of items[name]) {
      if (comment.length + list.length + item.length > COMMENT_LENGTH) continue;
      list += `- ${item}\n`;
      shown++;
    }
    if (shown < items[name].length) list += `- … and ${items[name].length - shown} more, which the text format lists\n`;
    const title = `${capitalise(name)} (${items[name].length})`;
    comment +=
      items[name].length > FOLD_ABOVE
        ? `\n<details><summary>${title}</summary>\n\n${list}\n</details>\n`
        : `\n**${title}**\n\n${list}`;
  }
  return comment.trimEnd().split('\n');
}
