import { all } from './dom.ts';

const FURNITURE =
  '.margin, .code-tools, .diagrams, .used-by, .footnote-ref, .outcome, .compiler-output, .code > .run-output, .code .example-editor, .hidden-line, script, style, iframe';

/** A copy of a rule or a production, without the rules inside it or anything that is not its text. */
export function ownContent(target: Element, withLead: boolean): HTMLElement {
  const copy = document.createElement('div');
  const adopt = (nodes: Iterable<Node>): void =>
    copy.append(...[...nodes].map((node) => document.importNode(node, true)));
  adopt(target.childNodes);
  for (const part of all('[data-part-of]', target.ownerDocument)) {
    if (part.dataset.partOf === target.id && !part.parentElement?.closest('[data-part-of]'))
      adopt(part.matches('li') ? part.childNodes : [part]);
  }
  // A rule that is only a heading says little, so a preview adds the rules that open its section.
  const lead = withLead && target.matches('section') ? all(':scope > div.rule', copy).slice(0, 2) : [];
  for (const inner of all('.rule', copy)) if (!lead.includes(inner)) inner.remove();
  for (const extra of all(FURNITURE, copy)) extra.remove();
  const [, subsection] = all(':scope > :is(h1, h2, h3, h4, h5, h6)', copy);
  while (subsection?.nextSibling) subsection.nextSibling.remove();
  subsection?.remove();
  for (const element of all('[id], .rule', copy)) {
    element.removeAttribute('id');
    element.classList.remove('rule');
  }
  return copy;
}

function inlineMarkdown(node: Node): string {
  if (!(node instanceof Element)) return (node.textContent ?? '').replace(/\s+/g, ' ').replace(/[\\`*_[\]<]/g, '\\$&');
  const inner = (): string => [...node.childNodes].map(inlineMarkdown).join('');
  const text = node.textContent;
  if (node.matches('pre, .production')) return `\n\n\`\`\`\`\n${text.trimEnd()}\n\`\`\`\`\n\n`;
  if (node.matches('code')) return text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``;
  if (node.matches('.badges')) return '';
  if (node.matches('li')) return `\n- ${inner().trim().replace(/\n+/g, '\n  ')}`;
  if (node.matches('tr')) return `\n\n${[...node.children].map(inlineMarkdown).join(' | ')}`;
  return node.matches('p, div, ul, ol, table, dt, dd, h1, h2, h3, h4, h5, h6') ? `\n\n${inner().trim()}\n\n` : inner();
}

/** The rule as a Markdown quotation. */
export function quotation(rule: Element): string {
  const text = inlineMarkdown(ownContent(rule, false)).replace(/ *\n(?: *\n)+/g, '\n\n');
  return text.trim().replace(/^/gm, '> ').replace(/ +$/gm, '');
}
