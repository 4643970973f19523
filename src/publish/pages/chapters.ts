/** The pages of books and plain folders. */
import { openingPage } from '../../catalog/links/landing.ts';
import type { Page } from '../../catalog/model.ts';
import { SOURCE_FILES } from '../../catalog/routes.ts';
import { html } from '../../shared/html.ts';
import { shorten } from '../../shared/text.ts';
import type { Source } from '../../sources/model.ts';
import type { Href } from '../html/context.ts';
import { printPage, rebased } from '../html/print.ts';
import { editUrlOf, ruleMenus } from '../html/rule.ts';
import type { Bodies } from './bodies.ts';
import type { Publisher } from './publisher.ts';
import type { FolderData } from './schemas.ts';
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

const ownHeading = (page: Page): string | undefined =>
  page.compiled.headings[0]?.text === page.title || page.compiled.headings.some(({ depth }) => depth === 1)
    ? undefined
    : page.title;

export function pageData(
  page: Page,
  publisher: Publisher,
  href: Href,
  titleOf = ({ title }: Page): string => title,
): FolderData {
  const { previous, next } = publisher.navigation.positionOf(page);
  const link = (other: Page | undefined) => other && { title: titleOf(other), href: href({ path: other.path }) };
  return {
    title: page.title,
    heading: ownHeading(page),
    hasRules: page.compiled.rules.length > 0,
    previous: link(previous),
    next: link(next),
    editUrl: editUrlOf(page, page.document.file),
    ruleData: ruleMenus({ ...publisher.context, page, href }),
  };
}

export function addChapter(page: Page, publisher: Publisher, bodies: Bodies, path = page.path): void {
  const view = async (href: Href): Promise<View> => {
    const body = await bodies.of(page);
    const rendered = { html: path === page.path ? body : rebased(body, page.path, path, href) };
    const data = pageData(page, publisher, href);
    if (page.source.kind !== 'book')
      return { route: 'chapter', collection: 'folders', entry: { id: page.path, data, rendered } };
    const { number, trail } = publisher.navigation.positionOf(page);
    return {
      route: 'chapter',
      collection: 'books',
      entry: { id: page.path, data: { ...data, number: number?.replace(/\.$/, ''), trail }, rendered },
    };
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

/** A book's `index.html` and `print.html`. */
export function addBookPages(source: Source, publisher: Publisher, bodies: Bodies): void {
  const { catalog } = publisher.context;
  const index = source.mount + SOURCE_FILES.index;
  const opening = openingPage(catalog, source);
  if (opening && catalog.routes.free(index) === index) addChapter(opening, publisher, bodies, index);
  if (source.kind !== 'book' || !source.options.print) return;

  const chapters = [...catalog.pages.values()].filter(
    (page) => page.source === source && page.document.role === 'chapter',
  );
  const path = catalog.routes.free(source.mount + SOURCE_FILES.print);
  const view = async (): Promise<View> => {
    const texts = new Map<Page, string>();
    for (const page of chapters) {
      const heading = ownHeading(page);
      texts.set(page, (heading ? html`<h1>${heading}</h1>`.markup : '') + (await bodies.of(page)));
    }
    const hasRules = chapters.some(({ compiled }) => compiled.rules.length > 0);
    return { route: 'print', html: printPage(catalog, chapters, path, (page) => texts.get(page) ?? ''), hasRules };
  };
  publisher.page({ path, title: source.title, source, shows: chapters, noindex: true, view });
}
