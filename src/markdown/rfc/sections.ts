/** Metadata that has a section of its own, such as `## Status`. It is read where it stands. */
import type { RootContent } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { meaningOf } from './fields.ts';
import { type Field, type Line, lineOf, linesOf } from './lines.ts';
import { readBlock } from './shapes.ts';
import { readStatus } from './status.ts';

/** Further down, a section of such a name is about the proposal's subject. */
const OPENING_HEADINGS = 5;

function linesIn(block: RootContent): Line[] {
  if (block.type === 'paragraph') return linesOf(block.children, lineOf(block));
  if (block.type === 'listItem' && block.checked === false) return [];
  const isWrapper = block.type === 'list' || block.type === 'listItem' || block.type === 'blockquote';
  return isWrapper ? block.children.flatMap(linesIn) : [];
}

function statusFields(key: string, lines: Line[], isOpening: boolean): Field[] {
  return lines.flatMap(({ inlines: value, line }, at): Field[] => {
    const text = textOf(value).trim();
    if (/^super[sc]edes\b/i.test(text)) return [{ key: 'Supersedes', value, line }];
    const { status = '', isUsual } = readStatus(text) ?? {};
    const isShort = isOpening && /^\S+(?: \S+)?$/.test(status) && text.length < 25 && !text.includes(':');
    return (at === 0 ? isUsual || isShort : status === 'superseded') ? [{ key, value, line }] : [];
  });
}

export function sectionFields(blocks: RootContent[]): Field[] {
  const starts = blocks.flatMap((block, at) => (block.type === 'heading' ? at : []));
  return starts.flatMap((at, nth): Field[] => {
    const heading = blocks[at];
    const key = textOf(heading).replace(/^[\d.]+ |:$/g, '');
    const isOpening = nth < OPENING_HEADINGS;
    const body = blocks.slice(at + 1, starts[nth + 1]);
    const labelled = (): Field[] => body.flatMap((block) => readBlock(block, false)?.fields ?? []);
    if (/^status$/i.test(key) && (isOpening || (heading?.type === 'heading' && heading.depth <= 2)))
      return [...statusFields(key, body.flatMap(linesIn), isOpening), ...(isOpening ? labelled() : [])];
    if (!isOpening) return [];
    if (/^(?:meta(?:data)?|preamble|header)$/i.test(key)) return labelled();
    const meaning = key.length < 20 ? meaningOf(key) : undefined;
    if (meaning !== 'authors' && meaning !== 'date') return [];
    const lines = body.slice(0, 1).flatMap(linesIn);
    return lines
      .slice(0, meaning === 'date' ? 1 : undefined)
      .filter(({ inlines }) => textOf(inlines).length < 80)
      .map(({ inlines, line }) => ({ key, value: inlines, line }));
  });
}
