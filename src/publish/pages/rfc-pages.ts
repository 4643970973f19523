import type { Page, Rfc, RfcCollection, RfcRelations, Statement } from '../../catalog/model.ts';
import { SOURCE_FILES } from '../../catalog/routes.ts';
import { targetOfRule } from '../../catalog/rules/rules.ts';
import { isAbsent } from '../../markdown/rfc/fields.ts';
import { withoutNumber } from '../../markdown/rfc/title.ts';
import { html, toMarkup } from '../../shared/html.ts';
import { readableName, shorten } from '../../shared/text.ts';
import { admitUrl } from '../../shared/url-gate.ts';
import { encodePath } from '../../shared/urls.ts';
import type { Source } from '../../sources/model.ts';
import { rfcFeed, rfcsJson } from '../exports/rfcs.ts';
import { type Fill, filler, markupOf } from '../html/body.ts';
import type { Href } from '../html/context.ts';
import type { Bodies } from './bodies.ts';
import { pageData } from './chapters.ts';
import type { Detail } from './entries.ts';
import { type Entry, entryId, renderedPage } from './entries.ts';
import type { Publisher } from './publisher.ts';
import { filtersOf } from './rfc-filters.ts';
import { wordingOf } from './rfc-wording.ts';
import type { RfcData } from './schemas.ts';
import { addStub } from './stubs.ts';
import type { Anchor, RfcRow, View } from './views.ts';

export const fullTitle = (rfc: Rfc): string => `${rfc.label}: ${rfc.title}`;

function summaryOf(
  { page, number, title, date, status, abstract, label, authors, statusDetail }: Rfc,
  href: Href,
): RfcRow {
  return {
    href: href({ path: page.path }),
    label,
    authors: [...authors],
    statusDetail,
    number,
    title,
    date,
    status,
    abstract: shorten(abstract, 200),
  };
}

function withLinks(text: string): string {
  const parts = text.split(/(\bhttps?:\/\/[^\s,]+)/).map((part, index) => {
    const url = index % 2 === 1 && admitUrl(part);
    return url ? html`<a href="${url}">${part}</a>` : part;
  });
  return toMarkup(parts);
}

/** Commas part single words well enough. */
function listOf(text: string, items: readonly string[] = []): string {
  const isList = items.length > 1 && items.some((item) => /[:,]/.test(item));
  return isList ? `<ul>${items.map((item) => `<li>${withLinks(item)}</li>`).join('')}</ul>` : withLinks(text);
}

