/** What stands in the margin of a rule, and what its menu shows. */

import { type Timeline, timelineOf } from '../../catalog/ledger/timeline.ts';
import type { Page, Rule } from '../../catalog/model.ts';
import { nameOfPassage, targetOfPassage } from '../../catalog/rules/rules.ts';
import { escapeHtml, Html, type HtmlValue, html, scriptJson } from '../../shared/html.ts';
import type { RuleMenus } from '../../shared/rule-menu.ts';
import { fill, shorten } from '../../shared/text.ts';
import type { Url } from '../../shared/url-gate.ts';
import { admitUrl } from '../../shared/url-gate.ts';
import { encodePath, ruleAnchor } from '../../shared/urls.ts';
import { relativePath } from '../../system/disk/paths.ts';
import type { PageContext } from './context.ts';

const sinceOf = ({ steps }: Timeline): string | undefined => steps.findLast(({ kind }) => kind === 'added')?.release;

/** The latest release, if the rule still reads as it did then. */
const currentOf = ({ ledger, steps }: Timeline): string | undefined =>
  steps.every(({ release, kind }) => release !== undefined || kind === 'moved')
    ? ledger.lock.releases.at(-1)?.label
    : undefined;

/** The last thing that happened to a rule. One note, however long its past, so that a page does not grow with age. */
function historyNote(rule: Rule, { catalog, href, hostHref }: PageContext): HtmlValue {
  const { strings, routes } = catalog;
  const timeline = timelineOf(catalog, rule);
  if (!timeline) return undefined;
  const { steps, ledger } = timeline;
  const release = steps[0]?.release;
  const isNew = steps.some((step) => step.kind === 'added' && step.release === release);
  const unreleased = steps.length === 0 ? 'history' : isNew ? 'added-unreleased' : 'changed-unreleased';
  const text = release ? fill(strings[isNew ? 'since' : 'changed-in'], { release }) : strings[unreleased];
  // Nearly every rule dates from the first release, so that shows only to a reader who has no menu.
  const isQuiet = steps.length === 0 || (isNew && release === ledger.lock.releases[0]?.label);
  // Another site has no page of timelines to link to.
  if (hostHref) return !isQuiet && html`<span>${text}</span>`;
  const url = href({ path: routes.history(rule.page.path), fragment: ruleAnchor(rule.id) });
  return isQuiet ? html`<a class="quiet" href="${url}">${text}</a>` : html`<a href="${url}">${text}</a>`;
}

function notes(rule: Rule, context: PageContext): HtmlValue[] {
  const { catalog, href } = context;
  const { strings } = catalog;
  const tests = (catalog.testsOf?.(rule) ?? []).map(
    ({ path, url }) => html`<li>${url ? html`<a href="${url}">${path}</a>` : path}</li>`,
  );
  return [
    historyNote(rule, context),
    ...catalog
      .rfcsOf(rule)
      .map((rfc) => html`<a href="${href({ path: rfc.page.path })}" title="${rfc.title}">${rfc.label}</a>`),
    tests.length > 0 &&
      html`<details><summary>${fill(strings['tests-count'], { count: tests.length })}</summary><ul>${tests}</ul></details>`,
  ].filter(Boolean);
}

export function ruleMargin(id: string, context: PageContext): Html {
  const rule = context.catalog.rules.get(id);
  const aliases =
    rule &&
    context.catalog.aliasesOf(rule).map((former) => html`<span class="former-id" id="${ruleAnchor(former)}"></span>`);
  const label = new Html(escapeHtml(id).replaceAll('.', '<wbr>.'));
  const extras = rule ? notes(rule, context) : [];
  const list = extras.length > 0 && html`<div class="rule-notes">${extras.map((note) => [note, ' '])}</div>`;
  return html`${aliases}<div class="margin"><a class="rule-label" href="#${ruleAnchor(id)}">${label}</a> ${list}</div>`;
}

export function editUrlOf({ source }: Page, file: string): Url | undefined {
  const { editUrl, repository } = source.options;
  // Without a template, only a repository whose root is the source itself gives a sure address.
  const guess =
    /^https:\/\/github\.com\/[^/]+\/[^/]+\/?$/.test(repository ?? '') && source.boundary.root === source.folder;
  const template = editUrl ?? (guess ? `${repository?.replace(/(?:\.git)?\/?$/, '')}/edit/HEAD/{path}` : undefined);
  return template ? admitUrl(fill(template, { path: encodePath(relativePath(source.folder, file)) })) : undefined;
}

function sourceUrlOf(page: Page, file: string): Url | undefined {
  const url = editUrlOf(page, file);
  return url && /\/edit\//.test(url)
    ? admitUrl(`${url.replace('/edit/', '/blob/')}${url.includes('?') ? '&' : '?'}plain=1`)
    : url;
}

/** Without `withLines`, each rule is taken to stand in the page's own file. */
export function ruleMenus(context: PageContext, withLines = true): string | undefined {
  const { catalog, page, href, hostHref } = context;
  if (page.compiled.rules.length === 0) return undefined;
  const menus: RuleMenus = { files: [], rules: {} };
  const files: string[] = [];
  for (const { id, offset } of page.compiled.rules) {
    const rule = catalog.rules.get(id);
    if (!rule) continue;
    const place = withLines ? page.document.map.place({ offset }) : { file: page.document.file, line: 0 };
    if (!files.includes(place.file)) {
      files.push(place.file);
      menus.files.push({ name: relativePath(page.source.folder, place.file), url: sourceUrlOf(page, place.file) });
    }
    const [aliases, referrers] = [catalog.aliasesOf(rule), catalog.referrersOf(rule)];
    const timeline = timelineOf(catalog, rule);
    const since = timeline && sinceOf(timeline);
    if (timeline && !hostHref)
      menus.history ??= {
        title: catalog.strings['rule-history'],
        href: href({ path: catalog.routes.history(rule.page.path) }),
      };
    const permalink = catalog.routes.permalink(id);
    menus.rules[ruleAnchor(id)] = {
      file: files.indexOf(place.file) || undefined,
      line: place.line,
      permalink: permalink.endsWith('/') ? undefined : permalink,
      release: timeline && currentOf(timeline),
      since: since && fill(catalog.strings.since, { release: since }),
      former: aliases.length > 0 ? aliases : undefined,
      from:
        referrers.length > 0
          ? referrers.map((each) => [shorten(nameOfPassage(each), 80), href(targetOfPassage(each))])
          : undefined,
    };
  }
  return scriptJson(menus);
}
