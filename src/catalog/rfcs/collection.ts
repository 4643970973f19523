import { append } from '../../shared/collections.ts';
import type { Strings } from '../../shared/strings.ts';
import { fill } from '../../shared/text.ts';
import { folderOf } from '../../shared/urls.ts';
import type { ProposalName, Source } from '../../sources/model.ts';
import type { Report } from '../../system/diagnostics/diagnostic.ts';
import type { Page, Part, Rfc, RfcCollection, Signpost } from '../model.ts';
import { Routes, SOURCE_FILES } from '../routes.ts';
import { readMetadata } from './metadata.ts';
import { DEFAULT_PREFIX, type Spelling, spell, spellingsOf } from './series.ts';
import { readSideFile } from './side-file.ts';

/** Its address without the extension, which no other page of the source has. */
const stemOf = ({ document }: Page): string => document.address.replace(/\.html$/, '');

function labelOf(spelling: Spelling, number: number, strings: Strings): string {
  if (number === 0) return strings['rfc-draft'];
  return spelling.prefix === DEFAULT_PREFIX ? fill(strings.rfc, { number }) : spell(spelling, number);
}

/** At the source's root, unless a README or a book's first chapter is there. */
function indexOf({ kind, mount, documents, assets, options }: Source, rfcs: readonly Rfc[]): string {
  const taken = new Set([
    ...documents.map(({ address }) => address),
    ...assets.keys(),
    ...options.redirects.map(({ from }) => from.replace(/^\//, '')),
    ...(kind === 'book' ? [SOURCE_FILES.index] : []),
  ]);
  const [top = '', other] = new Set(
    rfcs.map(({ page }) => /^[^/]*\/(?!index\.html)/.exec(page.document.address)?.[0] ?? ''),
  );
  const [deep = '', further] = new Set(rfcs.map(({ page }) => folderOf(page.document.address)));
  const shared = further === undefined && rfcs.length > 1 ? deep : other === undefined ? top : '';
  const wanted = kind === 'rfcs' ? SOURCE_FILES.index : 'proposals.html';
  const free =
    kind === 'rfcs'
      ? undefined
      : ['', shared].map((folder) => folder + SOURCE_FILES.index).find((path) => !taken.has(path));
  return mount + (free ?? new Routes((path) => taken.has(path)).free(wanted));
}

function shortLinksOf({ mount }: Source, rfcs: readonly Rfc[]): Map<string, Rfc[]> {
  const links = new Map<string, Rfc[]>();
  for (const rfc of rfcs.filter(({ number }) => number !== null)) {
    const names = rfc.series.prefix === DEFAULT_PREFIX ? [rfc.number] : [rfc.number, rfc.label.replace(' ', '-')];
    for (const name of names) append(links, `${mount}${name}/index.html`, rfc);
  }
  return links;
}

/** Also gives the source's pages again, with each RFC's under its title. */
export function collectRfcs(
  source: Source,
  pages: Page[],
  strings: Strings,
  report: Report,
): { collection: RfcCollection; pages: Page[] } {
  const own = new Map<Page, ProposalName>();
  for (const page of pages) if (page.document.proposal) own.set(page, page.document.proposal);
  const spellings = spellingsOf(source, own);
  const all = [...own].map(([page, name]) => {
    const spelling = spellings.get(page) as Spelling;
    return { page, name, prefix: spelling.prefix, label: labelOf(spelling, name.number, strings) };
  });
  const names = new Map<string, string[]>();
  for (const { page, name, label } of all) {
    for (const each of new Set([stemOf(page), name.name, String(name.number), label]))
      append(names, each, stemOf(page));
  }
  const side = readSideFile(source, names, report);

  const groups = [...Map.groupBy(all, ({ prefix }) => prefix)].sort(([, a], [, b]) => b.length - a.length);
  const series = groups.map(([prefix]) => ({ prefix, byNumber: new Map<number, Rfc[]>() }));
  const rfcs = series.flatMap((each, at) =>
    (groups[at]?.[1] ?? [])
      .sort((a, b) => a.name.number - b.name.number)
      .map(({ page, name, label }) => {
        const metadata = readMetadata(page, name, side.get(stemOf(page)) ?? [], report);
        const titled = {
          ...page,
          title: metadata.title,
          get rfc() {
            return rfc;
          },
        };
        const rfc: Rfc = { ...metadata, page: titled, number: name.number || null, label, series: each };
        if (name.number) append(each.byNumber, name.number, rfc);
        return rfc;
      }),
  );
  rfcs.sort((a, b) => Number(a.number === null) - Number(b.number === null));
  const titled = new Map(rfcs.map(({ page }) => [page.path, page]));
  return {
    collection: { source, rfcs, series, index: indexOf(source, rfcs), shortLinks: shortLinksOf(source, rfcs) },
    pages: pages.map((page) => titled.get(page.path) ?? page),
  };
}

/** Under mdBook a collection's index was a copy of its introduction, and so had those anchors. */
export function postIntroductions({
  collections,
  pages,
  routes,
}: Part<'collections' | 'pages' | 'routes'>): Part<'signposts'> {
  const signposts = new Map<string, Signpost[]>();
  for (const { mount, kind } of collections.keys()) {
    if (kind !== 'rfcs') continue;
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