function fieldsOf(
  { statements, series, number }: Rfc,
  { supersedes, supersededBy, rules, requires }: RfcRelations,
  fill: Fill,
): RfcData['fields'] {
  const relations = Object.entries({ supersedes, 'superseded-by': supersededBy, rules, requires }).filter(
    ([, list]) => list.length > 0,
  );
  const shownElsewhere = new Set(['title', 'layout', ...relations.map(([meaning]) => meaning)]);
  const isOverruled = (statement: Statement): boolean => {
    if (statement.meaning !== 'status' && statement.meaning !== 'date') return false;
    const winner = statements.findLast(({ meaning }) => meaning === statement.meaning);
    // A header that gives two dates means both to be read.
    return winner !== statement && !winner?.value;
  };
  const isShown = (statement: Statement): boolean => {
    const { meaning = '', value, text, placeholder } = statement;
    if (statement.implied) return false;
    if (statement.hasRemark) return true;
    // A header field with a link or an id in it always stays, because that has been published.
    if (statement.hasLinks || (value && /\sid="/.test(markupOf(fill(value))))) return true;
    // `eip: 20` says what the label does.
    if (statement.key.toUpperCase() === series.prefix && text === String(number)) return false;
    if (placeholder || isAbsent(text) || isOverruled(statement)) return false;
    return !shownElsewhere.has(meaning);
  };
  return statements.filter(isShown).map(({ key, text, items, meaning, value, placeholder }) => ({
    key: value ? key : readableName(key),
    html: value ? markupOf(fill(value)) : listOf(text, meaning === 'authors' ? undefined : items),
    placeholder,
  }));
}

/** What is worked out once for a collection. */
interface Shared {
  books: Source[];
  shortLinkOf: Map<Rfc | undefined, string>;
  showsStatus: boolean;
}

async function rfcEntry(
  rfc: Rfc,
  { books, shortLinkOf, showsStatus }: Shared,
  publisher: Publisher,
  bodies: Bodies,
  detail?: Detail,
): Promise<Entry<RfcData>> {
  const { page, number, title, date, status, abstract } = rfc;
  const href = publisher.hrefFor(page.path);
  const { catalog } = publisher.context;
  const collection = catalog.collections.get(page.source);
  const relations = catalog.relationsOf(rfc);
  const fill = await filler(
    bodies.contextOf(page),
    page.compiled.header.map(({ value }) => value),
  );
  const links = (list: readonly Rfc[]): Anchor[] =>
    list
      .toSorted((a, b) => (a.number ?? 0) - (b.number ?? 0))
      .map((other) => ({ title: fullTitle(other), href: href({ path: other.page.path }) }));
  const { title: heading } = page.compiled;
  const headingHtml = heading && withoutNumber(markupOf(fill(heading.value)), number ?? 0);
  const isTitle = heading && withoutNumber(heading.text, number ?? 0) === rfc.title;
  const data: RfcData = {
    ...pageData(page, publisher, detail, (other: Page) => (other.rfc ? fullTitle(other.rfc) : other.title)),
    title,
    description: shorten(abstract, 200),
    heading: fullTitle(rfc),
    number,
    date,
    status,
    abstract,
    label: rfc.label,
    authors: [...rfc.authors],
    statusDetail: rfc.statusDetail,
    showsStatus,
    permalink: encodePath((shortLinkOf.get(rfc) ?? page.path).replace(/(?<=^|\/)index\.html$/, '')),
    notice: wordingOf(catalog.strings, collection, 'rfc-notice'),
    requires: links(relations.requires),
    requiredBy: links(relations.requiredBy),
    titleId: heading?.id,
    titleHtml: isTitle && headingHtml ? headingHtml : html`${rfc.title}`.markup,
    subtitleHtml: isTitle ? undefined : headingHtml,
    fields: fieldsOf(rfc, relations, fill),
    supersedes: links(relations.supersedes),
    supersededBy: links(relations.supersededBy),
    cites: links(relations.cites),
    citedBy: links(relations.citedBy),
    rules: relations.rules.map((rule) => ({ title: rule.id, href: href(targetOfRule(rule)) })),
    specifications: books.map(({ title, mount }) => ({ title, href: href({ path: mount + SOURCE_FILES.index }) })),
  };
  return { data, rendered: renderedPage(catalog, page, await bodies.of(page, detail), detail) };
}

export function addRfcPages(collection: RfcCollection, publisher: Publisher, bodies: Bodies): void {
  const { context, outputs } = publisher;
  const { strings, routes } = context.catalog;
  const { source, rfcs, shortLinks, index } = collection;
  const at = (name: string): string => routes.free(source.mount + name);

  const withRules = new Set([...context.catalog.rules.values()].map(({ page }) => page.source));
  const ownLinks = [...shortLinks].filter(([path, sharing]) => sharing.length === 1 && routes.free(path) === path);
  const shared: Shared = {
    books: [...withRules].filter(({ kind }) => kind !== 'rfcs').slice(0, 3),
    shortLinkOf: new Map(ownLinks.map(([path, [rfc]]) => [rfc, path])),
    showsStatus: rfcs.some(({ status }) => status),
  };
  for (const rfc of rfcs) {
    const { page } = rfc;
    const id = entryId(page);
    publisher.entries.rfcs.set(id, (detail) => rfcEntry(rfc, shared, publisher, bodies, detail));
    publisher.page({
      path: page.path,
      title: fullTitle(rfc),
      description: shorten(rfc.abstract, 200),
      source,
      shows: [page],
      scripts: ['rfc-cite'],
      view: () => ({ route: 'rfc', id }),
    });
  }
  for (const [path, sharing] of shortLinks) {
    // A proposal in a folder of its own may already be there.
    if (routes.free(path) !== path && sharing.some(({ page }) => page.path === path)) continue;
    const [first] = sharing;
    if (!first) continue;
    const view = (href: Href): View => ({
      route: 'choices',
      heading: first.label,
      text: wordingOf(strings, collection, 'rfc-shared-number'),
      choices: sharing.map(({ title, page }) => ({ title, href: href({ path: page.path }) })),
    });
    if (sharing.length === 1) addStub(routes.free(path), { path: first.page.path }, publisher, 'keeps-fragment');
    else publisher.page({ path: routes.free(path), title: first.label, source, noindex: true, view });
  }

  // Under mdBook there was a page to print.
  if (source.kind === 'rfcs') addStub(at(SOURCE_FILES.print), { path: index }, publisher);

  const view = (href: Href): View => ({
    route: 'rfc-index',
    title: source.title,
    description: source.description,
    rfcs: rfcs.map((rfc) => summaryOf(rfc, href)),
    filters: filtersOf(rfcs, strings),
  });
  publisher.page({ path: index, title: source.title, source, scripts: ['rfc-index'], view });
  outputs.set(at(SOURCE_FILES.rfcsJson), { make: () => rfcsJson(collection, context.catalog) });
  outputs.set(at(SOURCE_FILES.feed), { make: () => rfcFeed(collection, context) });
}
