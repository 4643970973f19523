/** What a proposal's header, its front matter and the side file say about it. */
import { isAbsent, isPlaceholder, type Meaning, meaningOf } from '../../markdown/rfc/fields.ts';
import { withoutNumber } from '../../markdown/rfc/title.ts';
import type { ProposalName } from '../../sources/model.ts';
import { type Report, warning } from '../../system/diagnostics/diagnostic.ts';
import type { Page, Rfc, Statement } from '../model.ts';
import { readDate } from './dates.ts';
import { statementsOf } from './side-file.ts';

export type Metadata = Omit<Rfc, 'page' | 'number' | 'label' | 'series'>;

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

export function readMetadata(page: Page, name: ProposalName, side: Statement[], report: Report): Metadata {
  const { compiled, document } = page;
  const { number, slug } = name;
  const statements = [...ownStatements(page), ...side];
  const last = (meaning: Meaning): Statement | undefined => stated(statements, meaning).at(-1);
  const written = last('title')?.text ?? document.declaredTitle ?? compiled.title?.text;
  const status = last('status')
    ?.text.toLowerCase()
    .replace(/\s*[(,;].*|\.$/, '');
  return {
    title: (written && withoutNumber(written, number)) || compiled.fallbackTitle || slug,
    date: dateOf(last('date'), report),
    status: status && status !== 'unknown' ? status : (name.status ?? (number ? null : 'draft')),
    statusDetail: null,
    authors: [],
    facets: {},
    abstract: last('abstract')?.text ?? compiled.abstract ?? '',
    features:
      last('feature')
        ?.text.replace(/\(.*?\)/g, '')
        .split(/,|\band\b/)
        .map((name) => name.trim())
        .filter((name) => /^[\w-]+$/.test(name)) ?? [],
    statements,
  };
}
