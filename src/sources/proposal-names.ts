/** What the names of a file and its folders say about a proposal. */
import type { ProposalName } from './model.ts';

const NUMBERED = /^(?:([a-z]{2,8})[-_ ]?)??(\d{1,5}|[xn]{3,5}(?=[-_]))(?:[-_ ]+(.+)|\.(\D.*))?$/i;
const DATED_POST = /^(?:19|20)\d\d([-_])[01]\d(?:\1[0-3]?\d)?(?:\D|$)/;
const OWN_PAGE = /^(?:readme|index|proposal|rfc)$/i;

const STATUS_FOLDERS =
  `accepted active adopted approved archived abandoned declined deferred deprecated done draft final
  finished implemented implementing inactive obsolete pending planned postponed proposed rejected retired superseded
  withdrawn`.split(/\s+/);

/** The status that the nearest folder such as `withdrawn/` or `drafts/` gives. */
export function statusOfFolder(folder: string): string | undefined {
  return folder
    .toLowerCase()
    .split('/')
    .map((name) => name.replace(/^[\d_-]+|s$/g, '').replace(/[-_]/g, ' '))
    .findLast((name) => STATUS_FOLDERS.includes(name) || /^(?:in|under) review$/.test(name));
}

const ACRONYM = /^(?:rfc|rfd|adr|[a-z]{1,4}[ei]p)$/i;
const WORD = /^(?:step|tip|dep|clip|ship|trip|chip|skip|strip|prep|keep|deep|sleep|gzip|grep)$/i;

/** Improvement and enhancement proposals are nearly all called `…IP` and `…EP`. */
export const isSeriesName = (word: string): boolean => ACRONYM.test(word) && !WORD.test(word);

/** The series that a folder such as `keps/` or `docs/adr/` is named after. */
export function seriesOfFolder(folder: string): string | undefined {
  return folder
    .split('/')
    .map((name) => name.replace(/s$/i, '').replace(/^(?:architecture-)?decision(?:-record)?$/i, 'adr'))
    .findLast(isSeriesName)
    ?.toUpperCase();
}

/** Reads `proposals/kip-2.md`, `0004_four.md` or `0007-seven/README.md`, from the source's folder. */
export function proposalName(file: string): ProposalName | undefined {
  const parts = file.replace(/\.\w+$/, '').split('/');
  if (OWN_PAGE.test(parts.at(-1) ?? '') || parts.at(-1) === parts.at(-2)) parts.pop();
  const name = parts.pop() ?? '';
  const [, prefix, digits, slug, dotted] = NUMBERED.exec(name) ?? [];
  if (!digits || (!prefix && DATED_POST.test(name))) return undefined;
  const folder = parts.join('/');
  return {
    number: Number(digits) || 0,
    digits,
    slug: slug ?? dotted ?? name,
    name,
    folder,
    prefix: prefix?.toUpperCase(),
    status: statusOfFolder(folder),
  };
}

export const isTemplate = ({ number, slug, folder }: ProposalName): boolean =>
  (number === 0 && /template$/i.test(slug)) || /^template$/i.test(slug) || /templates?$/i.test(folder);
