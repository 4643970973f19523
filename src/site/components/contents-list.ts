import type { NavNode } from '../../publish/pages/views.ts';
import { type Html, html } from '../../shared/html.ts';

function item({ kind, title, number, href, current, open, children }: NavNode): Html {
  if (kind === 'separator') return html`<li class="separator" aria-hidden="true"></li>`;
  if (kind === 'part') return html`<li class="part">${title}</li>`;
  const label = html`${number && html`<span class="number">${number}</span> `}${title}`;
  const link = href
    ? html`<a href="${href}"${current && html` aria-current="page"`}>${label}</a>`
    : html`<span class="unlinked">${label}</span>`;
  // The link stands beside the summary, because a control must not hold another.
  const fold =
    children.length > 0 &&
    html`<details${open && html` open`}><summary aria-label="${title}"></summary>${contentsList(children)}</details>`;
  return html`<li>${link}${fold}</li>`;
}

/** A string, not a component: this is the one part of a page that grows with its book. */
export function contentsList(nodes: NavNode[]): Html {
  return html`<ol>${nodes.map(item)}</ol>`;
}
