/** `Key: value` in a run of inline Markdown. */
import type { PhrasingContent, RootContent } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';

export interface Field {
  key: string;
  value: RootContent[];
  line: number;
}

export interface Line {
  inlines: PhrasingContent[];
  line: number;
}

export const lineOf = ({ position }: RootContent): number => position?.start.line ?? 1;

const KEY = /^\s*([^:\n]{1,40}?)\s*(?::(?!\/\/|:)|：)\s*/;

/** Splits `Key: value`, also with the key in bold and the colon inside or outside of that. */
export function splitField({ inlines, line }: Line): Field | undefined {
  let lead = '';
  for (const [at, node] of inlines.slice(0, 4).entries()) {
    if (node.type !== 'text' && node.type !== 'strong' && node.type !== 'emphasis') return undefined;
    // The bold part may run on into the value, and hold a link.
    if (node.type !== 'text' && node.children.some(({ type }) => type !== 'text' && type !== 'inlineCode'))
      return splitField({ inlines: inlines.toSpliced(at, 1, ...node.children), line });
    lead += textOf(node);
    const [whole, key] = KEY.exec(lead) ?? [];
    if (!whole || !key) continue;
    return { key, value: [{ type: 'text', value: lead.slice(whole.length) }, ...inlines.slice(at + 1)], line };
  }
  return undefined;
}

/** A paragraph's lines. A bold key starts one too, as in `**Status:** Final | **Type:** Core`. */
export function linesOf(inlines: PhrasingContent[], first: number): Line[] {
  let current: Line = { inlines: [], line: first };
  const lines = [current];
  const begin = (step: number): void => {
    current = { inlines: [], line: current.line + step };
    lines.push(current);
  };
  for (const node of inlines) {
    if (node.type === 'break') begin(1);
    else if (node.type === 'html' && /^<br\s*\/?>$/i.test(node.value)) begin(0);
    else if (node.type === 'text') {
      for (const [at, value] of node.value.split('\n').entries()) {
        if (at > 0) begin(1);
        if (value) current.inlines.push({ type: 'text', value });
      }
    } else {
      const last = current.inlines.at(-1);
      if (node.type === 'strong' && textOf(node).endsWith(':') && last?.type === 'text' && splitField(current)) {
        last.value = last.value.replace(/[|·•,;] ?$/, '');
        begin(0);
      }
      current.inlines.push(node);
    }
  }
  return lines.filter((each) => each.inlines.length > 0);
}
