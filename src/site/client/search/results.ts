/** The list of results. A section's lesser hits stand below its best one, so that the list shows different places. */
import { withoutReload } from '../address.ts';
import { app } from '../app.ts';
import { make } from '../dom.ts';
import { excerptOf } from './excerpt.ts';
import { type Hit, RANKS } from './hit.ts';
import { marked } from './marks.ts';
import type { Query } from './words.ts';

const { collections } = app;
/** So many of the best hits always show their excerpts, since any of them may be the answer. */
const IN_FULL = 3;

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

const sectionOf = ({ url, section }: Hit): string => `${url.split('#')[0]}#${section}`;
/** A hit stays apart if it was asked for by its id, has a remark, or has no name to be listed by. */
const mayJoin = ({ section, name, remark, score }: Hit): boolean =>
  Boolean(section && name) && !remark && score < RANKS.idPrefix;

function bySection(hits: Hit[]): Hit[][] {
  const groups: Hit[][] = [];
  const sections = new Map<string, Hit[]>();
  for (const [index, hit] of hits.entries()) {
    const section = sectionOf(hit);
    const group = sections.get(section);
    if (group && index >= IN_FULL && mayJoin(hit)) group.push(hit);
    else {
      const own = [hit];
      groups.push(own);
      sections.set(section, own);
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
  return bySection(hits).flatMap(([first, ...others], index, groups) => {
    if (!first) return [];
    const result = option(first, 'data-result', ...content(first, query));
    const above = groups[index - 1]?.[0];
    result.classList.toggle(
      'continues',
      above !== undefined && sectionOf(above) === sectionOf(first) && mayJoin(first),
    );
    const links = others.map((hit) => option(hit, 'data-also', hit.name));
    const line = { class: 'search-also', role: 'group', 'aria-label': first.section };
    return links.length > 0 ? [result, make('div', line, ...links)] : [result];
  });
}
