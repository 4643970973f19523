/** An author's `prefers-color-scheme` asks the system. This makes it answer with the theme that the reader chose. */
import { all } from '../dom.ts';

const QUESTION = /\(\s*prefers-color-scheme\s*:\s*(light|dark)\s*\)/gi;
const [ALWAYS, NEVER] = ['(min-width: 0px)', '(max-width: 0px)'];

function mediaLists(rules: CSSRuleList | undefined): MediaList[] {
  return [...(rules ?? [])].flatMap((rule) => [
    ...(rule instanceof CSSMediaRule ? [rule.media] : []),
    ...mediaLists((rule as Partial<CSSGroupingRule>).cssRules),
  ]);
}

const queries = [
  ...all<HTMLSourceElement>('main picture > source[media]').map((source) => ({
    written: source.media,
    set: (query: string) => source.setAttribute('media', query),
  })),
  ...all<SVGStyleElement>('main svg style')
    .flatMap(({ sheet }) => mediaLists(sheet?.cssRules))
    .map((list) => ({ written: list.mediaText, set: (query: string) => Object.assign(list, { mediaText: query }) })),
];

function follow(): void {
  const { theme } = document.documentElement.dataset;
  const isChosen = theme === 'light' || theme === 'dark';
  const answer = (_: string, scheme: string): string => (scheme.toLowerCase() === theme ? ALWAYS : NEVER);
  for (const { written, set } of queries) set(isChosen ? written.replace(QUESTION, answer) : written);
}

follow();
new MutationObserver(follow).observe(document.documentElement, { attributeFilter: ['data-theme'] });
