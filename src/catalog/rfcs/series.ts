/** What a project calls its proposals: `SE-0296`, `EIP-1559`, `RFC 12`. */
import { meaningOf, plainKey } from '../../markdown/rfc/fields.ts';
import { append } from '../../shared/collections.ts';
import type { ProposalName, Source } from '../../sources/model.ts';
import { seriesOfFolder } from '../../sources/proposal-names.ts';
import { isBelow } from '../../sources/proposals.ts';
import type { Page } from '../model.ts';

export const DEFAULT_PREFIX = 'RFC';

export interface Spelling {
  prefix: string;
  separator: string;
  /** The number is padded with zeros to this many digits. */
  width: number;
}

const widthOf = (digits: string): number => (digits.startsWith('0') ? digits.length : 0);
const SERIES_KEY = /^(?!step|group)(rfc|rfd|adr|[a-z]{2,4}p)(?: number)?$/;
const LABEL = /^\W{0,2}([A-Z][A-Za-z]{0,6}[A-Z])([- ]?)#?(\d{1,5})(?![\w.]\d|\w)/;

/** How a proposal names itself, in its title or its header. */
function ownSpelling({ compiled, document }: Page, { number }: ProposalName): Spelling | undefined {
  const fields = [
    ...compiled.header.map(({ key, text }) => [key, text] as const),
    ...Object.entries(document.frontMatter).map(([key, value]) => [key, String(value)] as const),
  ];
  const ids = fields
    .filter(([key], at) => /^(?:proposal|id|number|title)$/.test(plainKey(key)) || (at === 0 && !meaningOf(key)))
    .map(([, text]) => text);
  for (const text of [...ids, compiled.title?.text ?? '']) {
    const [, prefix, separator = '', digits = ''] = LABEL.exec(text) ?? [];
    if (prefix && Number(digits) === number) return { prefix, separator, width: widthOf(digits) };
  }
  // As in `eip: 1559`.
  const prefix = fields
    .flatMap(([key, text]) => (text.trim() === String(number) && SERIES_KEY.exec(plainKey(key))?.[1]) || [])[0]
    ?.toUpperCase();
  return prefix ? { prefix, separator: '-', width: -1 } : undefined;
}

function commonest<Item>(items: readonly Item[]): Item | undefined {
  const groups = Map.groupBy(items, (item) => item);
  return [...groups.values()].sort((a, b) => b.length - a.length)[0]?.[0];
}

/** The setting for the nearest folder: `SE`, or a sample of the spelling such as `SE-0001` or `PEP 1`. */
function settingFor({ options: { proposalPrefix } }: Source, folder: string): Partial<Spelling> | undefined {
  const byFolder = typeof proposalPrefix === 'string' ? { '.': proposalPrefix } : (proposalPrefix ?? {});
  const [, written] =
    Object.entries(byFolder)
      .filter(([above]) => isBelow(folder, above))
      .sort(([a], [b]) => b.length - a.length)[0] ?? [];
  const [, prefix, separator, digits] = /^([a-z]+)([- ]?)(\d*)$/i.exec(written ?? '') ?? [];
  if (!prefix) return undefined;
  return digits ? { prefix, separator, width: widthOf(digits) } : { prefix, ...(separator && { separator }) };
}

/** One spelling for each series. A proposal that does not name itself is in the series of those beside it. */
export function spellingsOf(source: Source, proposals: ReadonlyMap<Page, ProposalName>): Map<Page, Spelling> {
  const all = [...proposals].map(([page, name]) => ({ page, name, own: ownSpelling(page, name) }));
  /** A title such as "UTF-8" in the eighth proposal is not enough. */
  const agreed = (group: typeof all): string | undefined => {
    const votes = group.flatMap(({ name, own }) => name.prefix ?? own?.prefix ?? []);
    const top = commonest(votes);
    return votes.filter((vote) => vote === top).length * 3 >= group.length ? top : undefined;
  };
  const overall = agreed(all);
  const series = new Map<string, typeof all>();
  for (const [folder, group] of Map.groupBy(all, ({ name }) => name.folder)) {
    const set = settingFor(source, folder)?.prefix;
    const usual = agreed(group) ?? overall ?? seriesOfFolder(`${source.name}/${folder}`) ?? DEFAULT_PREFIX;
    const votes = Map.groupBy(group, ({ own }) => own?.prefix);
    for (const each of group) {
      const own = (votes.get(each.own?.prefix)?.length ?? 0) > 1 ? each.own?.prefix : undefined;
      append(series, set ?? each.name.prefix ?? own ?? usual, each);
    }
  }
  const spellings = new Map<Page, Spelling>();
  for (const [prefix, group] of series) {
    const written = group.flatMap(({ own }) =>
      own?.prefix.toUpperCase() === prefix.toUpperCase() && own.width >= 0 ? own : [],
    );
    const widths =
      written.length > 0
        ? written.map(({ width }) => width)
        : group.map(({ name }) => (name.prefix ? widthOf(name.digits) : 0));
    const usual = {
      separator: commonest(written.map(({ separator }) => separator)) ?? '-',
      width: commonest(widths.filter(Boolean)) ?? 0,
    };
    for (const { page, name } of group) spellings.set(page, { ...usual, ...settingFor(source, name.folder), prefix });
  }
  return spellings;
}

export const spell = ({ prefix, separator, width }: Spelling, number: number): string =>
  prefix + separator + String(number).padStart(width, '0');
