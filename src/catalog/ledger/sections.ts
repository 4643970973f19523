/** A site's pages and headings, in the terms of a lock. */
import { type Compiled, textBelowHeading } from '../../markdown/compiled.ts';
import { olderId } from '../../markdown/constructs/heading-id.ts';
import { shorten } from '../../shared/text.ts';
import type { Page } from '../model.ts';
import { hashOfText } from './lock.ts';

/** A heading with its text up to the next one, or a page with its text before the first. */
export interface Section {
  address: string;
  page: string;
  title: string;
  under?: string;
  after?: string;
  hash: string;
  rules: string[];
  opening: string;
  /** How often each word is in the text. */
  counts: ReadonlyMap<string, number>;
}

type Own = Omit<Section, 'address' | 'page'> & { id?: string };

const OPENING = 160;

/** Plurals count as their singulars, which is most of what an editor changes in passing. */
export const wordsOf = (text: string): string[] =>
  (text.toLowerCase().match(/[\u3040-\u9FFF]|[\p{L}\p{N}_]{1,40}/gu) ?? []).map((word) =>
    word.replace(/(?<=...[^s])s$/, ''),
  );

function own(passages: Compiled['passages']): Pick<Own, 'hash' | 'rules' | 'opening' | 'counts'> {
  const text = passages.map(textBelowHeading).filter(Boolean).join('\n');
  const counts = new Map<string, number>();
  for (const word of wordsOf(text)) counts.set(word, (counts.get(word) ?? 0) + 1);
  const rules = passages.flatMap(({ rule }) => rule ?? []);
  return { hash: hashOfText(text).slice(0, 8), rules, opening: shorten(text, OPENING), counts };
}

function sectionsIn({ headings, passages, anchors }: Compiled): Own[] {
  const byHeading = Map.groupBy(
    passages.filter(({ anchor }) => !anchor?.startsWith('footnote-')),
    ({ heading }) => heading,
  );
  const ids = new Set(headings.map(({ id }) => id));
  const open: Compiled['headings'] = [];
  const below = headings.flatMap((heading, index): Own[] => {
    while ((open.at(-1)?.depth ?? 0) >= heading.depth) open.pop();
    const { id, text: title } = heading;
    const section = {
      id,
      title,
      under: open.at(-1)?.id,
      after: headings[index - 1]?.id,
      ...own(byHeading.get(index) ?? []),
    };
    open.push(heading);
    // The id that mdBook 0.4 gave it has been published too.
    const older = olderId(title);
    return !ids.has(older) && older !== '' && anchors.includes(older)
      ? [section, { ...section, id: older }]
      : [section];
  });
  return [{ title: '', ...own(byHeading.get(-1) ?? []) }, ...below];
}

/** A walk through history meets the same compiled page again and again. */
const known = new WeakMap<Compiled, Own[]>();

export const isRecorded = ({ path }: Page, mount: string): boolean =>
  path.startsWith(mount) && path !== `${mount}404.html`;

/** The sections below `mount`, in reading order. */
export function sectionsOf(pages: Iterable<Page>, mount = ''): Section[] {
  return [...pages]
    .filter((page) => isRecorded(page, mount))
    .flatMap(({ compiled, path, title }) => {
      const sections = known.get(compiled) ?? sectionsIn(compiled);
      known.set(compiled, sections);
      const page = path.slice(mount.length);
      return sections.map(({ id, ...section }) =>
        id === undefined ? { ...section, page, address: page, title } : { ...section, page, address: `${page}#${id}` },
      );
    });
}
