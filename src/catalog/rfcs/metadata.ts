/** What a proposal's header, its front matter and the side file say about it. */
import type { Meaning } from '../../markdown/rfc/fields.ts';
import { readStatus } from '../../markdown/rfc/status.ts';
import { titleFromText, withoutNumber } from '../../markdown/rfc/title.ts';
import type { ProposalName } from '../../sources/model.ts';
import { type Report, warning } from '../../system/diagnostics/diagnostic.ts';
import type { Page, Rfc, Statement } from '../model.ts';
import { namesIn } from './authors.ts';
import { readDate } from './dates.ts';
import { facetsOf } from './facets.ts';
import { ownStatements, relationsIn, stated } from './statements.ts';

export type Metadata = Omit<Rfc, 'page' | 'number' | 'label' | 'series'>;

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

/** The side file's authors replace the proposal's own. */
function authorsOf(own: Statement[], side: Statement[]): string[] {
  const [lists = []] = [side, own].map((each) => stated(each, 'authors')).filter(({ length }) => length > 0);
  return [...new Set(lists.flatMap(({ items, text }) => items ?? text).flatMap(namesIn))];
}

export function readMetadata(page: Page, name: ProposalName, side: Statement[], report: Report): Metadata {
  const { compiled, document } = page;
  const { number, slug } = name;
  const own = ownStatements(page);
  const statements = [...own, ...side];
  const last = (meaning: Meaning): Statement | undefined => stated(statements, meaning).at(-1);
  // Front matter is no Markdown, but its authors put code in backticks all the same.
  const given = last('title')?.text ?? document.declaredTitle;
  const written = given?.replace(/`([^`]+)`/g, '$1') ?? compiled.title?.text;
  const { status, detail = null } = readStatus(last('status')?.text ?? '') ?? {};
  statements.push(...relationsIn(last('status')));
  const unstated = last('superseded-by') ? 'superseded' : (name.status ?? (number ? null : 'draft'));
  const unnamed = slug !== name.name ? compiled.fallbackTitle || slug : titleFromText(compiled.abstract ?? '');
  const updated = readDate(last('updated')?.text ?? '');
  return {
    title: (written && withoutNumber(written, number)) || unnamed || name.name,
    date: last('date') ? dateOf(last('date'), report) : 'date' in updated ? updated.date : null,
    status: status ?? unstated,
    statusDetail: detail,
    authors: authorsOf(own, side),
    facets: facetsOf(statements, detail),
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
