/** The pages of books and plain folders. */

import { openingPage } from '../../catalog/links/landing.ts';
import type { Page } from '../../catalog/model.ts';
import { SOURCE_FILES } from '../../catalog/routes.ts';
import { scriptJson } from '../../shared/html.ts';
import type { RuleMenus } from '../../shared/rule-menu.ts';
import { shorten } from '../../shared/text.ts';
import type { Source } from '../../sources/model.ts';
import type { Href, PageContext } from '../html/context.ts';
import { rebased } from '../html/print.ts';
import { editUrlOf, ruleMenus } from '../html/rule.ts';
import type { Bodies } from './bodies.ts';
import type { Detail } from './entries.ts';
import { entryId, renderedPage } from './entries.ts';
import type { Publisher } from './publisher.ts';
import { wordingOf } from './rfc-wording.ts';
import type { Footer, PageData } from './schemas.ts';
import { addStub } from './stubs.ts';
import type { View } from './views.ts';

function descriptionOf({ document, compiled }: Page): string | undefined {
  const { description } = document.frontMatter;
  const lines = compiled.passages.slice(0, 6).flatMap(({ text, opens }) =>
    text
      .slice(0, 2000)
      .split('\n')
      .slice(opens ? 1 : 0),
  );
  const prose =
    typeof description === 'string' ? description : lines.find((line) => line.length > 40 && !line.includes('->'));
  return prose && shorten(prose, 200);
}

export const ownHeading = (page: Page): string | undefined =>
  page.compiled.headings[0]?.text === page.title || page.compiled.headings.some(({ depth }) => depth === 1)
    ? undefined
    : page.title;

/** A citation from an old version names that version, whatever its lock calls the text. */
function menusOf(context: PageContext, detail: Detail): string | undefined {
  // In a sketch, the hash of a file stands for its rules' lines, so the file need not be read.
  const stamp = detail === 'sketch' && !context.version ? context.page.document.digest : undefined;
  const data = ruleMenus(context, !stamp);
  if (data && stamp) return data + stamp;
  if (!data || !context.version) return data;
  const menus: RuleMenus = JSON.parse(data);
  for (const menu of Object.values(menus.rules)) menu.release = context.version;
  return scriptJson(menus);
}

function footerOf(
  page: Page,
  publisher: Publisher,
  href: Href,
  detail: Detail,
  titleOf = ({ title }: Page): string => title,
): Footer {
  const { previous, next } = publisher.navigation.positionOf(page);
  const link = (other: Page | undefined) => other && { title: titleOf(other), href: href({ path: other.path }) };
  return {
    previous: link(previous),
    next: link(next),
    ruleData: menusOf({ ...publisher.context, page, href }, detail),
  };
}

export function pageData(
  page: Page,
  publisher: Publisher,
  detail: Detail = 'whole',
  titleOf?: (page: Page) => string,
): PageData {
  return {
    title: page.title,
    url: publisher.hrefFromRoot({ path: page.path }),
    source: page.source.name,
    sidebar: { order: publisher.orderOf(page) },
    heading: ownHeading(page),
    hasRules: page.compiled.rules.length > 0,
    editUrl: page.document.isGenerated ? undefined : editUrlOf(page, page.document.file),
    footer: footerOf(page, publisher, publisher.hrefFor(page.path), detail, titleOf),
  };
}

/** Every page but an RFC is an entry of `chapters`. */
export function addChapterEntry(page: Page, publisher: Publisher, bodies: Bodies): void {
  publisher.entries.chapters.set(entryId(page), async (detail) => {
    const { number, trail = [] } = page.source.kind === 'book' ? publisher.navigation.positionOf(page) : {};
    return {
      data: {
        ...pageData(page, publisher, detail),
        description: descriptionOf(page),
        number: number?.replace(/\.$/, ''),
        trail,
      },
      rendered: renderedPage(publisher.context.catalog, page, await bodies.of(page, detail), detail),
    };
  });
}

export function addChapter(page: Page, publisher: Publisher, bodies: Bodies, path = page.path): void {
  const view = async (href: Href, detail: Detail): Promise<View> => {
    const id = entryId(page);
    const { collections, strings } = publisher.context.catalog;
    const collection = path === page.source.mount + SOURCE_FILES.index ? collections.get(page.source) : undefined;
    const list = collection && {
      title: wordingOf(strings, collection, 'rfc-index'),
      href: href({ path: collection.index }),
    };
    if (path === page.path) return { route: 'chapter', id, list };
    const html = rebased(await bodies.of(page, detail), page.path, path, href);
    return { route: 'chapter', id, list, copy: { html, footer: footerOf(page, publisher, href, detail) } };
  };
  publisher.page({
    path,
    title: page.title,
    description: descriptionOf(page),
    source: page.source,
    shows: [page],
    view,
  });
}

/** A book's `index.html`. */
export function addOpeningPage(source: Source, publisher: Publisher, bodies: Bodies): void {
  const { catalog } = publisher.context;
  const index = source.mount + SOURCE_FILES.index;
  const opening = openingPage(catalog, source);
  if (opening && catalog.routes.free(index) === index) {
    if (opening.rfc) addStub(index, { path: opening.path }, publisher, 'keeps-fragment');
    else addChapter(opening, publisher, bodies, index);
  }
}
