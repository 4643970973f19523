/** The exact index as it is sent: without what can be told from the rest. Unpacking gives back every value. */
import type { ExactIndex, ExactPage } from './search-format.ts';

type Proposal = NonNullable<ExactPage['rfc']>;
type Named = Proposal & { title: string };
/** For a proposal, `named` has what its address does not tell. */
type PackedPage = Omit<ExactPage, 'title' | 'rfc'> & { title?: string; named?: Partial<Named> };
/** Like values side by side compress better. */
type Columns<Row> = { [Key in keyof Row]?: (Row[Key] | null)[] };
export type PackedIndex = Omit<ExactIndex, 'pages'> & { pages: Columns<PackedPage> };

function columnsOf<Row extends object>(rows: Row[]): Columns<Row> {
  const keys = new Set(rows.flatMap((row) => Object.keys(row) as (keyof Row)[]));
  return Object.fromEntries([...keys].map((key) => [key, rows.map((row) => row[key] ?? null)])) as Columns<Row>;
}

function rowsOf<Row>(columns: Columns<Row>): Row[] {
  const all = Object.entries(columns) as [string, unknown[]][];
  return (all[0]?.[1] ?? []).map(
    (_, at) => Object.fromEntries(all.map(([key, values]) => [key, values[at] ?? undefined])) as Row,
  );
}

function namedAfter(url: string): Named {
  const [, digits = '0', slug = ''] = /(\d+)-([^/]*)\.html$/.exec(url) ?? [];
  const words = slug.replace(/[-_]/g, ' ');
  return {
    title: words.charAt(0).toUpperCase() + words.slice(1),
    number: Number(digits),
    label: `RFC ${Number(digits)}`,
    slug,
    features: [slug.replaceAll('-', '_')],
  };
}

/** A rule's anchor gets one more `#` in place of each leading segment that it shares with the rule before it. */
function packAnchors(anchors: string[]): string[] {
  let before: string[] = [];
  return anchors.map((anchor) => {
    if (!anchor.startsWith('#')) return anchor;
    const segments = anchor.slice(1).split('.');
    let shared = 0;
    while (shared < segments.length - 1 && segments[shared] === before[shared]) shared++;
    before = segments;
    return '#'.repeat(shared + 1) + segments.slice(shared).join('.');
  });
}

function unpackAnchors(anchors: string[]): string[] {
  let before: string[] = [];
  return anchors.map((anchor) => {
    const signs = anchor.search(/[^#]|$/);
    if (signs === 0) return anchor;
    before = [...before.slice(0, signs - 1), ...anchor.slice(signs).split('.')];
    return `#${before.join('.')}`;
  });
}

function packPage({ title, rfc, ...page }: ExactPage): PackedPage {
  const anchors = page.anchors && packAnchors(page.anchors);
  if (!rfc) return { ...page, anchors, title };
  const guessed = namedAfter(page.url);
  const named = Object.entries({ title, ...rfc, features: rfc.features ?? [] }).filter(
    ([key, value]) => JSON.stringify(value) !== JSON.stringify(guessed[key as keyof Named]),
  );
  return { ...page, anchors, named: Object.fromEntries(named) };
}

function unpackPage({ named, ...page }: PackedPage): ExactPage {
  const anchors = page.anchors && unpackAnchors(page.anchors);
  if (!named) return { ...page, anchors, title: page.title ?? '' };
  const { title, features, ...rfc } = { ...namedAfter(page.url), ...named };
  return { ...page, anchors, title, rfc: { ...rfc, features: features?.length ? features : undefined } };
}

export const packIndex = (index: ExactIndex): PackedIndex => ({
  ...index,
  pages: columnsOf(index.pages.map(packPage)),
});
export const unpackIndex = (index: PackedIndex): ExactIndex => ({
  ...index,
  pages: rowsOf(index.pages).map(unpackPage),
});
