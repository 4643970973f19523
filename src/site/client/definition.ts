const HEADINGS = 'h1, h2, h3, h4, h5, h6';

/** A copy of a definition that is not a rule: a glossary's entry, a list's, or the block around a `<dfn>`. */
export function definitionAt(anchor: Element): Element {
  const copy = anchor.ownerDocument.createElement('div');
  const isInList = anchor.matches('dt');
  if (isInList || anchor.matches(HEADINGS)) {
    for (let next = anchor.nextElementSibling; next; next = next.nextElementSibling) {
      const isNextEntry = isInList ? next.matches('dt') : next.matches(`${HEADINGS}, section, .page-footer`);
      if (isNextEntry && (!isInList || copy.hasChildNodes())) break;
      if (!isNextEntry)
        copy.append(...(isInList || next.matches('.rule') ? next.cloneNode(true).childNodes : [next.cloneNode(true)]));
    }
  } else copy.append(...(anchor.closest('p, li, dd, td, div') ?? anchor).cloneNode(true).childNodes);
  return copy;
}
