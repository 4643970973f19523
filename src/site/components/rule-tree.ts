import type { RuleTree } from '../../publish/pages/views.ts';
import { type Html, html } from '../../shared/html.ts';

function branch({ segment, id, href, text, size, children }: RuleTree, open: boolean): Html {
  const name = href ? html`<a href="${href}">${segment}</a>` : html`<b>${segment}</b>`;
  const below =
    children.length > 0 &&
    html`<details${open && html` open`}><summary aria-label="${size} ${id}">${size}</summary>${ruleTree(children, true)}</details>`;
  return html`<li data-id="${id}"><div>${name} <span>${text}</span></div>${below}</li>`;
}

/** A string, not a component, since a book may have tens of thousands of rules. */
export function ruleTree(trees: RuleTree[], open: boolean): Html {
  return html`<ul>${trees.map((tree) => branch(tree, open))}</ul>`;
}
