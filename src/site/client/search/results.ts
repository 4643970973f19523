/** The list of results: one for each section, with that section's other rules in a line below it. */
import { withoutReload } from '../address.ts';
import { app } from '../app.ts';
import { make } from '../dom.ts';
import { excerptOf } from './excerpt.ts';
import { type Hit, RANKS } from './hit.ts';
import { marked } from './marks.ts';
import type { Query } from './words.ts';

const { collections } = app;

function content({ title, section, name, remark, text, collection, isProposal }: Hit, query: Query) {
  // An RFC's sections are named alike in every RFC, so there the title leads.
  const [lead, other] = section && section !== title ? (isProposal ? [title, section] : [section, title]) : [title];
  const place = [collections.length > 1 && collections[collection], other].filter(Boolean).join(' › ');
  const excerpt = excerptOf(text ?? '', `${title} ${section ?? ''}`, query).flatMap((piece) =>
    piece.isCode ? [make('code', {}, ...marked(piece.text, query))] : marked(piece.text, query),
  );
  return [
    remark && make('em', {}, remark),
    make('b', {}, ...marked(lead, query)),
    ' ',
    name && make('code', {}, name),
    ' ',
    excerpt.length > 0 && make('span', { dir: 'auto' }, ...excerpt),
    ' ',
    place && make('small', {}, place),
  ];
}

/** A hit stays apart if it was asked for by its id, has a remark, or has no name to be listed by. */
function bySection(hits: Hit[]): Hit[][] {
  const groups: Hit[][] = [];
  const sections = new Map<string, Hit[]>();
  for (const hit of hits) {
    const section = `${hit.url.split('#')[0]}#${hit.section}`;
    const group = sections.get(section);
    if (group && hit.section && hit.name && !hit.remark && hit.score < RANKS.idPrefix) group.push(hit);
    else {
      const own = [hit];
      groups.push(own);
      if (!group) sections.set(section, own);
    }
  }
  return groups;
}

export function resultsOf(hits: Hit[], query: Query): HTMLElement[] {
  let count = 0;
  const option = ({ url }: Hit, kind: string, ...children: (Node | string | false | undefined)[]): HTMLElement =>
    make(
      'a',
      {
        id: `rp:result-${count++}`,
        href: withoutReload(app.root + url),
        role: 'option',
        tabindex: '-1',
        'aria-selected': 'false',
        [kind]: '',
      },
      ...children,
    );
  return bySection(hits).flatMap(([first, ...others]) => {
    if (!first) return [];
    const result = option(first, 'data-result', ...content(first, query));
    const links = others.map((hit) => option(hit, 'data-also', hit.name));
    const line = { class: 'search-also', role: 'group', 'aria-label': first.section };
    return links.length > 0 ? [result, make('div', line, ...links)] : [result];
  });
}
