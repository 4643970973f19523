/** Finds the proposals among a source's pages. No page changes its address by being one. */
import path from 'node:path';
import { append } from '../shared/collections.ts';
import { count } from '../shared/text.ts';
import { folderOf } from '../shared/urls.ts';
import { notice, type Place, startOf, warning } from '../system/diagnostics/diagnostic.ts';
import type { Permitted } from '../system/disk/boundary.ts';
import { relativePath } from '../system/disk/paths.ts';
import type { Contents } from './contents.ts';
import type { Document, NavItem, SourceKind } from './model.ts';
import { hasHeader, judge, type Numbered } from './proposal-evidence.ts';
import { addFacts } from './proposal-facts.ts';
import { isTemplate, proposalName } from './proposal-names.ts';

export interface ProposalSearch {
  kind: SourceKind;
  folder: Permitted;
  /** The `proposals` setting: none, every numbered file, or those in and below some folders. */
  setting: boolean | string[] | undefined;
  placeOfSetting(): Place;
}

const tidy = (folder: string): string => path.posix.join(folder, '.').replace(/^\.$|\/$/, '');
export const isBelow = (folder: string, above: string): boolean =>
  tidy(above) === '' || `${folder}/`.startsWith(`${tidy(above)}/`);

/** Where a proposal's further pages may be: in a folder with its name, or with its number alone. */
export function ownFoldersOf({ address, proposal }: Document): string[] {
  const stem = address.replace(/(?:\/index)?\.html$/, '');
  return proposal ? [`${stem}/`, `${folderOf(stem)}${proposal.digits}/`] : [];
}

/** The nearest of the folders above an address that `folders` has. */
export function inFolderOf<Owner>(folders: ReadonlyMap<string, Owner>, address: string): Owner | undefined {
  for (let end = address.indexOf('/'); end >= 0; end = address.indexOf('/', end + 1)) {
    const owner = folders.get(address.slice(0, end + 1));
    if (owner) return owner;
  }
  return undefined;
}

/** The numbered files of each folder and prefix, with outer folders first. */
function groupNumbered(documents: Iterable<Document>, folder: Permitted): Numbered[][] {
  const groups = new Map<string, Numbered[]>();
  for (const document of documents) {
    const name = proposalName(relativePath(folder, document.file).normalize());
    if (name && (document.role === 'rfc' || !isTemplate(name)))
      append(groups, `${name.folder}/${name.prefix ?? ''}`, { document, name });
  }
  return [...groups.values()].sort(([a], [b]) => (a?.name.folder.length ?? 0) - (b?.name.folder.length ?? 0));
}

function isWanted(group: Numbered[], { kind, folder, setting }: ProposalSearch): ReturnType<typeof judge> {
  if (setting === undefined)
    return group.some(({ document }) => document.role === 'rfc') ? 'yes' : judge(group, kind, path.basename(folder));
  const isListed = (above: string): boolean => isBelow(group[0]?.name.folder ?? '', above);
  return (Array.isArray(setting) ? setting.some(isListed) : setting) ? 'yes' : 'no';
}

function withoutPages(items: NavItem[], isListed: (address: string) => boolean): NavItem[] {
  return items.flatMap((item): NavItem[] => {
    if (item.kind !== 'chapter') return [item];
    const children = withoutPages(item.children, isListed);
    return (item.address === undefined ? children.length > 0 : isListed(item.address)) ? [{ ...item, children }] : [];
  });
}

export function markProposals(contents: Contents, search: ProposalSearch): void {
  const { documents, report } = contents;
  const { kind, folder, setting } = search;
  const owners = new Map<string, Document>();
  const skipped = (file: Permitted, message: string, hint: string): void =>
    report(notice('skipped-proposal', startOf(file), message, hint));

  for (const all of groupNumbered(documents.values(), folder)) {
    // `12/README.md` beside `12-name.md` is a further page of that.
    const named = new Set(all.flatMap(({ name }) => (name.name === name.digits ? [] : name.digits)));
    const group = all.filter(
      ({ document, name }) =>
        !inFolderOf(owners, document.address) && !(named.has(name.name) && document.address.endsWith('/index.html')),
    );
    const [first] = group;
    const verdict = first ? isWanted(group, search) : 'no';
    if (first && verdict === 'doubtful') {
      const where = first.name.folder || '.';
      const hint = `set \`proposals = ["${where}"]\` if they are, or \`proposals = false\` if the source has none`;
      skipped(
        first.document.file,
        `${count(group.length, 'numbered file')} in \`${where}\` may be proposals, but too little says so`,
        hint,
      );
    }
    for (const { document, name } of group) {
      if (verdict === 'yes') document.proposal = name;
      else if (document.role === 'rfc') document.role = 'aside';
      for (const own of ownFoldersOf(document)) owners.set(own, document);
    }
  }

  const proposals = [...documents.values()].filter(({ proposal }) => proposal);
  addFacts(proposals, contents);
  const names = proposals.flatMap(({ proposal }) => proposal ?? []);
  for (const listed of Array.isArray(setting) ? setting : []) {
    if (!names.some((name) => isBelow(name.folder, listed)))
      report(warning('no-proposals', search.placeOfSetting(), `\`${listed}\` has no page with a number in its name`));
  }
  const folders = new Set(names.map((name) => name.folder));
  for (const document of names.length > 0 ? documents.values() : []) {
    const isFurther = !document.proposal && inFolderOf(owners, document.address) !== undefined;
    // A book's own contents stay as its author listed them.
    if (kind !== 'book' && (document.proposal || isFurther)) document.role = isFurther ? 'aside' : 'rfc';
    const name = relativePath(folder, document.file);
    const isBeside = folders.has(tidy(path.posix.dirname(name))) && !/template|readme|index/i.test(path.basename(name));
    if (!document.proposal && !isFurther && isBeside && hasHeader(document))
      skipped(
        document.file,
        'this page has the header of a proposal, but no number',
        'name it as the others are; `0000-name.md` is a draft',
      );
  }
  if (kind !== 'book' && names.length > 0)
    contents.nav = withoutPages(contents.nav, (address) => documents.get(address)?.role === 'chapter');
}
