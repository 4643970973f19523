import type { NavNode } from '../../publish/pages/views.ts';
import { type Html, html } from '../../shared/html.ts';

function item({ kind, title, number, href, current, open, children }: NavNode): Html {
  if (kind === 'separator') return html`<li class="separator" aria-hidden="true"></li>`;
  if (kind === 'part') return html`<li class="part">${title}</li>`;
  if (kind === 'gap') return html`<li class="gap"><a href="${href}">${title}</a></li>`;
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

/** A string, not a component: a page may have hundreds of these. */
export function contentsList(nodes: NavNode[]): Html {
  return html`<ol>${nodes.map(item)}</ol>`;
}

function entry({ kind, id, title, number, href, children }: NavNode): Html {
  const label = html`${number && html`<span class="number">${number}</span> `}${title}`;
  const shown = kind === 'part' ? html`<h2>${title}</h2>` : href ? html`<a href="${href}">${label}</a>` : label;
  return html`<li id="${id}"${kind === 'separator' && html` class="separator" aria-hidden="true"`}>${shown}${children.length > 0 && wholeContents(children)}</li>`;
}

/** The contents of a large book, on their own page. Nothing is folded, so that the browser's search finds it all. */
export function wholeContents(nodes: NavNode[]): Html {
  return html`<ol>${nodes.map(entry)}</ol>`;
}
