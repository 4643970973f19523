/** A header written as a mail's is, in a fence, an indented block or `<pre>`. */
import type { RootContent } from 'mdast';
import { meaningOf } from './fields.ts';
import { type Field, lineOf } from './lines.ts';

function verbatim(node: RootContent): { text: string; first: number } | undefined {
  if (node.type === 'code' && /^(?:|te?xt|plain(?:text)?|none|ya?ml)$/i.test(node.lang ?? '')) {
    const isFenced = (node.position?.end.line ?? 0) - lineOf(node) >= node.value.split('\n').length;
    return { text: node.value, first: lineOf(node) + Number(isFenced) };
  }
  const inner = node.type === 'html' ? /^\s*<pre>([^<]*)<\/pre>\s*$/i.exec(node.value)?.[1] : undefined;
  const text = inner?.replaceAll('&lt;', '<').replaceAll('&gt;', '>');
  return text && !/&#?\w+;/.test(text) ? { text, first: lineOf(node) } : undefined;
}

/** None unless every line is a field or continues one. */
export function preambleFields(node: RootContent): Field[] {
  const { text = '', first = 1 } = verbatim(node) ?? {};
  const fields: Field[] = [];
  let margin = Number.POSITIVE_INFINITY;
  for (const [at, line] of text.split('\n').entries()) {
    if (/^(?:---)?$/.test(line.trim())) continue;
    const indent = line.search(/\S/);
    const [, key, value = ''] = /^(\p{L}[\p{L}\d ()_-]{0,39}):(?!\S)(.*)/u.exec(line.trim()) ?? [];
    const open = fields.at(-1);
    // Keys may be aligned at their colons, so a known one counts at any depth.
    if (key && (indent <= margin || meaningOf(key))) {
      margin = indent;
      fields.push({ key, value: [{ type: 'text', value: value.trim() }], line: first + at });
    } else if (open && (indent > margin || line.trim().startsWith('- ')))
      open.value.push({ type: 'text', value: `\n${line.trim()}` });
    else return [];
  }
  return fields;
}
