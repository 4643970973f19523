/** Highlights the words of the search that led here, until Escape. */
import { decode } from '../../../shared/urls.ts';
import { isThisPage } from '../address.ts';
import { all, queryValue } from '../dom.ts';
import { marked } from '../search/marks.ts';
import { parseQuery } from '../search/words.ts';
import { recall, remember } from '../storage.ts';

function clear(): void {
  for (const mark of all('main mark.found')) mark.replaceWith(mark.textContent);
}

/** The rule or production that the link names; for a heading, its section. */
function scope(): Element[] {
  const target = document.getElementById(decode(location.hash.slice(1)));
  if (!target?.matches('h2, h3, h4, h5, h6')) return target?.matches('.rule, .production, li') ? [target] : all('main');
  const section: Element[] = [target];
  for (
    let next = target.nextElementSibling;
    next && !next.matches('h1, h2, h3, h4, h5, h6');
    next = next.nextElementSibling
  )
    section.push(next);
  return section;
}

function highlight(): void {
  const [path, typed = ''] = JSON.parse(recall('arrival', 'sessionStorage') || '[]') as string[];
  remember('arrival', '', 'sessionStorage');
  const query = parseQuery(path && isThisPage(path) ? typed : queryValue('highlight'), document.documentElement.lang);
  if (!query.text) return;
  clear();
  for (const root of scope()) {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    const texts: Text[] = [];
    while (walker.nextNode()) texts.push(walker.currentNode as Text);
    for (const text of texts) {
      // An operator is highlighted only as code, or every full stop would be.
      const isCandidate =
        !text.parentElement?.closest('.margin, .code-tools, svg, math, script, style') &&
        (query.terms.length > 0 || text.parentElement?.closest('code'));
      const nodes = isCandidate ? marked(text.data, query) : [];
      for (const node of nodes) if (node instanceof Element) node.className = 'found';
      if (nodes.length > 1) text.replaceWith(...nodes);
    }
  }
}

addEventListener('rulepress:arrival', highlight);
addEventListener('keydown', ({ key }) => key === 'Escape' && clear());
highlight();
