/** What stands in the margin of a rule, and what its menu shows. */

import { historyOf, type RuleHistory } from '../../catalog/ledger/history.ts';
import { hashOfText, isLive } from '../../catalog/ledger/lock.ts';
import type { Catalog, Ledger, Page, Rfc, Rule } from '../../catalog/model.ts';
import { SITE_FILES } from '../../catalog/routes.ts';
import { nameOfPassage, targetOfPassage } from '../../catalog/rules/rules.ts';
import { escapeHtml, Html, type HtmlValue, html, scriptJson } from '../../shared/html.ts';
import type { RuleMenus } from '../../shared/rule-menu.ts';
import type { Strings } from '../../shared/strings.ts';
import { fill, shorten } from '../../shared/text.ts';
import type { Url } from '../../shared/url-gate.ts';
import { admitUrl } from '../../shared/url-gate.ts';
import { encodePath, ruleAnchor } from '../../shared/urls.ts';
import type { Place } from '../../system/diagnostics/diagnostic.ts';
import { relativePath } from '../../system/disk/paths.ts';
import type { PageContext } from './context.ts';

export const rfcLabel = ({ number }: Rfc, strings: Strings): string =>
  number === null ? strings['rfc-draft'] : fill(strings.rfc, { number });

export const releaseAnchor = ({ mount }: Ledger, label: string): string =>
  `release-${mount}${label}`.replace(/[\s/]+/g, '-');

function pastOf({ ledgers }: Catalog, { id, text }: Rule): (RuleHistory & { ledger: Ledger }) | undefined {
  for (const ledger of ledgers) {
    const entry = ledger.lock.entries.get(id);
    if (entry && isLive(entry) && ledger.lock.releases.length > 0)
      return { ...historyOf(ledger.lock, entry, hashOfText(text)), ledger };
  }
  return undefined;
}

function notes(rule: Rule, { catalog, href, hostHref }: PageContext): HtmlValue[] {
  const { strings } = catalog;
  const past = pastOf(catalog, rule);
  const release = (template: string, label: string): Html => {
    const text = fill(template, { release: label });
    // Another site has no page of changes to link to.
    if (!past || hostHref) return html`<span>${text}</span>`;
    return html`<a href="${href({ path: catalog.routes.free(SITE_FILES.changes), fragment: releaseAnchor(past.ledger, label) })}">${text}</a>`;
  };
  // Nearly every rule dates from the first release, so only its menu says that.
  const since = past?.since === past?.ledger.lock.releases[0]?.label ? undefined : past?.since;
  const tests = (catalog.testsOf?.(rule) ?? []).map(
    ({ path, url }) => html`<li>${url ? html`<a href="${url}">${path}</a>` : path}</li>`,
  );
  return [
    since && release(strings.since, since),
    ...(past?.changedIn ?? []).map((label) => release(strings['changed-in'], label)),
    ...catalog
      .rfcsOf(rule)
      .map(
        (rfc) => html`<a href="${href({ path: rfc.page.path })}" title="${rfc.title}">${rfcLabel(rfc, strings)}</a>`,
      ),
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

function sourceUrlOf(page: Page, { file }: Place): Url | undefined {
  const url = editUrlOf(page, file);
  return url && /\/edit\//.test(url)
    ? admitUrl(`${url.replace('/edit/', '/blob/')}${url.includes('?') ? '&' : '?'}plain=1`)
    : url;
}

export function ruleMenus(context: PageContext): string | undefined {
  const { catalog, page, href } = context;
  if (page.compiled.rules.length === 0) return undefined;
  const menus: RuleMenus = { files: [], rules: {} };
  const files: string[] = [];
  for (const { id, offset } of page.compiled.rules) {
    const rule = catalog.rules.get(id);
    if (!rule) continue;
    const place = page.document.map.place({ offset });
    if (!files.includes(place.file)) {
      files.push(place.file);
      menus.files.push({ name: relativePath(page.source.folder, place.file), url: sourceUrlOf(page, place) });
    }
    const [aliases, referrers] = [catalog.aliasesOf(rule), catalog.referrersOf(rule)];
    const past = pastOf(catalog, rule);
    const permalink = catalog.routes.permalink(id);
    menus.rules[ruleAnchor(id)] = {
      file: files.indexOf(place.file) || undefined,
      line: place.line,
      permalink: permalink.endsWith('/') ? undefined : permalink,
      release: past?.current,
      since: past?.since && fill(catalog.strings.since, { release: past.since }),
      former: aliases.length > 0 ? aliases : undefined,
      from:
        referrers.length > 0
          ? referrers.map((each) => [shorten(nameOfPassage(each), 80), href(targetOfPassage(each))])
          : undefined,
    };
  }
  return scriptJson(menus);
}
