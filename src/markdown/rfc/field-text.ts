/** What a header's field says, as text for the catalog to read. */
import type { Link, Nodes } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { oneLine } from '../../shared/text.ts';
import { walk } from '../../shared/tree.ts';
import type { HeaderField } from '../compiled.ts';
import type { State } from '../state.ts';
import { isRelation, meaningOf } from './fields.ts';
import type { Field } from './lines.ts';

/** A link to a proposal stands for its number, and the numbers in its title for nothing. */
function numberIn(link: Link, text: string): string {
  const label = /^((?:[A-Z]{2,8}[- ]?)?\d{1,5})[.:] /.exec(text)?.[1];
  const file = /^[^:#]*?(?<![^/])(?:[a-z]+-)?(\d{1,5})(?:[-_][^/]*)?\.md(?:#|$)/i.exec(link.url)?.[1];
  return label ?? (file && !/\d/.test(text) ? file : text);
}

export function recordField({ key, value, line }: Field, { source }: State): HeaderField {
  const meaning = meaningOf(key);
  const urls: string[] = [];
  let hasStruck = false;
  let isStruck = false;
  const read = (node: Nodes): string => {
    const tag = node.type === 'html' ? /^<(\/?)(del|s|strike|br)\b[^<]*$/i.exec(node.value) : null;
    if (tag?.[2]?.toLowerCase() === 'br') return '\n';
    if (tag) isStruck = !tag[1];
    if (isStruck || node.type === 'delete') {
      hasStruck = true;
      return '';
    }
    if (node.type === 'html') return node.value.replace(/<[^<>]*>/g, '');
    if (node.type === 'break') return '\n';
    if (node.type === 'list') return ` ${node.children.map(read).join(', ')}`;
    if (!('children' in node)) return textOf(node);
    const text = node.children.map(read).join('');
    if (node.type !== 'link') return text;
    if (meaning === 'authors') return node.url.startsWith('mailto:') && text.includes('@') ? ` ${text}` : `${text},`;
    return isRelation(meaning) || /^super[sc]eded by/i.test(textOf(value)) ? numberIn(node, text) : text;
  };
  for (const child of value) {
    walk<Nodes>(child, (each) => {
      if (each.type === 'link') urls.push(each.url);
    });
  }
  const written = value.map(read).join('');
  // People are often listed one to a line, each ending in an address.
  const text = oneLine(meaning === 'authors' ? written.replace(/(?<=[>)]|@\S{1,60})\n|\n- /g, ', ') : written);
  const offset = source.lineStarts[line - 1] ?? 0;
  const length = (source.lineStarts[line] ?? source.text.length + 1) - 1 - offset;
  return { key, text, urls, value: [], offset, length, hasStruck };
}
