/** The timelines of rules. Hosts limit the number of files, so the rules of a chapter share one page. */

import type { Release } from '../../catalog/ledger/lock.ts';
import { ledgerOfRule, type Step, type Timeline, timelineOf } from '../../catalog/ledger/timeline.ts';
import { type Run, wordDiff } from '../../catalog/ledger/word-diff.ts';
import type { Catalog } from '../../catalog/model.ts';
import { targetOfRule } from '../../catalog/rules/rules.ts';
import { fill, oneLine, shorten } from '../../shared/text.ts';
import { ruleAnchor } from '../../shared/urls.ts';
import type { Href } from '../html/context.ts';
import type { Detail } from './entries.ts';
import type { HistoryView, Moment } from './history-views.ts';
import type { Publisher } from './publisher.ts';

/** In a sketch the two texts stand for their diff, so a page that has not changed compares no words. */
export const wordsOf = (before: string, after: string, detail: Detail): Run[] =>
  detail === 'sketch' ? [before, after].map((text) => ({ kind: 'same', text })) : wordDiff(before, after, '\n');

/** Beside a label that is a date, a second one would only puzzle. */
export const shownDate = ({ label, date }: Release): string | undefined =>
  /\d{4}-\d\d-\d\d/.test(label) ? undefined : date;

export function momentsOf(
  { strings, routes }: Catalog,
  { ledger: { lock, mount }, steps }: Timeline,
  href: Href,
  detail: Detail,
): Moment[] {
  const eventOf = ({ kind, release, from, to }: Step): Moment['events'][number] => {
    if (kind === 'reworded') return { title: strings.reworded, words: wordsOf(from, to, detail) };
    if (kind === 'retired') return { title: strings.removed };
    if (kind !== 'added') return { title: strings[kind === 'moved' ? 'moved-rules' : 'renamed'], from, to };
    // The first release found the rule there, which says nothing of its age.
    const title = strings[release === lock.releases[0]?.label ? 'first-recorded' : 'added'];
    return { title, words: to ? [{ kind: 'same', text: shorten(oneLine(to), 240) }] : undefined };
  };
  return [...Map.groupBy(steps, ({ release }) => release)].map(([label, group]) => {
    const release = lock.releases.find((each) => each.label === label);
    return {
      title: label ?? strings.unreleased,
      href: release && href({ path: routes.release(mount, release.label) }),
      date: release && shownDate(release),
      events: group.map(eventOf),
    };
  });
}

export function addTimelines(publisher: Publisher): void {
  const { catalog } = publisher.context;
  const recorded = catalog.rules.values().filter((rule) => ledgerOfRule(catalog, rule));
  for (const [page, rules] of Map.groupBy(recorded, (rule) => rule.page)) {
    const title = fill(catalog.strings['history-of'], { title: page.title });
    const view = (href: Href, detail: Detail): HistoryView => ({
      route: 'changes',
      kind: 'timelines',
      heading: title,
      chapter: { title: page.title, href: href({ path: page.path }) },
      rules: rules.map((rule) => {
        const timeline = timelineOf(catalog, rule);
        const moments = timeline ? momentsOf(catalog, timeline, href, detail) : [];
        return { id: ruleAnchor(rule.id), title: rule.id, href: href(targetOfRule(rule)), moments };
      }),
    });
    // A search engine must not offer a former wording in place of the rule.
    publisher.page({ path: catalog.routes.history(page.path), title, source: page.source, noindex: true, view });
  }
}
