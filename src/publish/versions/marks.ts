/** What an old page says beside each rule that is no longer as it was. */
import { targetOfAddress } from '../../catalog/ledger/addresses.ts';
import type { Catalog } from '../../catalog/model.ts';
import { html } from '../../shared/html.ts';
import { fill } from '../../shared/text.ts';
import type { Url } from '../../shared/url-gate.ts';
import type { Target } from '../../shared/urls.ts';
import type { Fate } from './ways.ts';

/** `href` takes paths from the site's root. */
export function markOf(id: string, { now }: Fate, newest: Catalog, href: (target: Target) => Url): string {
  const { strings, routes, formerIds } = newest;
  if (!now) {
    const note = formerIds.has(id) && href({ path: routes.permalink(id) });
    const text = strings['version-gone'];
    return html`<div class="fate" data-fate="gone">${note ? html`<a href="${note}">${text}</a>` : text}</div>`.markup;
  }
  const words = [
    now.isReworded && strings['version-changed'],
    now.id !== id && fill(strings['version-renamed'], { id: now.id }),
  ];
  const link = html`<a href="${href(targetOfAddress(now.address))}">${words.filter(Boolean).join(', ')}</a>`;
  return html`<div class="fate" data-fate="${now.isReworded ? 'changed' : 'renamed'}">${link}</div>`.markup;
}
