import { isAbsent, isPlaceholder, type Meaning, meaningOf } from '../../markdown/rfc/fields.ts';
import { NUMBER_PREFIX } from '../../markdown/rfc/title.ts';
import { append } from '../../shared/collections.ts';
import type { Source } from '../../sources/model.ts';
import { rfcName } from '../../sources/rfc-folder.ts';
import { type Report, warning } from '../../system/diagnostics/diagnostic.ts';
import type { Page, Part, Rfc, RfcCollection, Signpost, Statement } from '../model.ts';
import { SOURCE_FILES } from '../routes.ts';
import { readDate } from './dates.ts';
import { readSideFile, statementsOf } from './side-file.ts';

export const stemOf = ({ document }: Page): string => document.address.replace(/\.html$/, '');

export function stated(statements: readonly Statement[], meaning: Meaning): Statement[] {
  return statements.filter((each) => each.meaning === meaning && !each.placeholder && !isAbsent(each.text));
}

function ownStatements({ compiled, document }: Page): Statement[] {
  const header = compiled.header.map((field) => ({
    key: field.key,
    meaning: meaningOf(field.key),
    text: field.text,
    value: field.value,
    hasLinks: field.urls.length > 0,
    placeholder: isPlaceholder(field.text, field.urls),
    place: () => document.map.place(field),
  }));
  return [...header, ...statementsOf(document.frontMatter, (key) => document.map.root.placeOfText(key))];
}

function dateOf(statement: Statement | undefined, report: Report): string | null {
  if (!statement) return null;
  const reading = readDate(statement.text);
  if ('date' in reading) return reading.date;
  const fault = reading.fault === 'ambiguous' ? 'can be read in two ways' : 'is not a date';
  report(
    warning(
      `${reading.fault}-date`,
      statement.place(),
      `\`${statement.text}\` ${fault}, so this RFC has none`,
      'write it as YYYY-MM-DD',
    ),
  );
  return null;
}

function readRfc(page: Page, side: Statement[], report: Report): Rfc {
  const { compiled, document } = page;
  const { number = 0, slug = '' } = rfcName(document.address) ?? {};
  const statements = [...ownStatements(page), ...side];
  const last = (meaning: Meaning): Statement | undefined => stated(statements, meaning).at(-1);
  const written = last('title')?.text ?? document.declaredTitle ?? compiled.title?.text;
  const status = last('status')
    ?.text.toLowerCase()
    .replace(/\s*[(,;].*|\.$/, '');
  const title = written?.replace(NUMBER_PREFIX, '') || compiled.fallbackTitle || slug;
  const rfc: Rfc = {
    page: {
      ...page,
      title,
      get rfc() {
        return rfc;
      },
    },
    number: number || null,
    title,
    date: dateOf(last('date'), report),
    status: status && status !== 'unknown' ? status : number ? null : 'draft',
    abstract: last('abstract')?.text ?? compiled.abstract ?? '',
    features:
      last('feature')
        ?.text.replace(/\(.*?\)/g, '')
        .split(/,|\band\b/)
        .map((name) => name.trim())
        .filter((name) => /^[\w-]+$/.test(name)) ?? [],
    statements,
  };
  return rfc;
}

/** Also gives the source's pages again, with each RFC's under its title. */
export function collectRfcs(
  source: Source,
  pages: Page[],
  report: Report,
): { collection: RfcCollection; pages: Page[] } {
  const own = pages.filter(({ document }) => document.role === 'rfc');
  const names = new Map<string, string[]>();
  for (const page of own) {
    for (const name of [stemOf(page), String(rfcName(page.document.address)?.number)])
      append(names, name, stemOf(page));
  }
  const side = readSideFile(source, names, report);
  const rfcs = own.map((page) => readRfc(page, side.get(stemOf(page)) ?? [], report));
  const order = ({ number }: Rfc): number => number ?? Number.MAX_SAFE_INTEGER;
  const byNumber = new Map<number, Rfc[]>();
  for (const rfc of rfcs.sort((a, b) => order(a) - order(b))) {
    if (rfc.number !== null) append(byNumber, rfc.number, rfc);
  }
  const titled = new Map(rfcs.map(({ page }) => [page.path, page]));
  return { collection: { source, rfcs, byNumber }, pages: pages.map((page) => titled.get(page.path) ?? page) };
}

/** Under mdBook a collection's index was a copy of its introduction, and so had those anchors. */
export function postIntroductions({
  collections,
  pages,
  routes,
}: Part<'collections' | 'pages' | 'routes'>): Part<'signposts'> {
  const signposts = new Map<string, Signpost[]>();
  for (const { mount } of collections.keys()) {
    const path = `${mount}introduction.html`;
    for (const { id, text } of pages.get(path)?.compiled.headings ?? [])
      append(signposts, routes.free(mount + SOURCE_FILES.index), {
        anchor: id,
        label: text,
        to: { path, fragment: id },
      });
  }
  return { signposts };
}
