/** What Pagefind indexes: a record for each rule or section of a book, and a few for each RFC. */

import { isProposalText, type Page } from '../../catalog/model.ts';
import { markedBelowHeading } from '../../markdown/compiled.ts';
import { markLines } from '../../shared/marked-text.ts';
import { FIELD_SEPARATOR, keepSpaces, spaceOut } from '../../shared/search-format.ts';
import { respelled, withoutSilent } from '../../shared/spelling.ts';
import { encodePath } from '../../shared/urls.ts';

export interface SearchRecord {
  url: string;
  content: string;
}

/** A reader downloads a whole record to see one excerpt of it. */
const LONGEST_RECORD = 12_000;

interface Section {
  anchor: string;
  heading: string;
  id: string;
  text: string;
}

/** All that is indexed of a page, as data that can go to another thread. */
export interface PageText {
  path: string;
  title: string;
  isRfc: boolean;
  joinsSections: boolean;
  sections: Section[];
}

function* cut(text: string): Generator<string> {
  let start = 0;
  while (text.length - start > LONGEST_RECORD) {
    const window = text.slice(start, start + LONGEST_RECORD);
    const end =
      [window.lastIndexOf('\n'), window.lastIndexOf(' ')].find((at) => at > LONGEST_RECORD / 2) ?? LONGEST_RECORD;
    yield window.slice(0, end).toWellFormed();
    start += end;
  }
  yield text.slice(start).toWellFormed();
}

function sectionsOf({ compiled, rfc }: Page): Section[] {
  return compiled.passages.flatMap(({ anchor = '', rule = '', heading, opens, text, spans }) => {
    if (text === '') return [];
    const title = anchor.startsWith('footnote-') ? '' : (compiled.headings[heading]?.text ?? '');
    const body = markedBelowHeading({ text, opens, spans });
    return [...cut(body)].map((piece) => ({
      anchor: rfc && anchor === compiled.title?.id ? '' : anchor,
      heading: title,
      id: rule,
      text: piece,
    }));
  });
}

/** The marks are those that Pagefind makes of `data-pagefind-weight`. Given them, it need not parse HTML. */
function field(text: string, weight = 1): string {
  const clean = spaceOut(keepSpaces(markLines(withoutSilent(text).replaceAll(FIELD_SEPARATOR, '|'))));
  return weight === 1 || !text ? clean : `___PAGEFIND_WEIGHT___${weight} ${clean} ___END_PAGEFIND_WEIGHT___`;
}

/** A header is no passage, so its names are indexed on their own. */
const authorsOf = ({ rfc }: Page): Section[] =>
  rfc?.authors.length ? [{ anchor: '', heading: '', id: '', text: rfc.authors.join(', ') }] : [];

export const textOf = (page: Page): PageText => ({
  path: page.path,
  title: page.title,
  isRfc: page.rfc !== undefined,
  joinsSections: isProposalText(page),
  sections: [...sectionsOf(page), ...authorsOf(page)],
});

export function recordsOf(page: PageText): SearchRecord[] {
  const groups: Section[][] = [];
  let size = Number.POSITIVE_INFINITY;
  for (const section of page.sections) {
    if (!page.joinsSections || size + section.text.length > LONGEST_RECORD) {
      groups.push([]);
      size = 0;
    }
    groups.at(-1)?.push(section);
    size += section.text.length;
  }
  return groups.map((sections, index) => {
    const title = field(page.title, page.isRfc && index === 0 ? 4 : 1);
    const fields = sections.flatMap(({ heading, id, text }) => [field(heading, 1.6), field(id, 1.6), field(text)]);
    const spellings = [page.title, ...sections.flatMap(({ heading, text }) => [heading, text])].map(respelled);
    fields.push(...spellings.filter(Boolean).map((text) => field(text)));
    return {
      url: [
        encodePath(page.path),
        ...sections.map(({ anchor }) => encodeURIComponent(anchor.toWellFormed())),
        index,
      ].join('#'),
      content: [title, ...fields].join(` ${FIELD_SEPARATOR} `),
    };
  });
}
